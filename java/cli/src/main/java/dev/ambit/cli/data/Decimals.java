package dev.ambit.cli.data;

import java.util.Locale;
import java.util.OptionalDouble;

/** Reads numbers as NumPy, pandas, R and spreadsheets write them. */
public final class Decimals {
  private Decimals() {}

  /** Returns the number in a text, which may be infinite or NaN, or nothing if there is none. */
  public static OptionalDouble parse(String text) {
    // Java's own grammar is too wide: it would take "3f" and "0x1p3".
    if (!isPlain(text)) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "inf", "+inf", "infinity", "+infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
        case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
        case "nan" -> OptionalDouble.of(Double.NaN);
        default -> OptionalDouble.empty();
      };
    }
    try {
      return OptionalDouble.of(Double.parseDouble(text));
    } catch (NumberFormatException _) {
      return OptionalDouble.empty();
    }
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }
}
