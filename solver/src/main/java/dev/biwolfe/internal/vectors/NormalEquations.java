package dev.biwolfe.internal.vectors;

/** Solves the small symmetric systems of least-squares fits. */
public final class NormalEquations {
  private NormalEquations() {}

  /**
   * Overwrites a positive definite matrix's upper triangle, and the right side with the solution.
   */
  public static double[] solve(double[][] gram, double[] right) {
    int n = right.length;
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        double factor = gram[i][j] / gram[i][i];
        right[j] -= factor * right[i];
        for (int k = j; k < n; k++) {
          gram[j][k] -= factor * gram[i][k];
        }
      }
    }
    return solveTriangle(gram, right);
  }

  /** Overwrites the right side with the solution for an upper triangle. */
  public static double[] solveTriangle(double[][] upper, double[] right) {
    for (int i = right.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < right.length; j++) {
        right[i] -= upper[i][j] * right[j];
      }
      right[i] /= upper[i][i];
    }
    return right;
  }
}
