package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, and how it becomes features. All of that is learned from training rows.
 *
 * <p>While a table is read, a cell is one double: a number, NaN where it is missing, or for text a
 * NaN whose low bits hold the text's index. So a column needs no type until all of it is known.
 */
public final class FeatureColumn {
  /** A column of numbers and some recurring words, such as 2, 3, 4 and "more", is categories. */
  private static final int MOST_NUMBERED_CATEGORIES = 32;

  /** In a numeric column, fewer distinct words than this are treated as typing errors. */
  private static final int LEAST_CODES = 3;

  /** Among more texts than this, a difference in case is likely part of an id. */
  private static final int MOST_MERGED = 1000;

  /** In codes as short as Aa and AA, the case has a meaning. */
  private static final int LONGEST_CODE = 2;

  private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

  /** What a column holds. */
  public enum Kind {
    UNKNOWN,
    NUMBERS,
    /** Text, in which numbers that are equal are one category however they are written. */
    FOUND_TEXT,
    DECLARED_TEXT,
    /** Dates or times, which become numbers. */
    DATES,
    /** Numbers that identify the rows. It is dropped. */
    IDS,
    /** No value, or text that identifies the rows. It is dropped. */
    NOTHING
  }

  final String name;
  Kind kind;
  long imputed;
  long unseen;

  private final NameIndex texts = NameIndex.texts();
  private @Nullable InputException firstText;
  private boolean irregular;
  private double mean;
  private boolean mayBeIds;

  /** The vector of which this column is one entry, if it is. */
  private @Nullable VectorCell vector;

  private int entry;

  /** The code that stands for each text, where some differ only in case. */
  private final Map<String, Integer> codeOfLowerCase = new HashMap<>();

  private int[] merged = {};

  /** Two spellings that were taken for one category, or none. */
  List<String> twins = List.of();

  Categories categories = Categories.NONE;
  @Nullable DateValues dates;

  /** Whether numbers and words were taken for codes alike. */
  boolean mixed;

  /** Creates a column, which is tested for ids if it {@code mayBeIds}. */
  FeatureColumn(String name, Kind kind, boolean mayBeIds) {
    this.mayBeIds = mayBeIds;
    this.name = name;
    this.kind = kind;
    this.irregular = kind == Kind.DECLARED_TEXT;
  }

  /** Returns a column for each entry of the vectors that the cells of one column hold. */
  static List<FeatureColumn> ofVectors(String name, int length) {
    VectorCell vector = new VectorCell(name, length);
    List<FeatureColumn> columns = new ArrayList<>();
    for (int entry = 0; entry < length; entry++) {
      FeatureColumn column = new FeatureColumn(name + "_" + (entry + 1), Kind.NUMBERS, false);
      column.vector = vector;
      column.entry = entry;
      columns.add(column);
    }
    return columns;
  }

  /** Returns whether a cell that is a number may be stored without a call of {@link #read}. */
  public boolean takesNumbers() {
    return mayBeNumbers() && vector == null;
  }

  private boolean mayBeNumbers() {
    return kind == Kind.UNKNOWN || kind == Kind.NUMBERS;
  }

  /** Returns whether the cells read so far are their own features. */
  boolean isPlain() {
    return !irregular;
  }

  /** Returns whether {@link #fit} has anything to learn. */
  boolean needsFit() {
    return irregular || mayBeIds;
  }

  /** Turns a cell of the current row into its double, with no string for text that recurs. */
  public double read(RowCursor rows, int cell) {
    if (vector != null) {
      return checked(vector.entry(entry, () -> rows.text(cell), rows));
    }
    // In these kinds, each known text came from a cell that had that text and got its code.
    int known =
        kind == Kind.UNKNOWN || kind == Kind.DECLARED_TEXT ? rows.findPlain(cell, texts) : -1;
    return known >= 0 ? code(known) : read(rows.text(cell), rows);
  }

  /** Turns the text of a cell of the current row into its double. */
  public double read(String text, RowCursor rows) {
    if (vector != null) {
      return checked(vector.entry(entry, () -> text, rows));
    }
    if (kind == Kind.NOTHING || kind == Kind.IDS) {
      return 0;
    }
    double number = kind == Kind.DECLARED_TEXT ? Double.NaN : rows.numerals.of(text);
    if (!Double.isNaN(number)) {
      return kind == Kind.FOUND_TEXT ? code(Numerals.format(number)) : number;
    }
    irregular = true;
    if (MissingValue.is(text) || (kind == Kind.NUMBERS && MissingValue.amongNumbers(text))) {
      return Double.NaN;
    }
    if (takesNumbers() && firstText == null && !MissingValue.amongNumbers(text)) {
      firstText =
          rows.error(
              MessageText.quote(text)
                  + " is not a finite number, as other values of "
                  + MessageText.quote(name)
                  + " are",
              "correct it, write NA if it is unknown, or name the column in --text-columns or --ignore-columns");
      if (kind == Kind.NUMBERS) {
        throw firstText;
      }
    }
    return code(text);
  }

  private double checked(double entry) {
    irregular |= Double.isNaN(entry);
    return entry;
  }

