package dev.ambit.kernels.internal;

/** The ways in which a batch's rows get their draws. Saved models depend on these exact bits. */
@SuppressWarnings("ArrayRecordComponent") // Borrowed for one call and never compared.
public sealed interface DrawSource {
  /** Returns a row's draw; {@code valueKey} is the hash of its values, if {@link #needsValues}. */
  double draw(int row, long valueKey);

  default boolean needsValues() {
    return false;
  }

  /** Throws unless there is a valid draw for each of this many rows. */
  default void check(int rows) {}

  /** u = 1. */
  record Fixed() implements DrawSource {
    @Override
    public double draw(int row, long valueKey) {
      return 1;
    }
  }

  /** u from the row's values. */
  record FromValues(long seed) implements DrawSource {
    @Override
    public double draw(int row, long valueKey) {
      return uniform(seed, valueKey);
    }

    @Override
    public boolean needsValues() {
      return true;
    }
  }

  /** u from the caller's keys. */
  record FromKeys(long seed, long[] keys) implements DrawSource {
    @Override
    public double draw(int row, long valueKey) {
      return uniform(seed, keys[row]);
    }

    @Override
    public void check(int rows) {
      Checks.onePerRow("keys", keys.length, rows);
    }
  }

  /** u from the caller. */
  record Given(double[] draws) implements DrawSource {
    @Override
    public double draw(int row, long valueKey) {
      return draws[row];
    }

    @Override
    public void check(int rows) {
      Checks.onePerRow("draws", draws.length, rows);
      for (int row = 0; row < rows; row++) {
        Checks.draw(row, draws[row]);
      }
    }
  }

  /** Returns element {@code key} of the SplitMix64 stream that starts at the mixed seed. */
  static double uniform(long seed, long key) {
    return (mix(mix(seed) + (key + 1) * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
  }

  private static long mix(long x) {
    x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }
}
