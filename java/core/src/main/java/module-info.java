import org.jspecify.annotations.NullMarked;

/** Conformal methods, metrics and model files. */
@NullMarked
module dev.ambit {
  requires transitive dev.ambit.kernels;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports dev.ambit;
  exports dev.ambit.classification;
  exports dev.ambit.diagnostics;
  exports dev.ambit.regression;
  exports dev.ambit.internal.io to
      dev.ambit.cli;
}
