package dev.biwolfe.internal.spectrum;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;

/** A symmetric tridiagonal matrix T that grows row by row, and is positive beside its diagonal. */
final class Tridiagonal {
  private static final int BISECTIONS = 54;
  private static final int INVERSE_ITERATIONS = 3;

  private final double[] diagonal;

  /** Each row's entry left of the diagonal. */
  private final double[] left;

  private int size;
  private double normBound;

  Tridiagonal(int capacity) {
    diagonal = new double[capacity];
    left = new double[capacity];
  }

  void addRow(double leftEntry, double diagonalEntry) {
    double above = size == 0 ? 0 : left[size - 1] + Math.abs(diagonal[size - 1]);
    normBound = Math.max(normBound, leftEntry + Math.max(above, Math.abs(diagonalEntry)));
    left[size] = leftEntry;
    diagonal[size++] = diagonalEntry;
  }

  /** Returns a bound on the absolute eigenvalues. */
  double normBound() {
    return normBound;
  }

  /**
   * Returns the unit eigenvector of the greatest eigenvalue, by inverse iteration with a shift just
   * above that. The solves add only positive numbers, so no entry loses digits.
   */
  double[] topEigenvector() {
    double[] vector = new double[size];
    Arrays.fill(vector, 1);
    if (size == 1) {
      return vector;
    }
    double[] pivots = new double[size];
    double low = -normBound;
    double high = 2 * normBound;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (factor(middle, pivots)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    factor(high + Math.ulp(normBound), pivots);
    for (int k = 0; k < INVERSE_ITERATIONS; k++) {
      solve(pivots, vector);
      Vectors.withNorm(vector, 2, 1);
    }
    return vector;
  }

  /** Writes the pivots of shift I - T, and returns whether that is positive definite. */
  private boolean factor(double shift, double[] pivots) {
    for (int i = 0; i < size; i++) {
      pivots[i] = shift - diagonal[i] - (i == 0 ? 0 : left[i] * left[i] / pivots[i - 1]);
      if (pivots[i] <= 0) {
        return false;
      }
    }
    return true;
  }

  private void solve(double[] pivots, double[] vector) {
    for (int i = 1; i < size; i++) {
      vector[i] += left[i] / pivots[i - 1] * vector[i - 1];
    }
    for (int i = size - 1; i >= 0; i--) {
      vector[i] = (vector[i] + (i + 1 < size ? left[i + 1] * vector[i + 1] : 0)) / pivots[i];
    }
  }
}
