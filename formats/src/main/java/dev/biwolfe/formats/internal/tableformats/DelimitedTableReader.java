package dev.biwolfe.formats.internal.tableformats;

import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.limits.HeapGuard;
import dev.biwolfe.formats.internal.messages.ReadNotes;
import dev.biwolfe.formats.internal.options.OptionValues;
import dev.biwolfe.formats.internal.table.DenseCellMatrix;
import dev.biwolfe.formats.internal.table.FeatureColumn;
import dev.biwolfe.formats.internal.table.KeyColumn;
import dev.biwolfe.formats.internal.table.RowLabels;
import dev.biwolfe.formats.internal.table.TableSchema;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Reads tables from CSV, TSV and their kin. */
final class DelimitedTableReader extends SchemaTableReader {
  /** With fewer rows, that a value does not recur says nothing. */
  private static final int TELLING_ROWS = 4;

  static final class Format implements TableFormat {
    @Override
    public String title() {
      return "delimited text";
    }

    @Override
    public TableReader reader(OptionValues options, ReadNotes notes, KeyColumn key) {
      return new DelimitedTableReader(options, notes, key);
    }
  }

  private DelimitedTableReader(OptionValues options, ReadNotes notes, KeyColumn key) {
    super(options, notes, key);
  }

  @Override
  void read(RowCursor rows, RowLabels labels) {
    DelimitedFile delimited = new DelimitedFile(rows, cells -> isHeader(cells, rows));
    if (delimited.width() < 2 && key.isRequired()) {
      throw rows.source.error(
          delimited.data().size() > 0 ? delimited.data().get(0).line() : 0,
          "the rows have one column, and a table needs features and a label",
          "check the file, or name its --delimiter");
    }
    if (delimited.header().isEmpty() && rows.options.header() == null) {
      settleHeader(delimited);
    }
    char delimiter = delimited.dialect().delimiter();
    String extension = delimiter == '\t' ? "tsv" : delimiter == ' ' ? "txt" : "csv";
    TextRowCopier copier =
        new TextRowCopier(
            rows, delimited.dialect(), delimited.headerLine(), delimited.headerLine(), extension);
    TableSchema.Placement placement =
        place(
            rows,
            delimited.header(),
            Collections.nCopies(delimited.width(), FeatureColumn.Kind.UNKNOWN),
            delimited.data(),
            copier,
            false);
    HeapGuard.require(
        delimited.leastRows() * delimited.width() * Double.BYTES, "its rows", rows.source);
    DelimitedRows table =
        new DelimitedRows(rows, placement, columns(), (DenseCellMatrix) cells(), labels);
    delimited.begin();
    delimited.readAll(table.plan(delimited.width()), table);
    table.finish();
  }

  private boolean isHeader(List<String> cells, RowCursor rows) {
    return cells.size() > 1
        && (key.isNamedIn(cells, rows) || (!headings().isEmpty() && cells.containsAll(headings())));
  }

  /** Decides about a first row that has no text above a column of numbers. */
  private void settleHeader(DelimitedFile delimited) {
    RowSample.Row first = delimited.data().get(0);
    RowSample rest = delimited.data().from(1);
    int width = delimited.width();
    boolean counting =
        width > 3
            && IntStream.range(0, width).allMatch(c -> first.cell(c).equals(Integer.toString(c)));
    boolean unique =
        rest.size() >= TELLING_ROWS
            && IntStream.range(0, width)
                .noneMatch(
                    c ->
                        Numerals.isNumber(first.cell(c))
                            || MissingValue.is(first.cell(c))
                            || rest.values(c).contains(first.cell(c)));
    boolean indexed = !key.isRequired() && isHeader(first.cells(), delimited.rows);
    if (counting || unique || indexed) {
      delimited.takeHeader();
      delimited.rows.note(
          "took line "
              + first.line()
              + " for a header; "
              + key.headerFlag()
              + " no reads it as a row");
    }
  }
}
