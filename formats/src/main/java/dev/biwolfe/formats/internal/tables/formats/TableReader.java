package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.RowLabels;
import java.util.List;

/** Reads the tables of one run in one format. The training file comes first and sets the layout. */
interface TableReader {
  /** Reads the training file into {@code labels} and the features that it returns. */
  CellMatrix readTraining(SourceFile file, RowLabels labels);

  /** Reads further files as one table, with the features of the training file. */
  CellMatrix readOther(List<SourceFile> files, RowLabels labels);

  List<String> featureNames();

  /**
   * Returns the label's column and then the others that could hold classes, or none if there are no
   * columns.
   */
  default List<String> labelColumns() {
    return List.of();
  }

  /** Returns how to copy rows of the training file. */
  RowCopier copier();
}
