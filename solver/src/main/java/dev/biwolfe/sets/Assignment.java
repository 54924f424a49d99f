package dev.biwolfe.sets;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cheapest matching of rows to columns, by shortest augmenting paths. Matching one row takes time
 * quadratic in their number. An entry of infinite cost is never used.
 */
final class Assignment {
  private static final int NONE = -1;

  private final int n;
  private final double[] cost;

  /** The dual solution: no entry costs less than its two prices, and a matched one just that. */
  private final double[] rowPrice;

  private final double[] columnPrice;
  private final int[] columnOf;
  private final int[] rowOf;

  /** Takes the costs over, row by row. Sums of the finite ones must not overflow. */
  Assignment(int n, double[] cost) {
    this.n = n;
    this.cost = cost;
    rowPrice = new double[n];
    columnPrice = new double[n];
    columnOf = new int[n];
    rowOf = new int[n];
    Arrays.fill(columnOf, NONE);
    Arrays.fill(rowOf, NONE);
  }

  /** Matches the rows that have no column, and returns false if the allowed entries cannot. */
  boolean complete() {
    for (int row = 0; row < n; row++) {
      if (columnOf[row] == NONE && !match(row)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the matched entries of a complete matching, by rising index. */
  int[] entries() {
    return IntStream.range(0, n).map(row -> row * n + columnOf[row]).toArray();
  }

  /** Takes a matched entry out of the matching for good. */
  void forbid(int entry) {
    cost[entry] = Double.POSITIVE_INFINITY;
    columnOf[entry / n] = NONE;
    rowOf[entry % n] = NONE;
  }

  /** Returns what an entry costs beyond its prices, which is exactly 0 if it is matched. */
  double surcharge(int entry) {
    int row = entry / n;
    int column = entry % n;
    return columnOf[row] == column
        ? 0
        : Math.max(0, cost[entry] - rowPrice[row] - columnPrice[column]);
  }

  /** Dijkstra's search from a row to the nearest free column. */
  private boolean match(int start) {
    double[] distance = new double[n];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] reachedFrom = new int[n];
    boolean[] settled = new boolean[n];
    int row = start;
    double travelled = 0;
    while (true) {
      int nearest = NONE;
      double least = Double.POSITIVE_INFINITY;
      for (int column = 0; column < n; column++) {
        if (settled[column]) {
          continue;
        }
        double via = cost[row * n + column] - rowPrice[row] - columnPrice[column] + travelled;
        if (via < distance[column]) {
          distance[column] = via;
          reachedFrom[column] = row;
        }
        if (distance[column] < least) {
          least = distance[column];
          nearest = column;
        }
      }
      if (nearest == NONE) {
        return false;
      }
      travelled = least;
      if (rowOf[nearest] == NONE) {
        reprice(start, travelled, distance, settled);
        augment(nearest, reachedFrom);
        return true;
      }
      settled[nearest] = true;
      row = rowOf[nearest];
    }
  }

  private void reprice(int start, double length, double[] distance, boolean[] settled) {
    rowPrice[start] += length;
    for (int column = 0; column < n; column++) {
      if (settled[column]) {
        rowPrice[rowOf[column]] += length - distance[column];
        columnPrice[column] -= length - distance[column];
      }
    }
  }

  private void augment(int end, int[] reachedFrom) {
    int column = end;
    while (column != NONE) {
      int row = reachedFrom[column];
      int freed = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = freed;
    }
  }
}
