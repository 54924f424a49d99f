package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.arrays.ArrayFile;
import dev.biwolfe.formats.internal.binary.arrays.ArrayTable;
import dev.biwolfe.formats.internal.binary.arrays.DenseArray;
import dev.biwolfe.formats.internal.binary.arrays.Variable;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.edgelist.EdgeListReader;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads edges from an array with one in each row or each column, as PyTorch Geometric's edge_index
 * has.
 */
record EdgeArrays(ArrayFile file, GraphDraft graph) {
  private static final int MOST_COLUMNS = 5;

  static boolean isNamedSo(String name) {
    String key = Headings.key(ArrayFile.lastWord(name));
    return key.contains("edgeindex") || key.equals("edges") || key.equals("edgelist");
  }

  static boolean fits(Variable variable) {
    return variable instanceof DenseArray array
        && array.axes() == 2
        && (array.rows() == 2
            || (Math.min(array.rows(), array.columns()) > 1
                && Math.min(array.rows(), array.columns()) <= MOST_COLUMNS));
  }

  /** Adds the edges under the name of a source, and returns the variables that it used. */
  List<String> read(String name, SourceFile named) {
    DenseArray stored = (DenseArray) file.get(name);
    DenseArray edges =
        stored.rows() == 2 || stored.rows() < stored.columns() ? stored.transposed() : stored;
    Map<String, DenseArray> columns = new LinkedHashMap<>();
    List<String> used = new ArrayList<>(List.of(name));
    if (edges.columns() > 2) {
      columns.put("", edges);
    } else {
      columns.put("source", edges.column(0));
      columns.put("target", edges.column(1));
      Optional<String> layers = beside(name, edges, graph.options.layerColumn(), "type", "layer");
      Optional<String> weights =
          beside(name, edges, graph.options.weightColumn(), "weight", "weights");
      layers.ifPresent(
          found ->
              columns.put(
                  Objects.requireNonNullElse(graph.options.layerColumn(), "layer"), vector(found)));
      weights.ifPresent(
          found ->
              columns.put(
                  Objects.requireNonNullElse(graph.options.weightColumn(), "weight"),
                  vector(found)));
      Stream.concat(layers.stream(), weights.stream()).forEach(used::add);
      if (weights.isEmpty() && graph.options.weightColumn() == null) {
        beside(name, edges, null, "attr")
            .ifPresent(
                found ->
                    graph.notes.warn(
                        named.fileName(),
                        "ignored "
                            + MessageText.quote(found)
                            + "; if it holds weights, pass --weight-column "
                            + found));
      }
      declareNodes(name, edges);
    }
    EdgeListReader.read(named.viewedAs(new ArrayTable(columns, file.guard())), graph);
    return used;
  }

  /** Finds a vector with a value for each edge, such as edge_type beside edge_index. */
  private Optional<String> beside(
      String name, DenseArray edges, @Nullable String wanted, String... words) {
    List<String> vectors =
        file.names(
            (other, variable) ->
                variable instanceof DenseArray array
                    && array.isVector()
                    && array.asColumn().rows() == edges.rows());
    if (wanted != null) {
      return Optional.of(wanted).filter(vectors::contains);
    }
    String key = Headings.key(ArrayFile.lastWord(name));
    return ArrayFile.find(
        vectors,
        Stream.of(words)
            .flatMap(
                word ->
                    key.contains("index")
                        ? Stream.of(key.replace("index", word), word)
                        : Stream.of("edge" + word, word))
            .toList());
  }

  private DenseArray vector(String name) {
    return ((DenseArray) file.get(name)).asColumn();
  }

  /** Edges do not show isolated nodes, but the rows of the features or labels beside them do. */
  private void declareNodes(String name, DenseArray edges) {
    DoubleSummaryStatistics ids = new DoubleSummaryStatistics();
    for (int row = 0; row < edges.rows(); row++) {
      for (int end = 0; end < 2; end++) {
        double id = edges.number(row, end);
        if (edges.kind() != DenseArray.Kind.TEXT && id != Math.rint(id)) {
          throw file.source()
              .error(
                  0,
                  "the node " + edges.text(row, end) + " is no whole number",
                  "give a square matrix, or the two ends of each edge");
        }
        ids.accept(id);
      }
    }
    List<String> matrices =
        file.names(
            (other, variable) ->
                variable instanceof Variable.Matrix matrix && matrix.items() >= ids.getMax());
    ArrayFile.find(matrices, Headings.FEATURES)
        .or(() -> ArrayFile.find(matrices, Headings.LABEL))
        .ifPresent(
            found -> {
              int nodes = file.matrix(found).items();
              boolean python = file.base() == 0 || Headings.key(name).contains("index");
              int base = ids.getMin() == 0 ? 0 : ids.getMax() == nodes || !python ? 1 : 0;
              graph.matrix(nodes, nodes, base, file.source(), 0);
            });
  }
}
