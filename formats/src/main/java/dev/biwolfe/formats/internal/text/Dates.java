package dev.biwolfe.formats.internal.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as numbers: days since 1970, or hours for a time of day alone. Without a
 * zone, a time is taken as UTC.
 */
public final class Dates {
  private static final String TIME =
      "([0-9]{1,2}):([0-5][0-9])(?::([0-6][0-9](?:[.,][0-9]{1,9})?))? ?([ap]m)? ?(?:z|utc|gmt)? ?(?:([+-][0-9]{2}):?([0-9]{2})?)?";
  private static final Pattern CLOCK = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);

  /**
   * Two or three fields, each a number or a month's name, with any weekday before and any time
   * after.
   */
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?([0-9]{1,4}|[a-z]{3,9})([-/. ]) ?([0-9]{1,4}|[a-z]{3,9})(?:,?[-/. ] ?([0-9]{1,4})(?![0-9:]))?(?:(?:t|,? )(.{4,40}))?",
          Pattern.CASE_INSENSITIVE);

  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final int LONGEST = 64;

  /** A year of two digits from here on is in the last century. */
  private static final int PIVOT_YEAR = 69;

  private Dates() {}

  public static boolean isDate(String text) {
    return !Double.isNaN(parse(text, true)) || !Double.isNaN(parse(text, false));
  }

  /**
   * Returns the number, or NaN for text that is no date and no time.
   *
   * @param dayFirst whether 01/02/2021 is in February
   */
  public static double parse(String text, boolean dayFirst) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    // A column may have millions of these, for which the pattern is too slow.
    if (fits(text, "0000-00-00")
        || fits(text, "0000-00-00T00:00")
        || fits(text, "0000-00-00T00:00:00")) {
      double seconds =
          text.length() == 10
              ? 0
              : 3600 * digits(text, 11, 13)
                  + 60 * digits(text, 14, 16)
                  + (text.length() > 16 ? digits(text, 17, 19) : 0);
      return day(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10)) + seconds / 86_400;
    }
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return hours(text);
    }
    double day =
        day(
            date.group(1),
            date.group(2),
            date.group(3),
            Objects.requireNonNullElse(date.group(4), ""),
            dayFirst);
    return date.group(5) == null ? day : day + hours(date.group(5)) / 24;
  }

  private static double day(
      String first, String mark, String second, String third, boolean dayFirst) {
    boolean named = !RowSample.isDigits(first) || !RowSample.isDigits(second);
    // Codes such as 1.2.10, 12-3-45 and 12 3 1999 are no dates.
    boolean slashesOrPadded = mark.equals("/") || (first.length() == 2 && second.length() == 2);
    if (!named
        && (mark.equals(" ") || (third.length() == 2 && first.length() < 4 && !slashesOrPadded))) {
      return Double.NaN;
    }
    if (third.isEmpty()) {
      boolean yearFirst = first.length() == 4 && RowSample.isDigits(first);
      boolean padded = named || (first.length() + second.length() == 6 && !mark.equals("."));
      return !padded || (!yearFirst && second.length() != 4)
          ? Double.NaN
          : yearFirst ? day(first, second, "1") : day(second, first, "1");
    }
    if (first.length() == 4 && RowSample.isDigits(first)) {
      return day(first, second, third);
    }
    return (named ? RowSample.isDigits(first) : dayFirst)
        ? day(third, second, first)
        : day(third, first, second);
  }

  private static double day(String year, String month, String day) {
    if (!RowSample.isDigits(year) || !RowSample.isDigits(day) || year.length() % 2 == 1) {
      return Double.NaN;
    }
    int given = Integer.parseInt(year);
    int y = year.length() == 4 ? given : given + (given < PIVOT_YEAR ? 2000 : 1900);
    String name = month.toLowerCase(Locale.ROOT);
    int m =
        RowSample.isDigits(month)
            ? Integer.parseInt(month)
            : 1
                + IntStream.range(0, 12)
                    .filter(k -> MONTHS.get(k).startsWith(name))
                    .findFirst()
                    .orElse(-1);
    return day(y, m, Integer.parseInt(day));
  }

  private static double day(int y, int m, int d) {
    boolean exists = m >= 1 && m <= 12 && d >= 1 && d <= Month.of(m).length(Year.isLeap(y));
    return exists ? (double) LocalDate.of(y, m, d).toEpochDay() : Double.NaN;
  }

  private static double hours(String text) {
    Matcher time = CLOCK.matcher(text);
    if (!time.matches() || Integer.parseInt(time.group(1)) > 24) {
      return Double.NaN;
    }
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
    }
    double zone =
        time.group(5) == null
            ? 0
            : Math.copySign(
                Math.abs(number(time.group(5))) + number(time.group(6)) / 60,
                number(time.group(5)));
    return hour + number(time.group(2)) / 60 + number(time.group(3)) / 3600 - zone;
  }

  /** In a layout, a 0 stands for any digit, and a T for itself or a space. */
  private static boolean fits(String text, String layout) {
    boolean fits = text.length() == layout.length();
    for (int at = 0; fits && at < layout.length(); at++) {
      char c = text.charAt(at);
      char wanted = layout.charAt(at);
      fits = wanted == '0' ? c >= '0' && c <= '9' : c == wanted || (wanted == 'T' && c == ' ');
    }
    return fits;
  }

  private static int digits(String text, int start, int end) {
    return Integer.parseInt(text, start, end, 10);
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Numerals.parse(digits.replace(',', '.'));
  }
}
