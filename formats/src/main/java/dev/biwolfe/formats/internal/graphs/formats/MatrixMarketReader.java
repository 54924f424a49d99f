package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.arrays.MatrixMarketFile;
import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.EdgeStore;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.features.FeatureMatrix;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Optional;

/** Reads one layer, or features, from a Matrix Market file. */
final class MatrixMarketReader implements GraphFormat {
  @Override
  public boolean matchesLine(String line) {
    return line.startsWith("%%matrixmarket") || line.startsWith("%matrixmarket");
  }

  @Override
  public boolean matchesExtension(String extension) {
    return extension.equals("mtx");
  }

  @Override
  public void read(SourceFile source, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
      MatrixMarketFile file = new MatrixMarketFile(rows);
      if (!file.isArray) {
        SizeLimit.EDGES.check(file.entries, source, file.sizeLine);
        HeapGuard.require(
            (double) file.entries * EdgeStore.LEAST_BYTES,
            "the " + MessageText.count(file.entries, "edge") + " that it declares",
            source);
      }
      int[] nodes = graph.matrix(file.rowCount, file.columnCount, 1, source, file.sizeLine);
      int layer = graph.layer(graph.layerName(source), source);
      file.forEachEntry(
          cell -> GraphDraft.weight(rows, cell),
          (i, j, weight) -> graph.add(layer, nodes[i], nodes[j], weight, source, rows.line));
    }
  }

  @Override
  public MatchedFeatures readFeatures(
      SourceFile source, Optional<LabelPlace> labels, GraphDraft graph) {
    FeatureMatrix matrix;
    try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
      MatrixMarketFile file = new MatrixMarketFile(rows);
      matrix = new FeatureMatrix(file.rowCount, file.columnCount, source, graph);
    }
    return matrix.sparse(
        visitor -> {
          try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
            MatrixMarketFile file = new MatrixMarketFile(rows);
            file.forEachEntry(
                cell -> feature(rows, cell),
                (row, column, value) -> {
                  visitor.entry(row, column, value);
                  if (file.isSymmetric && row != column) {
                    visitor.entry(column, row, value);
                  }
                });
          }
        });
  }

  private static double feature(RowCursor rows, int cell) {
    double value = rows.number(cell);
    if (Double.isNaN(value) && !MissingValue.is(rows.text(cell))) {
      throw rows.error(
          MessageText.quote(rows.text(cell)) + " is not a finite number",
          "correct it, or write NaN if it is unknown");
    }
    return value;
  }
}
