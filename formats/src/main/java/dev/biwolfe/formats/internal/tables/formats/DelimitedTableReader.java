package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.delimited.FirstRow;
import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.FeatureColumn;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.TableSchema;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.Collections;
import java.util.List;

/** Reads tables from CSV, TSV and their kin. */
final class DelimitedTableReader extends SchemaTableReader {
  /** So many columns hardly hold 0, 1, 2 and so on by chance. */
  private static final int MANY_COLUMNS = 4;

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
    if (delimited.header().isEmpty() && rows.options.header() == null && !skipSizes(delimited)) {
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

  /** In word2vec's format, the first line gives the numbers of rows and of features. */
  private boolean skipSizes(DelimitedFile delimited) {
    List<String> first = delimited.data().get(0).cells();
    boolean sizes =
        !key.isRequired()
            && delimited.width() > 2
            && first.size() == 2
            && RowSample.isDigits(first.get(0))
            && first.get(1).equals(Integer.toString(delimited.width() - 1));
    if (sizes) {
      delimited.dropFirstRow();
      delimited.rows.note("skipped the sizes " + MessageText.quote(String.join(" ", first)));
    }
    return sizes;
  }

  /** Decides about a first row that has no text above a column of numbers. */
  private void settleHeader(DelimitedFile delimited) {
    FirstRow first = new FirstRow(delimited, key.headerFlag());
    first.asHeader.addIf(
        first.hasNewWords()
            ? first.hasRowsBelow() || isHeader(delimited.data().get(0).cells(), delimited.rows)
            : delimited.width() >= MANY_COLUMNS,
        Evidence.DECISIVE);
    first.expectRows(key.expectedRows());
    first.settle();
  }
}
