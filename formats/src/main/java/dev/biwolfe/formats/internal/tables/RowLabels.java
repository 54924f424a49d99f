package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The label of each row of one table, and where in its file each row is. */
public final class RowLabels {
  /** Stands for the label of every row of a table that has no {@link KeyColumn}. */
  public static final String NO_KEY = "0";

  /** The distinct labels as they are written, and the number that each is, or NaN. */
  public final NameIndex texts;

  public final List<Double> numbers = new ArrayList<>();

  /** The fault to report if the labels are wanted as numbers. */
  public @Nullable InputException notNumeric;

  public int size;
  public int rowsInFile;
  public int[] labels = new int[16];
  int[] rowNumbers = new int[16];
  private long[] lines = new long[16];

  private final boolean keys;

  public RowLabels() {
    this(false);
  }

  private RowLabels(boolean keys) {
    this.keys = keys;
    texts = keys ? NameIndex.ids() : NameIndex.texts();
  }

  /** Returns labels that name the rows. They are mostly distinct, and have no {@link #numbers}. */
  public static RowLabels ofKeys() {
    return new RowLabels(true);
  }

  /** Counts the current row, and returns whether its label is known and so the row is kept. */
  public boolean add(RowCursor rows, String text) {
    SizeLimit.ROWS.check(++rowsInFile, rows.source, rows.line);
    if (MissingValue.isLabel(text, rows.options.unknown())) {
      return false;
    }
    if (size == labels.length) {
      labels = Arrays.copyOf(labels, 2 * size);
      rowNumbers = Arrays.copyOf(rowNumbers, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
    }
    labels[size] = texts.index(text);
    rowNumbers[size] = rowsInFile;
    lines[size++] = rows.line;
    if (!keys && texts.size() > numbers.size()) {
      double number = rows.numerals.of(text);
      numbers.add(number);
      if (Double.isNaN(number) && notNumeric == null) {
        notNumeric =
            rows.error(
                "the label " + MessageText.quote(text) + " is not a number",
                "correct it, name another --label-column, or treat the labels as classes");
      }
    }
    return true;
  }

  /** Returns the line on which a kept row starts. */
  public long line(int row) {
    return lines[row];
  }

  /** Returns the class of a distinct label. Among numbers, +1, 1 and 1.0 are the same. */
  public String className(int label, boolean numeric) {
    double number = numbers.get(label);
    boolean exact = Math.abs(number) < 1e15;
    return numeric && exact ? Numerals.format(number) : texts.get(label);
  }
}
