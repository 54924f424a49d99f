package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.NumberedNames;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads LIBSVM files. The training file sets the base and the width for all. A feature outside them
 * is 0 in every training row, so a model gives it no weight, and other files lose nothing with it.
 */
public final class LibsvmReader implements TableReader {
  private static final Dialect DIALECT = Dialect.words("#%");

  private final OptionValues options;
  private final ReadNotes notes;
  private @Nullable RowCopier copier;
  private int[] indices = new int[0];
  private double[] values = new double[0];

  /** The indices that are kept; all of them until the training file has been read. */
  private int first;

  private int last = Integer.MAX_VALUE;

  /** What the current file holds. */
  private int lowest;

  private int highest;
  private long outside;

  static final class Format implements TableFormat {
    @Override
    public String title() {
      return "LIBSVM";
    }

    @Override
    public boolean matchesLine(List<String> words, boolean expected) {
      return isRow(words) && (words.size() > 2 || Numerals.isNumber(words.get(0)) || expected);
    }

    /** A row whose features are all 0 is a bare label. */
    @Override
    public boolean isLikely(String extension, List<List<String>> lines, boolean expected) {
      return (expected && lines.stream().allMatch(LibsvmReader::isBareLabel))
          || List.of("libsvm", "svm", "svmlight").contains(extension);
    }

    @Override
    public TableReader reader(OptionValues options, ReadNotes notes, KeyColumn key) {
      return new LibsvmReader(options, notes);
    }
  }

  private LibsvmReader(OptionValues options, ReadNotes notes) {
    this.options = options;
    this.notes = notes;
  }

  @Override
  public CellMatrix readTraining(SourceFile file, RowLabels labels) {
    if (options.labelColumn() != null
        || !options.textColumns().isEmpty()
        || !options.numberColumns().isEmpty()
        || !options.ignoreColumns().isEmpty()) {
      throw file.error(
          0,
          "a LIBSVM file has its label first and no columns to choose",
          "leave out --label-column, --text-columns, --number-columns and --ignore-columns");
    }
    SparseCellMatrix cells = new SparseCellMatrix(0);
    read(file, labels, cells);
    if (highest < 0) {
      throw file.error(
          0, "no row has both a label and a feature", "write rows such as '1 3:0.5 7:2'");
    }
    first = Objects.requireNonNullElse(options.indexBase(), Math.min(lowest, 1));
    last = highest;
    if (lowest == 0 && options.indexBase() == null) {
      notes.add(file.fileName(), "its features count from 0");
    }
    cells.frame(first, last - first + 1);
    return cells;
  }

  @Override
  public CellMatrix readOther(List<SourceFile> files, RowLabels labels) {
    SparseCellMatrix cells = new SparseCellMatrix(0);
    for (SourceFile file : files) {
      read(file, labels, cells);
      if (outside > 0) {
        boolean shifted = lowest == 1 - first && highest == last + 1 - 2 * first;
        notes.add(
            file.fileName(),
            "ignored "
                + MessageText.count(outside, "value")
                + " of features outside the training file's "
                + first
                + " to "
                + last
                + (shifted
                    ? "; an index means the same in every file, so renumber this one if it counts from "
                        + lowest
                    : ""));
      }
    }
    cells.frame(first, last - first + 1);
    return cells;
  }

  @Override
  public List<String> featureNames() {
    return new NumberedNames(first, last - first + 1);
  }

  @Override
  public RowCopier copier() {
    return Objects.requireNonNull(copier);
  }

  private void read(SourceFile file, RowLabels labels, SparseCellMatrix cells) {
    lowest = Integer.MAX_VALUE;
    highest = -1;
    outside = 0;
    try (RowCursor rows = new RowCursor(file, options, notes)) {
      copier = copier != null ? copier : new TextRowCopier(rows, DIALECT, 0, 0, "libsvm");
      rows.use(DIALECT);
      rows.release();
      rows.skipTo(options.skipLines() + 1L);
      while (rows.next()) {
        String label = rows.text(0);
        if (label.indexOf(':') >= 0 || label.indexOf(',') >= 0) {
          throw rows.error(
              MessageText.quote(label) + " is not one label",
              "begin each row with a single label, as in '1 3:0.5 7:2'");
        }
        if (labels.add(rows, label)) {
          int count = readPairs(rows);
          cells.addRow(indices, values, count);
        }
      }
    }
  }

  private int readPairs(RowCursor rows) {
    if (rows.count > indices.length) {
      indices = new int[2 * rows.count];
      values = new double[2 * rows.count];
    }
    byte[] text = rows.bytes;
    int count = 0;
    for (int cell = 1; cell < rows.count && text[rows.starts[cell]] != '#'; cell++) {
      int at = rows.starts[cell];
      long index = 0;
      for (; text[at] >= '0' && text[at] <= '9' && index <= Integer.MAX_VALUE; at++) {
        index = 10 * index + text[at] - '0';
      }
      SizeLimit.FEATURES.check(index, rows.source, rows.line);
      double value =
          at > rows.starts[cell] && text[at] == ':' ? value(rows, cell, at + 1) : Double.NaN;
      if (!Double.isNaN(value)) {
        indices[count] = (int) index;
        values[count++] = value;
      } else if (!rows.text(cell).startsWith("qid:")) {
        throw rows.error(
            MessageText.quote(rows.text(cell)) + " is not an index and a finite value",
            "write pairs such as 3:0.5, and pass --skip-lines for lines above the rows");
      }
    }
    int repeated = SparseCellMatrix.sort(indices, values, count);
    if (repeated >= 0) {
      throw rows.error("the index " + repeated + " occurs twice", "keep one value");
    }
    return count == 0 ? 0 : keepShared(rows, count);
  }

  private static double value(RowCursor rows, int cell, int start) {
    double plain = rows.numerals.plain(rows.bytes, start, rows.ends[cell]);
    return Double.isNaN(plain)
        ? rows.numerals.styled(rows.stream.decode(rows.bytes, start, rows.ends[cell]))
        : plain;
  }

  private int keepShared(RowCursor rows, int count) {
    if (indices[0] == 0 && Objects.equals(options.indexBase(), 1)) {
      throw rows.error("there is an index 0, and --index-base is 1", "pass --index-base 0");
    }
    lowest = Math.min(lowest, indices[0]);
    highest = Math.max(highest, indices[count - 1]);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (indices[i] >= first && indices[i] <= last) {
        indices[kept] = indices[i];
        values[kept++] = values[i];
      }
    }
    outside += count - kept;
    return kept;
  }

  /** Returns whether a row of words is a label and {@code index:value} pairs. */
  public static boolean isRow(List<String> words) {
    return words.size() > 1
        && words.stream()
            .skip(1)
            .limit(3)
            .takeWhile(word -> !word.startsWith("#"))
            .allMatch(LibsvmReader::isPair)
        && !words.get(1).startsWith("#");
  }

  private static boolean isBareLabel(List<String> words) {
    return words.size() == 1 && !Double.isNaN(Numerals.parse(words.get(0)));
  }

  private static boolean isPair(String word) {
    int colon = word.indexOf(':');
    return colon > 0
        && (word.startsWith("qid:") || RowSample.isDigits(word.substring(0, colon)))
        && !Double.isNaN(Numerals.parse(word.substring(colon + 1)));
  }
}
