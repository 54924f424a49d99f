package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.sets.Vertex;

/** A point with its value and gradient, in arrays that are used again. */
public final class EvaluatedPoint {
  public final double[] point;
  public final double[] gradient;
  public double value;

  public EvaluatedPoint(int dimension) {
    point = new double[dimension];
    gradient = new double[dimension];
  }

  public EvaluatedPoint copy() {
    EvaluatedPoint copy = new EvaluatedPoint(point.length);
    System.arraycopy(point, 0, copy.point, 0, point.length);
    System.arraycopy(gradient, 0, copy.gradient, 0, point.length);
    copy.value = value;
    return copy;
  }

  /**
   * Returns {@code gradient . (point - vertex)}. Subtracting first keeps a small gap accurate
   * beside a large gradient.
   */
  static double gap(double[] gradient, double[] point, Vertex vertex) {
    double sum = 0;
    int next = 0;
    for (int k = 0; k < vertex.size(); k++) {
      for (int index = vertex.index(k); next < index; next++) {
        sum += gradient[next] * point[next];
      }
      sum += gradient[next] * (point[next] - vertex.value(k));
      next++;
    }
    for (; next < point.length; next++) {
      sum += gradient[next] * point[next];
    }
    return sum;
  }
}
