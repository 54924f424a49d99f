package dev.biwolfe.formats.internal.tables;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a numeric column of row ids. */
public final class RowIds {
  /** The fewest rows in which distinct values suggest ids. */
  static final int LEAST_ROWS = 20;

  /**
   * Names that end in a word such as id, as customer_id and PassengerId do, but not grid or VALID.
   */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i:(.*[^a-z])?(id|uid|uuid|key|idx|no|nr|serial|(row|case|record|serial|code|id|customer|account|order)[ _]?(id|num|number)))\\.?|.*[a-z]I[dD]|(?i:index|row|#)");

  private RowIds() {}

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  /**
   * Returns whether a column has ids: whole numbers that hardly repeat under such a name, or that
   * count the rows from 0 or 1 in any order, with few gaps.
   */
  static boolean holds(double[] cells, boolean named) {
    double[] sorted = Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).toArray();
    if (sorted.length < LEAST_ROWS
        || !Arrays.stream(sorted).allMatch(cell -> cell == Math.rint(cell))) {
      return false;
    }
    Arrays.sort(sorted);
    long distinct =
        1 + IntStream.range(1, sorted.length).filter(i -> sorted[i] != sorted[i - 1]).count();
    return named
        ? 10 * distinct >= 9L * sorted.length
        : distinct == sorted.length
            && (sorted[0] == 0 || sorted[0] == 1)
            && sorted[sorted.length - 1] <= 1.1 * sorted.length;
  }
}
