package dev.ambit.cli.method;

import static java.util.stream.Collectors.joining;

import dev.ambit.cli.data.Decimals;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * A key that {@code --set} takes.
 *
 * @param accepted the values that it takes, for people
 * @param fallback the text of its default value
 * @param parser returns the value of a text in lower case, or nothing if it is not accepted
 */
public record Setting<T>(
    String key,
    String accepted,
    String fallback,
    String description,
    Function<String, Optional<T>> parser) {
  private static final String AUTO = "auto";

  static Setting<Boolean> flag(String key, boolean fallback, String description) {
    return choice(key, List.of(fallback, !fallback), description);
  }

  /** The first of the values is the default. */
  static <T> Setting<T> choice(String key, List<T> values, String description) {
    return new Setting<>(
        key,
        values.stream().map(Setting::nameOf).collect(joining("|")),
        nameOf(values.getFirst()),
        description,
        text -> values.stream().filter(value -> nameOf(value).equals(text)).findAny());
  }

  /** Returns a setting whose value is empty if the method is to choose it. */
  @SuppressWarnings("OptionalMapToOptional") // The outer one tells whether the text is accepted.
  static <T> Setting<Optional<T>> orAuto(
      String key, String accepted, String description, Function<String, Optional<T>> parser) {
    return new Setting<>(
        key,
        accepted + ", or auto",
        AUTO,
        description,
        text ->
            text.equals(AUTO)
                ? Optional.of(Optional.empty())
                : parser.apply(text).map(Optional::of));
  }

  /** Returns a parser of finite numbers. */
  static Function<String, Optional<Double>> number(DoublePredicate allowed) {
    return text ->
        Decimals.parse(text.strip()).stream()
            .filter(Double::isFinite)
            .filter(allowed)
            .boxed()
            .findAny();
  }

  Setting<T> withFallback(String text) {
    return new Setting<>(key, accepted, text, description, parser);
  }

  T parse(String text) {
    return parser
        .apply(text.strip().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () -> new UsageException("%s is '%s'; expected %s".formatted(key, text, accepted)));
  }

  /** Takes k-reg, k_reg and kReg alike. */
  boolean isCalled(String spelling) {
    return key.replace("-", "").equalsIgnoreCase(spelling.strip().replaceAll("[-_]", ""));
  }

  private static String nameOf(Object value) {
    return value.toString().toLowerCase(Locale.ROOT);
  }
}
