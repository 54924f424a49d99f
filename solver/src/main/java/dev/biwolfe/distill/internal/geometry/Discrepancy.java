package dev.biwolfe.distill.internal.geometry;

import java.util.Arrays;

/**
 * The squared distance between the kernel means of a herd's rows and of its weighted members, times
 * the herd's share of the budget.
 */
final class Discrepancy implements SpreadLoss {
  private final int first;
  private final int anchors;
  private final int budget;
  private final double[] means;
  private final float[] kernel;

  /** Creates the loss of the members that are numbered from {@code first} on. */
  Discrepancy(Herd herd, int first, int budget) {
    this.first = first;
    this.budget = budget;
    anchors = herd.cells.size();
    int[] rows = herd.cells.stream().flatMapToInt(Arrays::stream).toArray();
    means = Arrays.stream(rows).mapToDouble(row -> herd.means[row]).toArray();
    kernel = new float[rows.length * rows.length];
    double[] values = herd.kernel(rows);
    for (int i = 0, at = 0; i < rows.length; i++) {
      for (int other : rows) {
        kernel[at++] = (float) values[i * herd.means.length + other];
      }
    }
  }

  @Override
  public void addGradient(double[] weights, double[] gradient) {
    for (int i = 0; i < means.length; i++) {
      gradient[first + i] += 2.0 / budget * (covered(i, weights) / anchors - means[i]);
    }
  }

  private double covered(int member, double[] weights) {
    double sum = 0;
    for (int j = 0; j < means.length; j++) {
      sum += kernel[member * means.length + j] * weights[first + j];
    }
    return sum;
  }
}
