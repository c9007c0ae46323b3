package greencast.study;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A group's size, which counts the source: a number of nodes, or a percentage of them. */
public record Group(BigDecimal amount, boolean isPercentage) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /** Reads 20, 50% or all. */
  public static Group parse(String text) {
    if (text.equalsIgnoreCase("all")) {
      return new Group(HUNDRED, true);
    }
    if (text.matches("\\d{1,9}(\\.\\d{1,9})? ?%")) {
      BigDecimal share = new BigDecimal(text.replace("%", "").strip());
      if (share.signum() > 0 && share.compareTo(HUNDRED) <= 0) {
        return new Group(share, true);
      }
    } else if (text.matches("\\d{1,9}(\\.0*)?|\\d(\\.\\d)?[eE][1-8]")) {
      BigDecimal count = new BigDecimal(text);
      if (count.intValue() >= 2) {
        return new Group(count, false);
      }
    }
    throw new BadInputException(
        "found %s; a group counts the source, so write 2 or more, a share up to 100%%, or all"
            .formatted(TextFile.quote(text)));
  }

  /** A percentage rounds to the nearest node, and to no fewer than 2. */
  public int size(int nodes) {
    if (!isPercentage) {
      return amount.intValue();
    }
    BigDecimal share = amount.multiply(BigDecimal.valueOf(nodes));
    return Math.max(2, share.divide(HUNDRED, 0, RoundingMode.HALF_UP).intValue());
  }
}
