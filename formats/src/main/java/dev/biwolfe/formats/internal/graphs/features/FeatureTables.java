package dev.biwolfe.formats.internal.graphs.features;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.FeatureColumn;
import dev.biwolfe.formats.internal.tables.FeatureEncoder;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.TableSchema;
import dev.biwolfe.formats.internal.tables.formats.KeyedTable;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Reads the features of nodes from a table, which may have text and missing cells. */
public final class FeatureTables {
  private FeatureTables() {}

  /** Reads a file in any format of tables, without the column that the run's labels come from. */
  public static MatchedFeatures read(
      SourceFile source, Optional<LabelPlace> labels, GraphDraft graph) {
    Optional<KeyedTable> triples =
        KeyedTable.isDelimited(source, graph.options)
            ? FeatureTriples.read(source, graph)
            : Optional.empty();
    if (triples.isPresent()) {
      return FeatureMatcher.byId(triples.get(), source, graph);
    }
    NodeColumn key = new NodeColumn(graph, labels, /* inGraphFile= */ false);
    KeyedTable table = KeyedTable.read(source, key, graph.options.forFeatures(), graph.notes);
    return key.wasFound()
        ? FeatureMatcher.byId(table, source, graph)
        : FeatureMatcher.inOrder(table.names(), table.features(), source, graph);
  }

  /**
   * Reads the attributes that a graph's own file lists for its nodes, if any is not a label.
   *
   * @param rows the file's cursor, for its numbers and messages
   * @param sample all rows, each of which begins with its node
   */
  public static Optional<MatchedFeatures> ofAttributes(
      RowCursor rows, List<String> headings, RowSample sample, GraphDraft graph) {
    TableSchema schema =
        new TableSchema(
            rows,
            headings,
            Collections.nCopies(headings.size(), FeatureColumn.Kind.UNKNOWN),
            new NodeColumn(graph, Optional.empty(), /* inGraphFile= */ true),
            sample);
    int[] places = schema.ofTraining().cells();
    if (places.length == 0 || sample.size() == 0) {
      return Optional.empty();
    }
    DenseCellMatrix cells = new DenseCellMatrix(places.length);
    RowLabels keys = RowLabels.ofKeys();
    for (RowSample.Row row : sample.rows()) {
      rows.line = row.line();
      if (keys.add(rows, row.cell(0))) {
        double[] values = new double[places.length];
        Arrays.setAll(values, c -> schema.columns().get(c).read(row.cell(places[c]), rows));
        cells.addRow(values);
      }
    }
    FeatureEncoder encoder = new FeatureEncoder(schema.columns(), cells, rows.source, graph.notes);
    KeyedTable table =
        new KeyedTable(
            encoder.featureNames(),
            encoder.encode(cells, rows.source.fileName(), graph.notes),
            keys);
    return Optional.of(FeatureMatcher.asNamed(table, rows.source, graph));
  }
}
