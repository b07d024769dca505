package dev.ambit.internal.calibration;

import dev.ambit.ModelFormatException;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Sorting;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Scores in numbered parts, ascending within each, in one flat array. Immutable. */
final class Strata {
  private final double[] scores;

  /** Stratum s is {@code scores[offsets[s], offsets[s + 1])}. */
  private final int[] offsets;

  private Strata(double[] scores, int[] offsets) {
    this.scores = scores;
    this.offsets = offsets;
  }

  static Strata ofSorted(double[] scores) {
    return new Strata(scores, new int[] {0, scores.length});
  }

  /** Distributes and sorts the scores of a source, which is read twice. */
  static Strata of(
      Consumer<ScoreLog.Visitor> source, int count, IntUnaryOperator stratumOfId, Sorting sorting) {
    int[] offsets = new int[count + 1];
    source.accept((_, id, _) -> offsets[stratumOfId.applyAsInt(id) + 1]++);
    for (int stratum = 0; stratum < count; stratum++) {
      offsets[stratum + 1] += offsets[stratum];
    }
    double[] scores = new double[offsets[count]];
    int[] next = Arrays.copyOf(offsets, count);
    source.accept((score, id, _) -> scores[next[stratumOfId.applyAsInt(id)]++] = score);
    for (int stratum = 0; stratum < count; stratum++) {
      sorting.sort(scores, offsets[stratum], offsets[stratum + 1]);
    }
    return new Strata(scores, offsets);
  }

  int count() {
    return offsets.length - 1;
  }

  int totalSize() {
    return scores.length;
  }

  int size(int stratum) {
    return offsets[stratum + 1] - offsets[stratum];
  }

  /** Returns the score with this 0-based rank, or positive infinity if there are too few. */
  double get(int stratum, long index) {
    return index < size(stratum)
        ? scores[offsets[stratum] + (int) index]
        : Double.POSITIVE_INFINITY;
  }

  int countBelow(int stratum, double score) {
    int low = offsets[stratum];
    for (int high = offsets[stratum + 1]; low < high; ) {
      int middle = (low + high) >>> 1;
      if (scores[middle] < score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - offsets[stratum];
  }

  int countAtMost(int stratum, double score) {
    return score == Double.POSITIVE_INFINITY
        ? size(stratum)
        : countBelow(stratum, Math.nextUp(score));
  }

  void write(ModelWriter file, String prefix) {
    file.put(prefix + "scores", scores).put(prefix + "offsets", offsets);
  }

  static Strata read(ModelReader file, String prefix) throws ModelFormatException {
    double[] scores = file.doubles(prefix + "scores");
    int[] offsets = file.ints(prefix + "offsets");
    if (offsets.length < 2 || offsets[0] != 0 || offsets[offsets.length - 1] != scores.length) {
      throw file.corrupt(prefix + "offsets do not span the scores");
    }
    for (int stratum = 0; stratum < offsets.length - 1; stratum++) {
      if (offsets[stratum] > offsets[stratum + 1] || offsets[stratum + 1] > scores.length) {
        throw file.corrupt(prefix + "offsets are out of order at " + (stratum + 1));
      }
      double previous = Double.NEGATIVE_INFINITY;
      for (int i = offsets[stratum]; i < offsets[stratum + 1]; previous = scores[i++]) {
        if (!(scores[i] >= previous)) {
          throw file.corrupt(prefix + "scores are out of order at " + i);
        }
      }
    }
    return new Strata(scores, offsets);
  }
}
