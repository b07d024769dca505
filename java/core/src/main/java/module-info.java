import org.jspecify.annotations.NullMarked;

/** Conformal methods, metrics and model files. */
@NullMarked
module dev.ambit {
  requires transitive dev.ambit.kernels;
  requires static org.jspecify;

  exports dev.ambit;
  exports dev.ambit.regression;
}
