package dev.biwolfe.internal.spectrum;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import java.util.Arrays;

/**
 * The one-sided Jacobi method: rotates pairs of rows until all are orthogonal. Unlike the roots of
 * the eigenvalues of A Aᵀ, their lengths give a singular value of zero to rounding.
 */
final class Jacobi {
  /** The cosine between two rows that rounding may leave. */
  private static final double ORTHOGONAL = 1e-14;

  private static final double ROUNDING = Math.ulp(1.0);
  private static final int MOST_SWEEPS = 60;

  private Jacobi() {}

  /**
   * Makes the rows orthogonal, and returns their lengths. They are of moderate size, and no more
   * than the columns.
   *
   * @param companions get the same rotations
   */
  static double[] singularValues(double[][] rows, double[][] companions) {
    double[] squares = squares(rows);
    double negligible = ROUNDING * ROUNDING * Arrays.stream(squares).max().orElseThrow();
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int a = 0; a < rows.length; a++) {
        for (int b = a + 1; b < rows.length; b++) {
          if (Math.min(squares[a], squares[b]) > negligible) {
            rotated |= rotate(rows, companions, squares, a, b);
          }
        }
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private static double[] squares(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> dot(row, row)).toArray();
  }

  /** Makes two rows orthogonal, and returns false if they already were. */
  private static boolean rotate(
      double[][] rows, double[][] companions, double[] squares, int a, int b) {
    double[] first = rows[a];
    double[] second = rows[b];
    double overlap = dot(first, second);
    if (Math.abs(overlap) <= ORTHOGONAL * Math.sqrt(squares[a] * squares[b])) {
      return false;
    }
    double cotangent = (squares[b] - squares[a]) / (2 * overlap);
    double tangent = 1 / (cotangent + Math.copySign(Math.hypot(1, cotangent), cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double sine = cosine * tangent;
    turn(first, second, cosine, sine);
    turn(companions[a], companions[b], cosine, sine);
    squares[a] = dot(first, first);
    squares[b] = dot(second, second);
    return true;
  }

  private static void turn(double[] first, double[] second, double cosine, double sine) {
    for (int j = 0; j < first.length; j++) {
      double kept = first[j];
      first[j] = cosine * kept - sine * second[j];
      second[j] = sine * kept + cosine * second[j];
    }
  }
}
