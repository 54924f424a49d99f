package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.FeatureColumn;
import dev.biwolfe.formats.internal.tables.FeatureEncoder;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;
import dev.biwolfe.formats.internal.tables.TableSchema;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the text formats with named or numbered columns share: one schema and one encoder a run. */
abstract class SchemaTableReader implements TableReader {
  final KeyColumn key;
  private final OptionValues options;
  private final ReadNotes notes;
  private @Nullable TableSchema schema;
  private @Nullable FeatureEncoder encoder;
  private @Nullable RowCopier copier;
  private @Nullable CellMatrix cells;
  private boolean sparse;

  SchemaTableReader(OptionValues options, ReadNotes notes, KeyColumn key) {
    this.key = key;
    this.options = options;
    this.notes = notes;
  }

  /** Reads one file: its header, which goes to {@link #place}, and then its rows. */
  abstract void read(RowCursor rows, RowLabels labels);

  @Override
  public final CellMatrix readTraining(SourceFile file, RowLabels labels) {
    CellMatrix raw = readAll(List.of(file), labels);
    if (raw.rows() == 0) {
      return raw;
    }
    encoder = new FeatureEncoder(columns(), raw, file, notes);
    return encoder.encode(raw, file.fileName(), notes);
  }

  @Override
  public final CellMatrix readOther(List<SourceFile> files, RowLabels labels) {
    CellMatrix raw = readAll(files, labels);
    return Objects.requireNonNull(encoder).encode(raw, SourceFile.describe(files), notes);
  }

  @Override
  public final List<String> featureNames() {
    return Objects.requireNonNull(encoder).featureNames();
  }

  @Override
  public final RowCopier copier() {
    return Objects.requireNonNull(copier);
  }

  @Override
  public final List<String> labelColumns() {
    return Objects.requireNonNull(schema).labelColumns();
  }

  /** Returns the training file's column names, once it has been read and if it has any. */
  final List<String> headings() {
    return schema == null ? List.of() : schema.headings();
  }

  final List<FeatureColumn> columns() {
    return Objects.requireNonNull(schema).columns();
  }

  /** Returns where the rows of the current file go. */
  final CellMatrix cells() {
    return Objects.requireNonNull(cells);
  }

  /** Makes the first file's columns the schema, and matches any other file's to it. */
  final TableSchema.Placement place(
      RowCursor rows,
      List<String> names,
      List<FeatureColumn.Kind> kinds,
      RowSample sample,
      TextRowCopier layout,
      boolean sparseRows) {
    TableSchema.Placement placement;
    if (schema == null) {
      schema = new TableSchema(rows, names, kinds, key, sample);
      copier = layout;
      sparse = sparseRows;
      placement = schema.ofTraining();
    } else {
      placement = schema.place(rows, names, kinds.size(), layout.lastHeaderLine());
    }
    if (cells == null) {
      cells =
          sparse ? new SparseCellMatrix(columns().size()) : new DenseCellMatrix(columns().size());
    }
    return placement;
  }

  private CellMatrix readAll(List<SourceFile> files, RowLabels labels) {
    cells = null;
    for (SourceFile file : files) {
      try (RowCursor rows = new RowCursor(file, options, notes)) {
        read(rows, labels);
      }
    }
    return cells();
  }
}
