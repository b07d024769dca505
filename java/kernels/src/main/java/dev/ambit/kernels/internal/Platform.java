package dev.ambit.kernels.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What the VM and the CPU can do, read from the VM's options without loading a vector class.
 * Anything unknown counts as slow.
 *
 * @param arch the value of {@code os.arch}
 * @param options looks up a {@code -XX} option by name
 */
public record Platform(String arch, Function<String, Optional<String>> options) {
  private static final Set<String> X86 = Set.of("amd64", "x86_64");

  /** Returns the platform that this JVM runs on. */
  public static Platform current() {
    return new Platform(System.getProperty("os.arch", "unknown"), Platform::hotSpotOption);
  }

  /**
   * Returns why vectors would be emulated here, and so far slower than plain Java, if they would.
   */
  public Optional<String> whyVectorsAreSlow() {
    if (options.apply("UseSuperWord").isEmpty()) {
      return Optional.of(
          "this VM is not HotSpot with the C2 compiler, or lacks the jdk.management module");
    }
    if (is("UseCompiler", "false")
        || is("CompilationMode", "quick-only")
        || (is("TieredCompilation", "true") && number("TieredStopAtLevel") < 4)) {
      return Optional.of("the C2 compiler is off; remove -Xint or -XX:TieredStopAtLevel");
    }
    if (is("UseJVMCICompiler", "true")) {
      return Optional.of("a JVMCI compiler replaces C2; add -XX:-UseJVMCICompiler");
    }
    if (is("EnableVectorSupport", "false")) {
      return Optional.of("vector intrinsics are off; remove -XX:-EnableVectorSupport");
    }
    if (!X86.contains(arch) && !arch.equals("aarch64")) {
      return Optional.of("the vector kernels are not known to be fast on " + arch);
    }
    if (X86.contains(arch) && number("UseAVX") < 1) {
      return Optional.of("the CPU has no AVX, or -XX:UseAVX=0 hides it");
    }
    if (number("MaxVectorSize") < 16) {
      return Optional.of("-XX:MaxVectorSize allows fewer than 128 bits");
    }
    return Optional.empty();
  }

  /** Returns whether the JIT compiler has instructions for compressing 32- and 64-bit lanes. */
  public boolean hasCompress() {
    return X86.contains(arch) ? number("UseAVX") >= 2 : number("UseSVE") >= 1;
  }

  /** Returns whether comparisons of doubles are compiled; x86 has no masks of just two lanes. */
  public boolean hasDoubleMasks() {
    return !X86.contains(arch) || number("UseAVX") >= 2;
  }

  private boolean is(String option, String value) {
    return options.apply(option).filter(value::equals).isPresent();
  }

  private int number(String option) {
    return options.apply(option).map(Integer::parseInt).orElse(0);
  }

  private static Optional<String> hotSpotOption(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(bean -> bean.getVMOption(name).getValue());
    } catch (IllegalArgumentException | LinkageError absent) {
      // No such option on this VM, or no management module in this runtime image.
      return Optional.empty();
    }
  }
}
