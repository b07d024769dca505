package dev.ambit.kernels.internal;

/** Scores a batch by giving each row in turn to a {@link RowKernel}. */
public final class RowByRow implements BatchKernel {
  private final RowKernel kernel;
  private final int classes;

  public RowByRow(RowKernel kernel) {
    this.kernel = kernel;
    this.classes = kernel.plan().classes();
  }

  @Override
  public void labelScores(
      StoredRows outputs, int from, int to, int[] labels, DrawSource draws, double[] into) {
    for (int row = from; row < to; row++) {
      kernel.load(outputs, row);
      into[row] = kernel.score(labels[row], draw(draws, row));
    }
  }

  @Override
  public void scores(StoredRows outputs, int from, int to, DrawSource draws, double[] into) {
    for (int row = from; row < to; row++) {
      kernel.load(outputs, row);
      kernel.scores(draw(draws, row), into, row * classes);
    }
  }

  @Override
  public void sets(
      StoredRows outputs,
      int from,
      int to,
      DrawSource draws,
      ThresholdSource thresholds,
      int[] sizes,
      LabelBuffer labels) {
    for (int row = from; row < to; row++) {
      kernel.load(outputs, row);
      sizes[row] = kernel.select(draw(draws, row), thresholds, row);
      labels.append(kernel.members(), sizes[row]);
    }
  }

  @Override
  public void softmax(StoredRows logits, int from, int to, float[] into) {
    for (int row = from; row < to; row++) {
      kernel.load(logits, row);
      kernel.softmax(into, row * classes);
    }
  }

  @Override
  public void logSumExp(StoredRows logits, int from, int to, double[] into) {
    for (int row = from; row < to; row++) {
      kernel.load(logits, row);
      into[row] = kernel.logSumExp();
    }
  }

  private double draw(DrawSource draws, int row) {
    return draws.draw(row, draws.needsValues() ? kernel.key() : 0);
  }
}
