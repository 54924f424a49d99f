package dev.biwolfe.formats.internal.table;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  /** With this many rows and no repeated value, a column of text holds names. */
  private static final int ROWS_OF_NAMES = 50;

  private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

  /** What a column holds. */
  public enum Kind {
    UNKNOWN,
    NUMBERS,
    /** Text, in which numbers that are equal are one category however they are written. */
    FOUND_TEXT,
    DECLARED_TEXT,
    /** It is dropped. */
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
  private int commonest = -1;

  /** The feature of each text among this column's own, or -1. */
  private int[] featureOf = {};

  private List<String> categories = List.of();

  FeatureColumn(String name, Kind kind) {
    this.name = name;
    this.kind = kind;
    this.irregular = kind == Kind.DECLARED_TEXT;
  }

  /** Returns whether a cell that is a number may be stored without a call of {@link #read}. */
  public boolean takesNumbers() {
    return kind == Kind.UNKNOWN || kind == Kind.NUMBERS;
  }

  /** Returns whether the cells read so far are their own features. */
  boolean isPlain() {
    return !irregular;
  }

  /** Turns a cell of the current row into its double, with no string for text that recurs. */
  public double read(RowCursor rows, int cell) {
    // In these kinds, each known text came from a cell that had that text and got its code.
    int known =
        kind == Kind.UNKNOWN || kind == Kind.DECLARED_TEXT ? rows.findPlain(cell, texts) : -1;
    return known >= 0 ? code(known) : read(rows.text(cell), rows);
  }

  /** Turns the text of a cell of the current row into its double. */
  public double read(String text, RowCursor rows) {
    if (kind == Kind.NOTHING) {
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

  /**
   * Learns the kind, the categories and the value of a missing cell.
   *
   * @param cells this column's cells in the training rows; zeros may be left out
   */
  void fit(double[] cells, int rows) {
    long numbers =
        Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).count() + rows - cells.length;
    if (takesNumbers() && firstText == null && numbers > 0) {
      kind = Kind.NUMBERS;
      mean =
          Arrays.stream(cells)
              .filter(cell -> !Double.isNaN(cell))
              .map(cell -> cell / numbers)
              .sum();
      return;
    }
    if (takesNumbers()) {
      requireCategories(cells, numbers);
      kind = Kind.FOUND_TEXT;
    }
    int[] codes = Arrays.stream(cells).mapToInt(this::category).filter(code -> code >= 0).toArray();
    int[] counts = new int[texts.size()];
    Arrays.stream(codes).forEach(code -> counts[code]++);
    categories =
        IntStream.range(0, counts.length)
            .filter(code -> counts[code] > 0)
            .mapToObj(texts::get)
            .sorted()
            .toList();
    if (categories.isEmpty()
        || (kind == Kind.FOUND_TEXT
            && codes.length >= ROWS_OF_NAMES
            && categories.size() == codes.length)) {
      kind = Kind.NOTHING;
      categories = List.of();
      return;
    }
    featureOf = new int[counts.length];
    Arrays.fill(featureOf, -1);
    int most = rows - cells.length; // In sparse rows, the category that is left out has no feature.
    for (int feature = 0; feature < categories.size(); feature++) {
      int code = texts.find(categories.get(feature));
      featureOf[code] = feature;
      if (counts[code] > most) {
        most = counts[code];
        commonest = feature;
      }
    }
  }

  List<String> featureNames() {
    return kind == Kind.NUMBERS
        ? List.of(name)
        : categories.stream().map(category -> name + "=" + category).toList();
  }

  /** Returns the value of a cell of a column of numbers. */
  double number(double cell) {
    if (Double.isNaN(cell)) {
      imputed++;
      return mean;
    }
    return cell;
  }

  /** Returns which of this column's features a cell of text sets, or -1. */
  int feature(double cell) {
    int code = category(cell);
    if (code < 0) {
      imputed++;
      return commonest;
    }
    int feature = code < featureOf.length ? featureOf[code] : -1;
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
      throw firstText;
    }
  }

  private int category(double cell) {
    return Double.isNaN(cell)
        ? (int) Double.doubleToRawLongBits(cell) - 1
        : texts.index(Numerals.format(cell));
  }

  private double code(String text) {
    return code(texts.index(text));
  }

  private static double code(int index) {
    return Double.longBitsToDouble(NAN | (index + 1));
  }
}
