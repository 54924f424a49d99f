package dev.biwolfe.formats.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The ways in which people write that a value is unknown. */
public final class MissingValue {
  private static final List<String> SPREADSHEET_ERRORS =
      List.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!");

  private static final List<String> MARKS =
      List.of("", "?", "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "\\N");

  private static final Set<String> AMONG_NUMBERS =
      Set.of("na", "n.a.", "none", "nil", "missing", "unknown", "-", "--", ".", "\u2013", "\u2014");

  private static final Set<String> WORDS = Set.of("unknown", "unlabeled", "unlabelled", "missing");

  private MissingValue() {}

  /** Returns whether a label is a word that may mean it is unknown, even among other words. */
  public static boolean saysUnknown(String label) {
    return WORDS.contains(label.toLowerCase(Locale.ROOT));
  }

  static List<String> marks() {
    return MARKS;
  }

  public static boolean is(String text) {
    return text.startsWith("#") ? SPREADSHEET_ERRORS.contains(text) : MARKS.contains(text);
  }

  /**
   * Also takes the labels that the user has called unknown, and other spellings of their numbers.
   */
  public static boolean isLabel(String text, List<String> unknown) {
    return is(text)
        || (!unknown.isEmpty()
            && unknown.stream()
                .anyMatch(
                    mark -> mark.equals(text) || Numerals.parse(mark) == Numerals.parse(text)));
  }

  /** Also takes words, such as None, that are a real category in a column of text. */
  public static boolean amongNumbers(String text) {
    return is(text) || AMONG_NUMBERS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a line begins with a cell such as {@code #N/A}, and so is no comment. */
  static boolean beginsLine(String line) {
    return SPREADSHEET_ERRORS.stream().anyMatch(line::startsWith);
  }
}
