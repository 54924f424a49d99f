package dev.biwolfe.formats.internal.user;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** The pieces that messages and notes are made of. None depends on the locale. */
public final class MessageText {
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_LIST = 8;

  private MessageText() {}

  /** Returns "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  public static String number(long number) {
    // By hand: the first use of java.util.Formatter costs a small run a tenth of its time.
    StringBuilder text = new StringBuilder(Long.toString(number));
    for (int at = text.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String size(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%,.0f MB", Math.ceil(bytes / 1e6))
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }

  /** Quotes text from a file, shortened. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Quotes the first few of some names. */
  public static String list(Collection<String> names) {
    String first =
        names.stream()
            .limit(LONGEST_LIST)
            .map(MessageText::quote)
            .collect(Collectors.joining(", "));
    return names.size() > LONGEST_LIST
        ? first + " and " + number(names.size() - LONGEST_LIST) + " more"
        : first;
  }

  /** Replaces line ends and terminal controls, which may come from a file, by spaces. */
  public static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == '\u2028' || chars[i] == '\u2029') {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
