import org.jspecify.annotations.NullMarked;

/** Scoring and sorting kernels, in plain Java and on the Vector API. */
@NullMarked
module dev.ambit.kernels {
  requires jdk.management;
  requires static org.jspecify;

  exports dev.ambit.kernels;
}
