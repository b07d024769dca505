package dev.ambit.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and names for people, the same in every locale. */
final class Text {
  private static final MathContext SHOWN_DIGITS = new MathContext(6);

  private Text() {}

  /** Rounds to six significant digits, but keeps every digit before the point. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : exact(value);
    }
    double size = Math.abs(value);
    if (size >= 1e5 && size < 1e15) {
      return fixed(value, 0);
    }
    return size == 0 || (size >= 1e-6 && size < 1e5)
        ? BigDecimal.valueOf(value).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString()
        : String.format(Locale.ROOT, "%.5e", value);
  }

  /** Returns digits that read back as the same double, and nothing for NaN. */
  static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Returns a range of probabilities. */
  static String range(double lower, double upper) {
    return fixed(lower, 4) + " to " + fixed(upper, 4);
  }

  /** Returns, for instance, "1 row" or "2 rows". */
  static String count(Number count, String noun) {
    return count + " " + noun + (count.doubleValue() == 1 ? "" : "s");
  }

  /** Keeps text from a file or an argument on one line, and from steering the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }
}
