package dev.ambit.kernels.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class PlatformTest {
  @ParameterizedTest
  @CsvSource({
    "amd64, UseCompiler, false, C2 compiler is off",
    "amd64, TieredStopAtLevel, 1, C2 compiler is off",
    "amd64, CompilationMode, quick-only, C2 compiler is off",
    "amd64, UseJVMCICompiler, true, JVMCI",
    "amd64, EnableVectorSupport, false, intrinsics are off",
    "amd64, UseAVX, 0, no AVX",
    "aarch64, MaxVectorSize, 8, fewer than 128 bits",
    "s390x, UseAVX, 3, not known to be fast on s390x"
  })
  void saysWhyVectorsAreSlow(String arch, String option, String value, String reason) {
    assertThat(hotSpot(arch, option, value).whyVectorsAreSlow().orElseThrow()).contains(reason);
  }

  @Test
  void anUnknownVmCountsAsSlow() {
    Platform unknown = new Platform("amd64", _ -> Optional.empty());
    assertThat(unknown.whyVectorsAreSlow().orElseThrow()).contains("not HotSpot");
    assertThat(unknown.hasCompress()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "amd64, UseAVX, 1, false, false",
    "amd64, UseAVX, 2, true, true",
    "x86_64, UseAVX, 3, true, true",
    "aarch64, UseSVE, 0, false, true",
    "aarch64, UseSVE, 1, true, true"
  })
  void gatesEachOperation(
      String arch, String option, String value, boolean compress, boolean doubleMasks) {
    Platform platform = hotSpot(arch, option, value);
    assertThat(platform.whyVectorsAreSlow()).isEmpty();
    assertThat(platform.hasCompress()).isEqualTo(compress);
    assertThat(platform.hasDoubleMasks()).isEqualTo(doubleMasks);
  }

  private static Platform hotSpot(String arch, String option, String value) {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "UseSuperWord", "true",
                "TieredCompilation", "true",
                "TieredStopAtLevel", "4",
                "MaxVectorSize", "32",
                "UseAVX", "2"));
    options.put(option, value);
    return new Platform(arch, name -> Optional.ofNullable(options.get(name)));
  }
}
