package greencast.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Checks and spells the numbers that users give. */
@Internal
public final class Numbers {
  private Numbers() {}

  /** Up to 15 digits with no exponent or trailing zero, the same on every JVM and locale. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  public static double requirePositive(String what, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new BadInputException(what + " must be a number above 0, not " + plain(value));
    }
    return value;
  }
}
