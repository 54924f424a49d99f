package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A ridge regression with a column for each neighbor in each {@link Relation}. It learns that the
 * followers of one node share a class, whatever that node's own is.
 */
final class IdentityScore {
  static final String NAME = "who the neighbors are";

  /** The nodes are scored in parts of about so many edges. */
  private static final double EDGES_PER_PART = 1 << 22;

  private final ScoreInputs inputs;
  private final Backend backend;
  private final ModelEdges edges;
  private final List<Relation> relations;
  private final Ridge.Samples samples;

  /** Each neighbor's column in each relation, or -1 if too few labelled nodes have it. */
  private final int[][] columns;

  /** Where each relation's columns start, and last their number. */
  private final int[] starts;

  private final TableData.Sparse known;

  IdentityScore(ScoreInputs inputs, List<Relation> relations) {
    this.inputs = inputs;
    this.backend = inputs.backend();
    this.edges = inputs.edges();
    Folds folds = inputs.folds();
    this.relations = relations;
    samples = folds.samples();
    List<int[][]> neighbors = neighbors(folds.nodes());
    columns = new int[relations.size()][edges.nodes()];
    starts = new int[relations.size() + 1];
    for (int relation = 0; relation < columns.length; relation++) {
      for (int[] row : neighbors.get(relation)) {
        for (int neighbor : row) {
          columns[relation][neighbor]++;
        }
      }
    }
    int fewest =
        fewestUses(
            Math.max(
                edges.nodes(),
                LayersPolicy.FEWER_NEIGHBOR_COLUMNS.limit()
                    / (samples.classes() * samples.folds())));
    if (fewest > 1) {
      inputs.switches().record(LayersPolicy.FEWER_NEIGHBOR_COLUMNS);
    }
    for (int relation = 0, next = 0; relation < columns.length; starts[++relation] = next) {
      for (int node = 0; node < edges.nodes(); node++) {
        columns[relation][node] = columns[relation][node] < fewest ? -1 : next++;
      }
    }
    known = table(neighbors);
  }

  /**
   * Returns how many rows must have a column for so many at most to be left, while {@link #columns}
   * counts them.
   */
  private int fewestUses(int most) {
    int[] columnsByUses = new int[samples.labels().length + 1];
    Arrays.stream(columns).flatMapToInt(Arrays::stream).forEach(uses -> columnsByUses[uses]++);
    int fewest = columnsByUses.length;
    for (long kept = 0; fewest > 1 && kept + columnsByUses[fewest - 1] <= most; fewest--) {
      kept += columnsByUses[fewest - 1];
    }
    return fewest;
  }

  private List<int[][]> neighbors(int[] nodes) {
    return relations.stream()
        .map(relation -> relation.neighbors(nodes, Blocks.of(backend)))
        .toList();
  }

  /** Joins the relations' rows, each at length 1. */
  private TableData.Sparse table(List<int[][]> neighbors) {
    int[] rowStarts = new int[neighbors.get(0).length + 1];
    int[] found =
        new int
            [neighbors.stream()
                .flatMap(Arrays::stream)
                .mapToInt(row -> row.length)
                .reduce(0, Math::addExact)];
    double[] values = new double[found.length];
    int size = 0;
    for (int row = 0; row + 1 < rowStarts.length; row++) {
      for (int relation = 0; relation < columns.length; relation++) {
        int[] own = neighbors.get(relation)[row];
        for (int neighbor : own) {
          found[size] = columns[relation][neighbor];
          values[size] = 1 / Math.sqrt(own.length);
          size += found[size] < 0 ? 0 : 1;
        }
      }
      rowStarts[row + 1] = size;
    }
    return new TableData.Sparse(
        rowStarts,
        Arrays.copyOf(found, size),
        Arrays.copyOf(values, size),
        new double[Math.max(1, starts[columns.length])]);
  }

  Score fit() {
    double[] values = known.entryValues();
    double unit = Math.max(1, Vectors.squares(values, 0, values.length)) / known.rows();
    double least = Double.POSITIVE_INFINITY;
    double chosen = 0;
    double[] heldOut = {};
    double[] layers = {};
    try (Table rows = backend.table(known);
        Ridge ridge = new Ridge(inputs, rows, samples)) {
      for (double penalty : LayersPolicy.IDENTITY_PENALTIES) {
        Matrix weights = ridge.solve(penalty * unit);
        double[] scores = ridge.heldOut();
        double error = samples.error(scores);
        if (error >= least) {
          break;
        }
        least = error;
        chosen = penalty * unit;
        heldOut = scores;
        layers = layerShares(weights);
      }
    }
    double penalty = chosen;
    return new Score(NAME, 0, false, layers, heldOut, () -> everyNode(penalty));
  }

  private double[] layerShares(Matrix weights) {
    double[] all = weights.toArray();
    return Score.layerShares(
        relations.stream().map(Relation::layers).toList(),
        k ->
            Vectors.squares(all, starts[k] * weights.columns(), starts[k + 1] * weights.columns()));
  }

  private double[] everyNode(double penalty) {
    int classes = samples.classes();
    DoubleBuffer scores = DoubleBuffer.allocate(Math.multiplyExact(edges.nodes(), classes));
    int most = (int) Math.ceil(edges.nodes() * Math.min(1, EDGES_PER_PART / edges.edges()));
    try (Table rows = backend.table(known);
        Ridge ridge = new Ridge(inputs, rows, samples.whole())) {
      Matrix weights = ridge.solve(penalty);
      for (int first = 0; first < edges.nodes(); first += most) {
        inputs.checkStop().run();
        int[] nodes = IntStream.range(first, Math.min(edges.nodes(), first + most)).toArray();
        try (Table part = backend.table(table(neighbors(nodes)));
            Matrix out = backend.matrix(nodes.length, classes)) {
          part.multiply(weights, out);
          scores.put(out.toArray());
        }
      }
    }
    return scores.array();
  }
}
