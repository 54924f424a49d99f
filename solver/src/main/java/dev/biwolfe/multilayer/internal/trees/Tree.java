package dev.biwolfe.multilayer.internal.trees;

import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.List;

/**
 * One Newton step on the cross-entropy of all classes, as a full binary tree. Node 1 is the root,
 * and node k has the children 2k and 2k + 1.
 */
final class Tree {
  private static final int LEAVES = 1 << LayersPolicy.TREE_DEPTH;

  /** Rows whose bin in the column is above the last go right. */
  record Cut(int column, int last, double gain) {
    static final Cut NONE = new Cut(0, LayersPolicy.BINS, 0);
  }

  final Cut[] cuts = new Cut[LEAVES];
  private final int classes;
  private final double[] leaves;

  /**
   * Grows a tree level by level.
   *
   * @param columns the bins of all rows, column by column
   * @param allowed the columns that it may cut
   * @param moments for each of the rows a 1, and then each class's y - p and p (1 - p)
   */
  Tree(
      List<byte[]> columns,
      int[] allowed,
      int[] rows,
      double[] moments,
      int classes,
      Blocks blocks) {
    this.classes = classes;
    Arrays.fill(cuts, Cut.NONE);
    int[] places = new int[rows.length];
    for (int nodes = 1; nodes < LEAVES; nodes *= 2) {
      Level level = new Level(nodes, rows, places, moments);
      long work = (long) allowed.length * (rows.length + nodes * LayersPolicy.BINS) * width();
      for (Cut[] found :
          blocks.map(
              allowed.length,
              work,
              (from, to) -> level.search(columns, Arrays.copyOfRange(allowed, from, to)))) {
        for (int node = 0; node < nodes; node++) {
          cuts[nodes + node] =
              found[node].gain > cuts[nodes + node].gain ? found[node] : cuts[nodes + node];
        }
      }
      for (int i = 0; i < rows.length; i++) {
        places[i] = child(nodes + places[i], columns, rows[i]) - 2 * nodes;
      }
    }
    double[] sums = new Level(LEAVES, rows, places, moments).totals;
    leaves = new double[LEAVES * classes];
    for (int at = 0; at < leaves.length; at++) {
      int slope = at / classes * width() + 1 + 2 * (at % classes);
      leaves[at] = sums[slope] / (sums[slope + 1] + LayersPolicy.LEAF_PENALTY);
    }
  }

  /** Adds a multiple of a row's leaf to its logits. */
  void addTo(double[] logits, double factor, List<byte[]> columns, int row) {
    int node = 1;
    while (node < LEAVES) {
      node = child(node, columns, row);
    }
    for (int label = 0; label < classes; label++) {
      logits[row * classes + label] += factor * leaves[(node - LEAVES) * classes + label];
    }
  }

  private int child(int node, List<byte[]> columns, int row) {
    return 2 * node + (columns.get(cuts[node].column)[row] > cuts[node].last ? 1 : 0);
  }

  private int width() {
    return 1 + 2 * classes;
  }

  /** The nodes of one depth, and the place among them of each row. */
  private final class Level {
    final double[] totals;
    private final int width = width();
    private final int nodes;
    private final int[] rows;
    private final int[] places;
    private final double[] moments;

    Level(int nodes, int[] rows, int[] places, double[] moments) {
      this.nodes = nodes;
      this.rows = rows;
      this.places = places;
      this.moments = moments;
      totals = new double[nodes * width];
      for (int i = 0; i < rows.length; i++) {
        add(moments, i * width, totals, places[i] * width);
      }
    }

    /** Returns each node's best cut in some columns. */
    Cut[] search(List<byte[]> columns, int[] some) {
      Cut[] best = new Cut[nodes];
      Arrays.fill(best, Cut.NONE);
      double[] histogram = new double[nodes * LayersPolicy.BINS * width];
      for (int column : some) {
        count(columns.get(column), histogram);
        for (int node = 0; node < nodes; node++) {
          best[node] = improve(best[node], column, histogram, node);
        }
      }
      return best;
    }

    private void count(byte[] bins, double[] histogram) {
      Arrays.fill(histogram, 0);
      for (int i = 0; i < rows.length; i++) {
        add(moments, i * width, histogram, (places[i] * LayersPolicy.BINS + bins[rows[i]]) * width);
      }
    }

    private Cut improve(Cut best, int column, double[] histogram, int node) {
      double[] left = new double[width];
      double whole = fit(left, node);
      Cut found = best;
      for (int bin = 0; bin < LayersPolicy.BINS; bin++) {
        int at = (node * LayersPolicy.BINS + bin) * width;
        if (histogram[at] > 0) {
          add(histogram, at, left, 0);
          if (Math.min(left[0], totals[node * width] - left[0]) >= LayersPolicy.LEAF_ROWS) {
            double gain = fit(left, node) - whole;
            found = gain > found.gain ? new Cut(column, bin, gain) : found;
          }
        }
      }
      return found;
    }

    /** Returns twice the decrease in the loss that Newton steps on a node's two parts predict. */
    private double fit(double[] left, int node) {
      double sum = 0;
      for (int at = 1; at < width; at += 2) {
        double slope = totals[node * width + at] - left[at];
        double curvature = totals[node * width + at + 1] - left[at + 1];
        sum +=
            left[at] * left[at] / (left[at + 1] + LayersPolicy.LEAF_PENALTY)
                + slope * slope / (curvature + LayersPolicy.LEAF_PENALTY);
      }
      return sum;
    }

    private void add(double[] from, int at, double[] to, int first) {
      for (int k = 0; k < width; k++) {
        to[first + k] += from[at + k];
      }
    }
  }
}
