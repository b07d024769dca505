package dev.ambit.cli;

import dev.ambit.cli.data.Decimals;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.UsageException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The miss rate of the commands that predict: one alpha, or one for each tail. */
final class AlphaOptions {
  @Option(
      names = "--alpha",
      paramLabel = "A",
      converter = Converter.class,
      description = "The miss rate (default: the model's; for evaluate, 0.1).")
  private @Nullable Double alpha;

  @Option(
      names = "--alpha-below",
      paramLabel = "A",
      converter = Converter.class,
      description = "With separate tails: the rate of targets below the interval.")
  private @Nullable Double below;

  @Option(
      names = "--alpha-above",
      paramLabel = "A",
      converter = Converter.class,
      description = "With separate tails: the rate of targets above it.")
  private @Nullable Double above;

  Optional<MissRate> rate() {
    if (below == null && above == null) {
      return Optional.ofNullable(alpha).map(MissRate::of);
    }
    if (below == null || above == null || alpha != null) {
      throw new UsageException("give either --alpha, or both --alpha-below and --alpha-above");
    }
    return Optional.of(MissRate.ofTails(below, above));
  }

  static String describe(MissRate rate) {
    return Text.number(rate.alpha())
        + (rate.tails().isEmpty()
            ? ""
            : " (%s below, %s above)"
                .formatted(
                    Text.number(rate.tails().getFirst()), Text.number(rate.tails().getLast())));
  }

  static final class Converter implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double value = Decimals.parse(text).orElse(Double.NaN);
      if (!(value > 0 && value < 1)) {
        throw new TypeConversionException(
            "expected a number strictly between 0 and 1, not '" + text + "'");
      }
      return value;
    }
  }
}
