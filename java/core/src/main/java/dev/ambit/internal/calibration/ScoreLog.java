package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.Calibration.Kind;
import dev.ambit.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calibration scores as they arrive, each with the class, group or weight that its rule needs. They
 * lie in small blocks, so that growth copies nothing and needs no long run of free heap.
 */
public final class ScoreLog {
  /** Half of what an array holds, as clustered calibration can store a score twice. */
  private static final int MAX_ROWS = 1_000_000_000;

  private static final int MIN_BLOCK = 32;
  private static final int MAX_BLOCK = 4096;

  private final Calibration calibration;
  private final boolean hasIds;
  private final boolean hasWeights;
  private final List<Block> blocks = new ArrayList<>();
  private int size;

  /** Receives one score with its class or group, or else 0, and its weight, or else 1. */
  interface Visitor {
    void visit(double score, int id, double weight);
  }

  private final class Block {
    final double[] scores;
    final int[] ids;
    final double[] weights;
    int used;

    Block(int capacity) {
      scores = new double[capacity];
      ids = new int[hasIds ? capacity : 0];
      weights = new double[hasWeights ? capacity : 0];
    }
  }

  public ScoreLog(Calibration calibration) {
    this.calibration = calibration;
    hasWeights = calibration.kind() == Kind.WEIGHTED;
    hasIds = !hasWeights && calibration.kind() != Kind.MARGINAL;
  }

  /** Returns whether a rule's thresholds go with the candidate label, as opposed to the row. */
  public static boolean goesByLabel(Calibration calibration) {
    return calibration.kind() == Kind.CLASS || calibration.kind() == Kind.CLUSTERED;
  }

  /** Adds all of a chunk or, if it throws, none. Regression has no labels. */
  public void add(double[] scores, int @Nullable [] labels, Context context) {
    context.check(calibration, scores.length);
    checkRoom(scores.length);
    int[] classes = goesByLabel(calibration) ? labels : null;
    for (int row = 0; row < scores.length; row++) {
      int id = classes == null ? context.group(calibration, row) : classes[row];
      append(scores[row], id, context.weight(calibration, row));
    }
  }

  /** Adds the scores of another log. */
  public void merge(ScoreLog other) {
    if (other == this) {
      throw new IllegalArgumentException("cannot merge an accumulator with itself");
    }
    Checks.mergeable("calibration", calibration, other.calibration);
    checkRoom(other.size);
    other.forEach(this::append);
  }

  /** Adds the scores of a finished shard. */
  public void merge(Rule shard) {
    if (calibration.kind() != Kind.CLUSTERED) {
      Checks.mergeable("calibration", calibration, shard.calibration());
    } else if (shard.calibration().kind() != Kind.CLASS) {
      throw new IllegalArgumentException(
          "cannot merge: clustering needs every score's class, so calibrate the shards per class");
    }
    checkRoom(shard.rows());
    shard.forEach(this::append);
  }

  Calibration calibration() {
    return calibration;
  }

  public int size() {
    return size;
  }

  void forEach(Visitor visitor) {
    for (Block block : blocks) {
      for (int i = 0; i < block.used; i++) {
        visitor.visit(
            block.scores[i], hasIds ? block.ids[i] : 0, hasWeights ? block.weights[i] : 1);
      }
    }
  }

  private void append(double score, int id, double weight) {
    if (blocks.isEmpty() || blocks.getLast().used == blocks.getLast().scores.length) {
      blocks.add(new Block(Math.clamp(size, MIN_BLOCK, MAX_BLOCK)));
    }
    Block block = blocks.getLast();
    // Adding 0.0 turns -0.0 into 0.0, so that sorting agrees with comparing.
    block.scores[block.used] = score + 0.0;
    if (hasIds) {
      block.ids[block.used] = id;
    }
    if (hasWeights) {
      block.weights[block.used] = weight + 0.0;
    }
    block.used++;
    size++;
  }

  private void checkRoom(int more) {
    if (more > MAX_ROWS - size) {
      throw new IllegalArgumentException(
          "that makes %s calibration rows; the limit is %s"
              .formatted((long) size + more, MAX_ROWS));
    }
  }
}
