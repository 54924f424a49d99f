package dev.biwolfe.internal.vectors;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Minimizes a small convex quadratic over weights that sum to 1, by an active-set method. */
public final class SimplexQuadratic {
  /** The share of the largest curvature that every direction gains, so that none is flat. */
  private static final double RIDGE = 1e-14;

  private SimplexQuadratic() {}

  /**
   * Moves the weights to the minimum.
   *
   * @param gradient the quadratic's at the given weights, which follows them
   */
  public static void minimize(double[][] hessian, double[] gradient, double[] weights) {
    int entering = -1;
    for (int step = 0; step < 10 * weights.length; step++) {
      int extra = entering;
      int[] face =
          IntStream.range(0, weights.length).filter(i -> weights[i] > 0 || i == extra).toArray();
      double[] direction = newtonStep(hessian, gradient, face);
      double size = 1;
      int leaving = -1;
      for (int k = 0; k < face.length; k++) {
        if (weights[face[k]] + size * direction[k] < 0) {
          size = -weights[face[k]] / direction[k];
          leaving = face[k];
        }
      }
      for (int k = 0; k < face.length; k++) {
        weights[face[k]] =
            face[k] == leaving ? 0 : Math.max(0, weights[face[k]] + size * direction[k]);
        Vectors.addTo(gradient, size * direction[k], hessian[face[k]]);
      }
      entering = leaving < 0 ? Vectors.argmax(Vectors.times(gradient, -1), 0, gradient.length) : -1;
      if (size == 0 || (entering >= 0 && weights[entering] > 0)) {
        return;
      }
    }
  }

  /** Returns the step to the minimum on a face. Its last weight makes up for the others. */
  private static double[] newtonStep(double[][] hessian, double[] gradient, int[] face) {
    int n = face.length - 1;
    int last = face[n];
    double largest = Arrays.stream(face).mapToDouble(i -> hessian[i][i]).max().orElseThrow();
    double[][] reduced = new double[n][n];
    double[] right = new double[n];
    for (int a = 0; a < n; a++) {
      for (int b = a; b < n; b++) {
        reduced[a][b] =
            hessian[face[a]][face[b]]
                - hessian[face[a]][last]
                - hessian[last][face[b]]
                + hessian[last][last];
      }
      right[a] = gradient[last] - gradient[face[a]];
      reduced[a][a] += RIDGE * (face.length * largest + Math.abs(right[a])) + Double.MIN_NORMAL;
    }
    double[] step = Arrays.copyOf(NormalEquations.solve(reduced, right), n + 1);
    step[n] = -Arrays.stream(step).sum();
    return step;
  }
}
