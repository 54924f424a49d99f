package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;

/**
 * Plain loops over the pairs {@code from} to {@code to} of a graph's run. A pair (i, j) has its row
 * i in a window that starts its block at {@code baseRow}, and tables have an entry a pattern.
 */
public class RunLoops {
  RunLoops() {}

  /** Adds each pair's weight to the entry i of a vector. */
  public final void addWeights(Run run, int baseRow, double[] weights, double[] sums) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    for (int k = run.from(), to = run.to(); k != to; k++) {
      sums[ORIGIN + baseRow + Pairs.row(pairs[k])] += weights[codes[k]];
    }
  }

  /** Subtracts {@code scale weight x_j} from {@code out_i}. */
  public void subtract(
      Run run,
      int from,
      int to,
      int baseRow,
      double scale,
      double[] weights,
      PaddedRows x,
      PaddedRows out) {
    double[] source = x.data();
    double[] target = out.data();
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    int baseColumn = run.baseColumn();
    int width = x.columns();
    int stride = x.stride();
    for (int k = from; k != to; k++) {
      int i = ORIGIN + stride * (baseRow + Pairs.row(pairs[k]));
      int j = ORIGIN + stride * (baseColumn + Pairs.column(pairs[k]));
      double weight = scale * weights[codes[k]];
      for (int c = 0; c != width; c++) {
        target[i + c] -= weight * source[j + c];
      }
    }
  }

  /** Adds {@code factor (u_i - u_j) . (x_i - x_j)} to the sum of the pair's pattern. */
  public void addDots(
      Run run,
      int from,
      int to,
      int baseRow,
      double factor,
      PaddedRows u,
      PaddedRows x,
      double[] sums) {
    double[] left = u.data();
    double[] right = x.data();
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    int baseColumn = run.baseColumn();
    int width = x.columns();
    int stride = x.stride();
    for (int k = from; k != to; k++) {
      int i = ORIGIN + stride * (baseRow + Pairs.row(pairs[k]));
      int j = ORIGIN + stride * (baseColumn + Pairs.column(pairs[k]));
      double sum = 0;
      for (int c = 0; c != width; c++) {
        sum += (left[i + c] - left[j + c]) * (right[i + c] - right[j + c]);
      }
      sums[codes[k]] += factor * sum;
    }
  }

  /**
   * Returns whether {@link FloatRuns} and {@link FloatRows} can run, and gain for these columns.
   */
  public boolean gainsFromSingle(int columns) {
    return false;
  }
}
