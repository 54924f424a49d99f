package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.text.Dates;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import java.util.Arrays;
import java.util.Optional;

/** The number that each text of a column of dates or times stands for. */
final class DateValues {
  /** So small a share of other text, such as 0000-00-00, is taken for missing. */
  private static final double MOST_NON_DATES = 0.05;

  private final NameIndex texts;
  private final boolean dayFirst;
  private final double[] known;

  /** A date that could also be read with day and month exchanged, as all others could; or empty. */
  final String ambiguous;

  private DateValues(NameIndex texts, boolean dayFirst, double[] known, String ambiguous) {
    this.texts = texts;
    this.dayFirst = dayFirst;
    this.known = known;
    this.ambiguous = ambiguous;
  }

  /**
   * Returns the values, if nearly all cells have one. Where no date shows whether the day or the
   * month comes first, slashes speak for the month.
   *
   * @param counts how often each text occurs
   */
  static Optional<DateValues> of(NameIndex texts, int[] counts) {
    double mostStrays = MOST_NON_DATES * Arrays.stream(counts).asLongStream().sum();
    long dates = 0;
    double[] dayFirst = new double[counts.length];
    double[] monthFirst = new double[counts.length];
    long dayStrays = 0;
    long monthStrays = 0;
    String differing = "";
    for (int code = 0; code < counts.length; code++) {
      String text = texts.get(code);
      dayFirst[code] = Dates.parse(text, true);
      monthFirst[code] = text.startsWith("-", 4) ? dayFirst[code] : Dates.parse(text, false);
      boolean isDate = !Double.isNaN(dayFirst[code]) || !Double.isNaN(monthFirst[code]);
      int cells = !isDate && MissingValue.amongNumbers(text) ? 0 : counts[code];
      dates += isDate ? cells : 0;
      dayStrays += Double.isNaN(dayFirst[code]) ? cells : 0;
      monthStrays += Double.isNaN(monthFirst[code]) ? cells : 0;
      if (Math.min(dayStrays, monthStrays) > mostStrays) {
        return Optional.empty();
      }
      differing = Math.abs(dayFirst[code] - monthFirst[code]) > 0 ? text : differing;
    }
    boolean either = dayStrays == monthStrays;
    boolean day = either ? !differing.contains("/") : dayStrays < monthStrays;
    return Math.min(dayStrays, monthStrays) >= MOST_NON_DATES * dates
        ? Optional.empty()
        : Optional.of(
            new DateValues(texts, day, day ? dayFirst : monthFirst, either ? differing : ""));
  }

  boolean isDayFirst() {
    return dayFirst;
  }

  /** Returns NaN for a text that is no date. */
  double value(int code) {
    return code < known.length ? known[code] : Dates.parse(texts.get(code), dayFirst);
  }
}
