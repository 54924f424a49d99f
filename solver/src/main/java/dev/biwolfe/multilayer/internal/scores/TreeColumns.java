package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What the boosted trees may know of a node. */
final class TreeColumns {

  private static final double[] NO_LAYER = {};

  private TreeColumns() {}

  /** Returns the features as they are. */
  static TreeScore.Source own(ScoreInputs inputs, Table features) {
    return new TreeScore.Source(
        Collections.nCopies(features.columns(), NO_LAYER),
        (nodes, pieces) -> {
          try (Table rows = features.select(nodes)) {
            pieces.accept(PrincipalComponents.of(inputs, rows, rows.columns(), 0), 0);
          }
        });
  }

  /**
   * Returns the blocks of some walks. A regression has already standardized those of the labelled
   * nodes.
   */
  static TreeScore.Source walked(
      Walks walks,
      List<double[]> groups,
      TableData.Dense start,
      int steps,
      Folds folds,
      TableData.Dense labelled,
      BlockRegression fit) {
    List<double[]> layers = new ArrayList<>(Collections.nCopies(start.columns(), NO_LAYER));
    groups.forEach(group -> layers.addAll(Collections.nCopies(steps * start.columns(), group)));
    return new TreeScore.Source(
        layers,
        (nodes, pieces) -> {
          if (Arrays.stream(nodes).allMatch(folds.known()::has)) {
            int[] rowOfNode = new int[start.rows()];
            IntStream.range(0, labelled.rows()).forEach(row -> rowOfNode[folds.nodes()[row]] = row);
            pieces.accept(
                select(labelled, Arrays.stream(nodes).map(node -> rowOfNode[node]).toArray()), 0);
          } else {
            walks.visit(
                start,
                steps,
                nodes,
                (rows, first, count, block) -> {
                  fit.standardize(rows, first, count, block);
                  pieces.accept(
                      new TableData.Dense(nodes.length, count, rows),
                      block * start.columns() + first);
                });
          }
        });
  }

  /**
   * Returns the degree in a directed relation, and the start's means one and two steps along it.
   */
  static TreeScore.Source directed(Backend backend, Relation relation, TableData.Dense start) {
    int width = start.columns();
    return new TreeScore.Source(
        Collections.nCopies(1 + LayersPolicy.DIRECTED_STEPS * width, relation.layers()),
        (nodes, pieces) -> {
          int[][] neighbors =
              relation.neighbors(IntStream.range(0, start.rows()).toArray(), Blocks.of(backend));
          pieces.accept(
              new TableData.Dense(
                  nodes.length,
                  1,
                  Arrays.stream(nodes).mapToDouble(node -> neighbors[node].length).toArray()),
              0);
          TableData.Dense rows = start;
          for (int step = 0; step < LayersPolicy.DIRECTED_STEPS; step++) {
            rows = means(rows, neighbors, Blocks.of(backend));
            pieces.accept(select(rows, nodes), 1 + step * width);
          }
        });
  }

  private static TableData.Dense means(TableData.Dense rows, int[][] neighbors, Blocks blocks) {
    int width = rows.columns();
    double[] means = new double[rows.values().length];
    blocks.forEach(
        neighbors.length,
        8L * means.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            double share = 1.0 / neighbors[node].length;
            for (int neighbor : neighbors[node]) {
              for (int k = 0; k < width; k++) {
                means[node * width + k] += share * rows.values()[neighbor * width + k];
              }
            }
          }
        });
    return new TableData.Dense(rows.rows(), width, means);
  }

  private static TableData.Dense select(TableData.Dense table, int[] rows) {
    return new TableData.Dense(
        rows.length,
        table.columns(),
        Vectors.rows(table.values(), table.columns(), rows, Blocks.SERIAL));
  }
}
