package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** A Matrix Market file, in coordinate or array form. */
public final class MatrixMarketFile {
  public final boolean isArray;
  public final boolean isSymmetric;
  public final long rowCount;
  public final long columnCount;
  public final long entries;
  public final long sizeLine;

  private final RowCursor rows;
  private final boolean pattern;

  /** Reads the banner and the sizes. */
  public MatrixMarketFile(RowCursor rows) {
    this.rows = rows;
    List<String> banner = readBanner();
    isArray = banner.contains("array");
    isSymmetric = banner.contains("symmetric");
    pattern = banner.contains("pattern");
    rows.use(Dialect.words(Dialect.COMMENTS));
    rows.release();
    if (!rows.next() || rows.count != (isArray ? 2 : 3)) {
      throw rows.error(
          "the line of sizes is missing or malformed",
          isArray
              ? "write the rows and columns"
              : "write the rows, columns and entries, with spaces between");
    }
    sizeLine = rows.line;
    rowCount = rows.whole(0, "the number of rows");
    columnCount = rows.whole(1, "the number of columns");
    SizeLimit.NODES.check(rowCount, rows.source, sizeLine);
    SizeLimit.NODES.check(columnCount, rows.source, sizeLine);
    if (isSymmetric && rowCount != columnCount) {
      throw rows.error(
          "the matrix is " + rowCount + " by " + columnCount,
          "a symmetric one must be square, so correct the sizes or the banner");
    }
    entries =
        !isArray
            ? rows.whole(2, "the number of entries")
            : isSymmetric ? rowCount * (rowCount + 1) / 2 : rowCount * columnCount;
    // Each entry takes at least two bytes, so a count beyond that is refused before anything is
    // allocated.
    if (2.0 * entries > rows.source.mostBytes()) {
      throw miscounted(countRest());
    }
  }

  /**
   * Lists the stored entries, once. A symmetric matrix has only those on one side of its diagonal.
   *
   * @param valueOfCell reads a cell of the cursor's current row
   */
  public void forEachEntry(IntToDoubleFunction valueOfCell, EntryVisitor visitor) {
    long found = isArray ? readArray(valueOfCell, visitor) : readEntries(valueOfCell, visitor);
    if (found != entries) {
      throw miscounted(found);
    }
  }

  private long countRest() {
    long found = 0;
    while (rows.next()) {
      found += isArray ? rows.count : 1;
    }
    return found;
  }

  private InputException miscounted(long found) {
    return rows.source.error(
        sizeLine,
        "the sizes declare "
            + MessageText.number(entries)
            + " entries and the file holds "
            + MessageText.number(found),
        "copy or download the file again, or correct the sizes");
  }

  private List<String> readBanner() {
    rows.use(Dialect.words(""));
    while (rows.next() && "%#".indexOf(rows.bytes[rows.starts[0]]) >= 0) {
      List<String> words = List.of(rows.rawText().toLowerCase(Locale.ROOT).split("\\h+", -1));
      if (words.get(0).endsWith("%matrixmarket")) {
        boolean usable =
            (words.contains("coordinate") || words.contains("array"))
                && !words.contains("complex")
                && !words.contains("skew-symmetric");
        if (!usable) {
          throw rows.error(
              "the banner "
                  + MessageText.quote(String.join(" ", words.subList(1, words.size())))
                  + " describes no matrix of weights",
              "give a coordinate or array matrix that is real, integer or pattern, and general or symmetric");
        }
        return words;
      }
    }
    throw rows.source.error(
        1,
        "the %%MatrixMarket banner is missing",
        "add '%%MatrixMarket matrix coordinate real general', or rename an edge list to .txt");
  }

  private long readEntries(IntToDoubleFunction valueOfCell, EntryVisitor visitor) {
    long found = 0;
    for (; rows.next(); found++) {
      if (rows.count != 3 && !(pattern && rows.count == 2)) {
        throw rows.error(
            "this entry has " + MessageText.count(rows.count, "cell"),
            pattern ? "write a row and a column" : "write a row, a column and a value");
      }
      double value = rows.count == 2 ? 1 : valueOfCell.applyAsDouble(2);
      visitor.entry(index(0, rowCount), index(1, columnCount), value);
    }
    return found;
  }

  /** The values come column by column; a symmetric matrix has only those from the diagonal down. */
  private long readArray(IntToDoubleFunction valueOfCell, EntryVisitor visitor) {
    long found = 0;
    int row = 0;
    int column = 0;
    while (rows.next()) {
      for (int cell = 0; cell < rows.count; cell++, found++) {
        double value = valueOfCell.applyAsDouble(cell);
        if (column < columnCount && value != 0) {
          visitor.entry(row, column, value);
        }
        if (++row >= rowCount) {
          column++;
          row = isSymmetric ? column : 0;
        }
      }
    }
    return found;
  }

  private int index(int cell, long bound) {
    long index = rows.whole(cell, "an index");
    if (index < 1 || index > bound) {
      throw rows.error(
          "the index " + index + " is outside 1 to " + bound,
          "correct it or the sizes; Matrix Market counts from 1");
    }
    return (int) index - 1;
  }
}