  /**
   * Learns the kind, the categories and the value of a missing cell.
   *
   * @param cells this column's cells in the training rows; zeros may be left out
   */
  void fit(double[] cells, int rows) {
    long numbers =
        Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).count() + rows - cells.length;
    if (vector != null || (mayBeNumbers() && firstText == null && numbers > 0)) {
      boolean ids = mayBeIds && cells.length == rows && RowIds.holds(cells, RowIds.isName(name));
      kind = ids ? Kind.IDS : Kind.NUMBERS;
      irregular |= ids;
      mayBeIds = false;
      mean = mean(cells, numbers);
      return;
    }
    if (takesNumbers()) {
      requireCategories(cells, numbers);
      kind = Kind.FOUND_TEXT;
    }
    if (kind == Kind.FOUND_TEXT && texts.size() <= MOST_MERGED) {
      mergeCases();
    }
    int[] codes = Arrays.stream(cells).mapToInt(this::category).filter(code -> code >= 0).toArray();
    int[] counts = new int[texts.size()];
    Arrays.stream(codes).forEach(code -> counts[code]++);
    dates = kind == Kind.FOUND_TEXT ? DateValues.of(texts, counts).orElse(null) : null;
    if (dates != null) {
      kind = Kind.DATES;
      double[] values =
          Arrays.stream(codes).mapToDouble(dates::value).filter(Double::isFinite).toArray();
      mean = mean(values, values.length);
      return;
    }
    categories = Categories.of(texts, counts, rows - cells.length, kind == Kind.DECLARED_TEXT);
    kind = categories.names.isEmpty() ? Kind.NOTHING : kind;
  }

  private static double mean(double[] cells, long count) {
    return Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).map(cell -> cell / count).sum();
  }

  /** Returns whether the column is one feature, which {@link #number} gives. */
  boolean isNumber() {
    return kind == Kind.NUMBERS || kind == Kind.DATES;
  }

  /**
   * Returns whether the column has features, of which {@link #feature} gives the one that is set.
   */
  boolean isText() {
    return kind == Kind.FOUND_TEXT || kind == Kind.DECLARED_TEXT;
  }

  List<String> featureNames() {
    return isNumber()
        ? List.of(name)
        : categories.names.stream().map(category -> name + "=" + category).toList();
  }

  double number(double cell) {
    int code = dates == null ? -1 : category(cell);
    double value = dates != null && code >= 0 ? dates.value(code) : cell;
    if (Double.isNaN(value)) {
      imputed++;
      return mean;
    }
    return value;
  }

  /** Returns which of this column's features a cell of text sets, or -1. */
  int feature(double cell) {
    int code = category(cell);
    if (code < 0) {
      imputed++;
      return categories.commonest;
    }
    int feature = categories.feature(code);
    unseen += feature < 0 ? 1 : 0;
    return feature;
  }

  /** A few words among many different numbers are mistakes, not categories. */
  private void requireCategories(double[] cells, long numbers) {
    long words =
        Arrays.stream(cells).filter(cell -> Double.isNaN(cell) && category(cell) >= 0).count();
    long distinct =
        Arrays.stream(cells)
            .filter(cell -> !Double.isNaN(cell))
            .distinct()
            .limit(MOST_NUMBERED_CATEGORIES + 1)
            .count();
    boolean recurring =
        words >= 2L * texts.size()
            && distinct <= MOST_NUMBERED_CATEGORIES
            && numbers >= 2 * distinct;
    if (firstText != null && words < numbers && !recurring) {
      mixed = areCodes(cells, words, numbers);
      if (!mixed) {
        throw firstText;
      }
    }
  }

  /**
   * Codes are words such as V57, or many different words among whole numbers. A word such as 12kg
   * is a number with a fault.
   */
  private boolean areCodes(double[] cells, long words, long numbers) {
    List<String> lettered =
        texts.stream()
            .filter(text -> Character.isLetter(text.charAt(0)) && !MissingValue.amongNumbers(text))
            .toList();
    long withDigits =
        lettered.stream().filter(text -> text.chars().anyMatch(Character::isDigit)).count();
    boolean whole =
        Arrays.stream(cells).allMatch(cell -> Double.isNaN(cell) || cell == Math.rint(cell));
    return lettered.size() >= LEAST_CODES
        && 2 * lettered.size() > texts.size()
        && (2 * withDigits > lettered.size() || (whole && 10 * words >= numbers));
  }

  private int category(double cell) {
    int code =
        Double.isNaN(cell)
            ? (int) Double.doubleToRawLongBits(cell) - 1
            : texts.index(Numerals.format(cell));
    if (code >= merged.length && merged.length > 0) {
      mergeCases();
    }
    return code < 0 || merged.length == 0 ? code : merged[code];
  }

  /** Gives each new text the code of the first that is the same in lower case. */
  private void mergeCases() {
    int known = merged.length;
    merged = Arrays.copyOf(merged, texts.size());
    for (int code = known; code < merged.length; code++) {
      String text = texts.get(code);
      Integer first =
          codeOfLowerCase.putIfAbsent(
              text.length() > LONGEST_CODE || text.equalsIgnoreCase("no")
                  ? text.toLowerCase(Locale.ROOT)
                  : text,
              code);
      merged[code] = first == null ? code : first;
      twins = first == null || !twins.isEmpty() ? twins : List.of(texts.get(first), text);
    }
  }

  private double code(String text) {
    return code(texts.index(text));
  }

  private static double code(int index) {
    return Double.longBitsToDouble(NAN | (index + 1));
  }
}
