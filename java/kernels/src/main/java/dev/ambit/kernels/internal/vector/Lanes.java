package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.internal.Platform;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The lane width and the CPU's abilities, as constants that the JIT compiler folds. */
final class Lanes {
  static final int BITS = chooseBits();

  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(shape(BITS));
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(shape(BITS));
  static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_128.withShape(shape(BITS));
  static final VectorSpecies<Long> LONGS = LongVector.SPECIES_128.withShape(shape(BITS));

  /** As many floats as {@link #DOUBLES} has lanes, for widening. */
  static final VectorSpecies<Float> HALF_FLOATS = FLOATS.withShape(shape(BITS / 2));

  /**
   * Whether {@code compress} is compiled to instructions. Emulated, it is far slower than a loop.
   */
  static final boolean FAST_COMPRESS = Platform.current().hasCompress();

  private Lanes() {}

  private static VectorShape shape(int bits) {
    return VectorShape.forBitSize(bits);
  }

  private static int chooseBits() {
    String demanded = System.getProperty("ambit.vector.bits");
    if (demanded == null) {
      // The preferred shape suits every lane type: 128 bits on AVX, whose wide lanes lack integers.
      return Math.clamp(VectorShape.preferredShape().vectorBitSize(), 128, 512);
    }
    return switch (demanded) {
      case "128", "256", "512" -> Integer.parseInt(demanded);
      default ->
          throw new IllegalArgumentException(
              "ambit.vector.bits is '" + demanded + "'; expected 128, 256 or 512");
    };
  }
}
