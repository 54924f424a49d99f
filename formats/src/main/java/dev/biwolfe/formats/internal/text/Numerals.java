package dev.biwolfe.formats.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.biwolfe.formats.internal.user.MessageText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one file, whose decimal mark is a point or a comma. */
public final class Numerals {
  /** Below 10^15 a whole number is an exact double, and so is each of these powers. */
  public static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final RowCursor rows;
  private byte mark = '.';
  private boolean settled;

  /** The spellings that clean files never need; a class of their own, compiled on first use. */
  private static final class Styles {
    static final Pattern AFFIXED =
        Pattern.compile(
            "([+\\-\u2212]?)(?:\\p{Sc}\\h?)?([+\\-\u2212]?)([0-9.,](?:[0-9.,'\u2019\\h]{0,40}[0-9.])?)"
                + "([eE][+-]?[0-9]{1,4})?\\h?(?:(%)|\\p{Sc})?");
    static final Pattern GROUPED =
        Pattern.compile(
            "([1-9][0-9]{0,2}([.,'\u2019\\h])[0-9]{3}(?:\\2[0-9]{3})*)(?:(?!\\2)([.,])([0-9]*))?");
    static final Pattern EITHER = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");

    private Styles() {}
  }

  Numerals(RowCursor rows) {
    this.rows = rows;
    if (rows.options.decimal() != null) {
      settle(rows.options.decimal());
    }
  }

  /**
   * Takes the decimal mark from the cells, such as 0,5 or 1,234.5, that show it. Where none does,
   * semicolons between cells speak for a comma. It never changes once rows are being read.
   */
  public void learn(List<String> cells) {
    if (settled) {
      return;
    }
    boolean point = cells.stream().anyMatch(cell -> showsMark(cell, '.'));
    boolean comma = cells.stream().anyMatch(cell -> showsMark(cell, ','));
    if (point && comma) {
      rows.warn("took both points and commas for decimal marks; --decimal says otherwise");
    } else if (point || comma) {
      settle(point ? '.' : ',');
    } else if (hasSemicolons() && anyNumberHas(cells, ",")) {
      settle(',');
    } else if (hasSemicolons() && anyNumberHas(cells, ".")) {
      rows.warn("took points in numbers for decimal marks; --decimal comma makes them thousands");
    }
  }

  private boolean hasSemicolons() {
    return rows.dialect.delimiter() == ';';
  }

  private static boolean anyNumberHas(List<String> cells, String mark) {
    return cells.stream().anyMatch(cell -> cell.contains(mark) && isNumber(cell));
  }

