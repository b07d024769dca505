package dev.ambit.kernels;

import dev.ambit.kernels.internal.DrawSource;

/**
 * Where each row of a batch gets u, the random draw that its labels share. No choice depends on a
 * row's position in the batch. Arrays are borrowed, not copied.
 */
public final class Draws {
  private static final Draws NONE = new Draws(new DrawSource.Fixed());

  final DrawSource source;

  private Draws(DrawSource source) {
    this.source = source;
  }

  /** Uses u = 1 for every row, which makes a score deterministic. */
  public static Draws none() {
    return NONE;
  }

  /** Derives u from a seed and the row's own values. Equal rows get equal draws. */
  public static Draws fromValues(long seed) {
    return new Draws(new DrawSource.FromValues(seed));
  }

  /** Derives u from a seed and one key per row, such as a request id. */
  public static Draws fromKeys(long seed, long[] keys) {
    return new Draws(new DrawSource.FromKeys(seed, keys));
  }

  /** Takes one u in [0, 1] per row from the caller. */
  public static Draws of(double[] draws) {
    return new Draws(new DrawSource.Given(draws));
  }

  /** Returns the draw in [0, 1) for a seed and a key, the caller's or {@link RowScorer#key}. */
  public static double uniform(long seed, long key) {
    return DrawSource.uniform(seed, key);
  }
}
