package dev.biwolfe.formats.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the index of a data frame that was saved as a column. */
public final class RowIndex {
  /** Names that pandas, Dask, Arrow, R and Polars use only for an index. */
  private static final Pattern NAME =
      Pattern.compile(
          "|Unnamed: 0(\\.\\d+)*|__index_level_0__|__null_dask_index__|level_0|\\.\\.\\.1|row\\.names|rownames?|row_nr");

  /** What R, Spark, DuckDB, Excel and others call any column that came without a name. */
  private static final Pattern GENERIC_NAME =
      Pattern.compile("index|X(\\.?1)?|V1|_c0|[Cc]olumn_?0*[01]|field_?1|Var1");

  /** With fewer rows, rising numbers may be chance. */
  private static final int LEAST_ROWS = 20;

  private RowIndex() {}

  /**
   * Returns whether a column is a saved index. One with a generic name must count the rows, and
   * have no neighbor such as V2.
   */
  public static boolean is(List<String> headings, RowSample data, int column) {
    if (headings.isEmpty()) {
      return false;
    }
    String name = headings.get(column);
    if (NAME.matcher(name).matches()) {
      return column == 0 || !name.isEmpty();
    }
    return headings.size() > 2
        && GENERIC_NAME.matcher(name).matches()
        && countsRows(data, column)
        && headings.stream()
            .filter(other -> !GENERIC_NAME.matcher(other).matches())
            .noneMatch(other -> letters(other).equals(letters(name)));
  }

  private static String letters(String name) {
    return name.replaceAll("\\P{L}", "");
  }

  private static boolean countsRows(RowSample data, int column) {
    return data.size() >= LEAST_ROWS
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, data.size())
                        .allMatch(
                            row ->
                                data.get(row).cell(column).equals(Integer.toString(first + row))));
  }
}