  private static boolean showsMark(String cell, char mark) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0 || cell.indexOf(mark) != last || !isNumber(cell)) {
      return false;
    }
    if (cell.length() - last != 4 && !Double.isNaN(parse(cell))) {
      return true;
    }
    Matcher parts = Styles.AFFIXED.matcher(cell);
    return parts.matches() && !Styles.EITHER.matcher(parts.group(3)).matches();
  }

  public byte mark() {
    return mark;
  }

  /** Returns the number that the bytes spell with this file's mark, or else NaN. */
  public double plain(byte[] text, int start, int end) {
    return parse(text, start, end, mark);
  }

  /** Returns text as a finite number in any spelling, or else NaN. */
  public double of(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    double plain = plain(bytes, 0, bytes.length);
    return Double.isNaN(plain) ? styled(text) : plain;
  }

  /** Returns a number with the other mark, thousands, a currency or a percent sign, or else NaN. */
  public double styled(String text) {
    if (!mayBeNumber(text)) {
      return Double.NaN;
    }
    Matcher parts = Styles.AFFIXED.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String digits = parts.group(3);

    if (Styles.EITHER.matcher(digits).matches()) {
      digits = resolve(digits);
    }
    return value(parts, digits);
  }

  /** Returns whether text is a number in any spelling. */
  public static boolean isNumber(String text) {
    if (!mayBeNumber(text)) {
      return false;
    }
    if (!Double.isNaN(parse(text))) {
      return true;
    }
    Matcher parts = Styles.AFFIXED.matcher(text);
    return parts.matches() && !Double.isNaN(value(parts, parts.group(3)));
  }

  /** Returns a finite number with a decimal point, or else NaN. */
  public static double parse(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    return parse(bytes, 0, bytes.length, (byte) '.');
  }

  /** Writes a number so that it reads back exactly, and a whole one without a point. */
  public static String format(double number) {
    return isExactWhole(number) ? Long.toString((long) number) : Double.toString(number);
  }

  /** Returns the value of a 16-bit float. */
  public static double half(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction | 0x400), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  /** Returns whether a number is whole, and small enough not to have been rounded to that. */
  public static boolean isExactWhole(double number) {
    return number == Math.rint(number) && Math.abs(number) < POWERS[EXACT_DIGITS];
  }

  /** Returns the nearest double to a decimal of at most {@link #EXACT_DIGITS} digits. */
  public static double exact(long mantissa, int decimals) {
    return mantissa / POWERS[decimals];
  }

  /** Returns the finite number that the bytes spell with a decimal mark, or else NaN. */
  public static double parse(byte[] text, int start, int end, byte mark) {
    boolean negative = start < end && text[start] == '-';
    int first = negative || (start < end && text[start] == '+') ? start + 1 : start;
    long mantissa = 0;
    int point = -1;
    int at = first;
    for (; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
      } else if (text[at] == mark && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = at - first - (point < 0 ? 0 : 1);
    if (digits == 0) {
      return Double.NaN;
    }
    if (at < end || digits > EXACT_DIGITS) {
      return at == end || isExponent(text, at, end)
          ? parseGeneral(text, start, end, point)
          : Double.NaN;
    }
    double value = point < 0 ? (double) mantissa : exact(mantissa, end - point - 1);
    return negative ? -value : value;
  }

  private static boolean isExponent(byte[] text, int start, int end) {
    int at = start + 1;
    at += at < end && (text[at] == '-' || text[at] == '+') ? 1 : 0;
    int first = at;
    while (at < end && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return (text[start] == 'e' || text[start] == 'E') && at == end && at > first;
  }

  private static double parseGeneral(byte[] text, int start, int end, int point) {
    if (point >= 0 && text[point] == ',') {
      return parse(
          new String(text, start, end - start, StandardCharsets.ISO_8859_1).replace(',', '.'));
    }
    double value = JavaDoubleParser.parseDouble(text, start, end - start);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static boolean mayBeNumber(String text) {
    return !text.isEmpty() && !Character.isLetter(text.charAt(0));
  }

  private static double value(Matcher parts, String digits) {
    Matcher grouped = Styles.GROUPED.matcher(digits);
    String plain = digits.replace(',', '.');
    if (grouped.matches() && !Styles.EITHER.matcher(digits).matches()) {
      plain =
          grouped.group(1).replace(grouped.group(2), "")
              + (grouped.group(3) == null ? "" : "." + grouped.group(4));
    }
    String sign = (parts.group(1) + parts.group(2)).replace('\u2212', '-');
    String exponent = parts.group(4) != null ? parts.group(4) : "";
    return parse(sign + plain + exponent + (parts.group(5) == null ? "" : "e-2"));
  }

  /** Rewrites 1,234 or 1.234, either of which may be about one or about a thousand. */
  private String resolve(String digits) {
    boolean comma = digits.indexOf(',') >= 0;
    if (comma && !settled && !hasSemicolons()) {
      throw rows.error(
          MessageText.quote(digits) + " may have a decimal comma or a thousands separator",
          "pass --decimal comma or --decimal point");
    }
    if (!settled || comma == (mark == ',')) {
      return digits.replace(',', '.') + "0";
    }
    rows.warn(
        "took "
            + (comma ? "commas" : "points")
            + " in numbers to separate thousands; --decimal says otherwise");
    return digits.replace(comma ? "," : ".", "");
  }

  private void settle(char decimal) {
    mark = (byte) decimal;
    settled = true;
  }
}
