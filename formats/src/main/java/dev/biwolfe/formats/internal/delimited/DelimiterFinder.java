package dev.biwolfe.formats.internal.delimited;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Finds a file's delimiter from its first rows. The file's name plays no part. */
public final class DelimiterFinder {
  /**
   * In order of preference: where a semicolon splits as evenly as a comma, the comma is decimal.
   */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  /** The numbers of cells into which one delimiter splits the first rows. */
  private record CellCounts(char delimiter, List<Integer> counts, int width, int agreeing) {
    boolean fits() {
      long split = counts.stream().filter(count -> count > 1).count();
      return split > 0 && 2 * split >= counts.size();
    }

    boolean fitsLastRow() {
      return !counts.isEmpty() && counts.get(counts.size() - 1) > 1;
    }
  }

  private DelimiterFinder() {}

  public static char find(RowCursor file, String comments, long top) {
    CellCounts best = null;
    for (char candidate : CANDIDATES) {
      CellCounts split = split(file, candidate, comments, top);
      // A delimiter that gives many cells wins over one that only occurs once in each row.
      boolean wider = best != null && best.delimiter() == '|' && split.width() > best.width();
      if (best == null
          || split.agreeing() > best.agreeing()
          || (wider && split.agreeing() == best.agreeing())) {
        best = split;
      }
    }
    CellCounts marked = Objects.requireNonNull(best);
    CellCounts words = split(file, ' ', comments, top);
    if (!marked.fits()) {
      boolean longPreamble = marked.fitsLastRow() && !words.fitsLastRow();
      return longPreamble || words.width() == 1 ? marked.delimiter() : ' ';
    }
    boolean mayBeWords =
        words.agreeing() >= marked.agreeing()
            && words.width() > 1
            && (words.width() != marked.width()
                || words.agreeing() > marked.agreeing()
                || marked.delimiter() == ',');
    return mayBeWords && areWords(file, marked, comments, top) ? ' ' : marked.delimiter();
  }

  /** Returns the most common number of cells above one, or else one. */
  static int commonWidth(List<Integer> counts) {
    int width = 1;
    int most = 0;
    for (int count : counts) {
      int frequency = count > 1 && count != width ? Collections.frequency(counts, count) : 0;
      if (frequency > most) {
        most = frequency;
        width = count;
      }
    }
    return width;
  }

  /** Recognises tabs that align columns or mix with spaces, and decimal commas between spaces. */
  private static boolean areWords(RowCursor file, CellCounts marked, String comments, long top) {
    if (marked.delimiter() != ',' && marked.delimiter() != '\t') {
      return false;
    }
    RowSample words = RowSample.read(file, Dialect.delimited(' ', comments), top);
    List<RowSample.Row> rows = words.from(words.size() > 1 ? 1 : 0).rows();
    if (marked.delimiter() == ',') {
      return rows.stream()
          .flatMap(row -> row.cells().stream())
          .allMatch(
              cell ->
                  !cell.contains(",")
                      || (Numerals.isNumber(cell) && !cell.endsWith(",") && !cell.startsWith(",")));
    }
    boolean ragged = marked.counts().stream().skip(1).distinct().count() > 1;
    boolean even = rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
    boolean numbers =
        rows.stream().allMatch(row -> row.cells().stream().allMatch(RowSample::isDigits));
    return even
        && (ragged
            || (numbers && marked.width() < rows.get(0).cells().size() && marked.width() == 2));
  }

  private static CellCounts split(RowCursor file, char delimiter, String comments, long top) {
    file.rewind();
    file.use(Dialect.delimited(delimiter, comments));
    file.skipTo(top);
    List<Integer> counts = new ArrayList<>();
    long bytes = 0;
    try {
      while (RowSample.wantsMore(counts.size(), bytes) && file.next()) {
        counts.add(file.count);
        bytes += file.rowEnd - file.rowStart;
      }
    } catch (InputException fault) {
      if (!file.unclosed) {
        throw fault;
      }
      counts.add(1);
    }
    int width = commonWidth(counts);
    return new CellCounts(
        delimiter, counts, width, width > 1 ? Collections.frequency(counts, width) : 0);
  }
}
