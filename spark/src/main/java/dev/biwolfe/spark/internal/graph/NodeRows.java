package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.NodeFeatures;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.table.RowSyntax;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Brings DataFrames with a row for each node to the driver. A node that no edge names is added as
 * an isolated one.
 */
public final class NodeRows {
  private final NameIndex ids = NameIndex.ids();
  private final String nodeColumn;
  private final Map<Integer, Vector> vectors = new HashMap<>();
  private List<String> classes = List.of();
  private int columns;

  public NodeRows(List<String> ofEdges, String nodeColumn) {
    ofEdges.forEach(ids::index);
    this.nodeColumn = nodeColumn;
  }

  public List<String> ids() {
    return ids;
  }

  public List<String> classes() {
    return classes;
  }

  /** Reads the features, which must come before the labels. */
  public void readFeatures(Input input, String column) {
    forEach(
        input,
        RowSyntax.InVector.vectors(input, column),
        (node, cell) -> {
          Vector vector = (Vector) cell;
          if (vectors.isEmpty()) {
            columns = vector.size();
            SparkBackend.requireRoom(
                3.0 * Double.BYTES * vector.numActives() * ids.size(),
                "the features of " + MessageText.count(ids.size(), "node"));
          }
          if (vector.size() != columns || vectors.put(node, vector) != null) {
            throw input.error(
                "node "
                    + MessageText.quote(ids.get(node))
                    + " has two vectors, or one of another size than "
                    + columns,
                "give each node one of that size");
          }
        });
  }

  /** Returns the features. Sparse vectors stay sparse. */
  public NodeFeatures features() {
    if (vectors.values().stream().noneMatch(SparseVector.class::isInstance)) {
      double[] unknown = DoubleStream.generate(() -> Double.NaN).limit(columns).toArray();
      return NodeFeatures.dense(
          ids.size(),
          columns,
          (node, into, offset) ->
              System.arraycopy(
                  Optional.ofNullable(vectors.get(node)).map(Vector::toArray).orElse(unknown),
                  0,
                  into,
                  offset,
                  columns));
    }
    Vector none = Vectors.sparse(columns, new int[0], new double[0]);
    List<SparseVector> rows =
        IntStream.range(0, ids.size())
            .mapToObj(node -> vectors.getOrDefault(node, none).toSparse())
            .toList();
    int[] starts = new int[rows.size() + 1];
    for (int node = 0; node < rows.size(); node++) {
      starts[node + 1] = Math.addExact(starts[node], rows.get(node).indices().length);
    }
    return NodeFeatures.sparse(
        columns,
        starts,
        rows.stream().flatMapToInt(row -> Arrays.stream(row.indices())).toArray(),
        rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray());
  }

  /** Reads the labels, whose classes are sorted as text. A null is no label. */
  public Labels readLabels(Input input, String column) {
    int before = ids.size();
    Map<Integer, String> found = new HashMap<>();
    forEach(
        input,
        input.text(column),
        (node, cell) -> {
          String earlier = found.put(node, (String) cell);
          if (earlier != null && !earlier.equals(cell)) {
            throw input.error(
                "node " + MessageText.quote(ids.get(node)) + " has two classes",
                "give each node one");
          }
        });
    if (found.keySet().stream().allMatch(node -> node >= before)) {
      throw input.error("no node of the graph has a label", "spell the nodes as the edges do");
    }
    classes = found.values().stream().distinct().sorted().toList();
    int[] classOfNode = new int[ids.size()];
    Arrays.fill(classOfNode, Labels.NONE);
    found.forEach((node, name) -> classOfNode[node] = Collections.binarySearch(classes, name));
    return Labels.of(classOfNode, classes.size());
  }

  private void forEach(Input input, Column values, BiConsumer<Integer, Object> action) {
    Dataset<Row> rows = input.frame().select(input.text(nodeColumn), values).na().drop();
    JobFailures.translating(
        () -> {
          rows.toLocalIterator()
              .forEachRemaining(row -> action.accept(ids.index(row.getString(0)), row.get(1)));
          return true;
        });
  }
}
