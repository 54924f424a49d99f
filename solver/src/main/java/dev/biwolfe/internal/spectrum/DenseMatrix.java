package dev.biwolfe.internal.spectrum;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;

/** A finite matrix of any scale, with the parts of its spectrum that the matrix sets need. */
public final class DenseMatrix {
  /** Unit vectors u and v for which uᵀ A v is greatest. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record SingularPair(double[] left, double[] right) {}

  /** The rows times {@link #scale}, so that no product overflows or vanishes. */
  private final double[][] rows;

  private final double scale;

  private DenseMatrix(double[][] rows, double scale) {
    this.rows = rows;
    this.scale = scale;
  }

  /** Returns the matrix with these entries, row by row. */
  public static DenseMatrix of(double[] entries, int columns) {
    double scale = Vectors.unitScale(entries);
    double[][] rows = new double[entries.length / columns][columns];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        rows[i][j] = scale * entries[i * columns + j];
      }
    }
    return new DenseMatrix(rows, scale);
  }

  /**
   * Returns the unit vector v for which vᵀ A v is least. A is square, and need not be symmetric.
   */
  public double[] lowestDirection() {
    int n = rows.length;
    double[] opposite = new double[n * n];
    Arrays.setAll(opposite, at -> -rows[at / n][at % n] - rows[at % n][at / n]);
    DenseMatrix symmetric = of(opposite, n);
    return Lanczos.topEigenvector(n, symmetric::times, symmetric.seed());
  }

  /** Returns the least eigenvalue of the symmetric part of a square matrix. */
  public double lowestEigenvalue() {
    double[] direction = lowestDirection();
    return Vectors.dot(direction, times(direction)) / scale;
  }

  /** Returns the singular vectors of the greatest singular value. */
  public SingularPair topSingularPair() {
    if (isTall()) {
      double[] right = Lanczos.topEigenvector(columns(), v -> transposedTimes(times(v)), seed());
      return new SingularPair(Vectors.withNorm(times(right), 2, 1), right);
    }
    double[] left = Lanczos.topEigenvector(rows.length, u -> times(transposedTimes(u)), seed());
    return new SingularPair(left, Vectors.withNorm(transposedTimes(left), 2, 1));
  }

  /** Returns the sum of the singular values. */
  public double nuclearNorm() {
    double[][] fewer = new double[Math.min(rows.length, columns())][];
    Arrays.setAll(fewer, k -> isTall() ? column(k) : rows[k].clone());
    return Arrays.stream(Jacobi.singularValues(fewer)).sum() / scale;
  }

  private int columns() {
    return rows[0].length;
  }

  private boolean isTall() {
    return rows.length > columns();
  }

  private double[] column(int j) {
    return Arrays.stream(rows).mapToDouble(row -> row[j]).toArray();
  }

  private long seed() {
    long seed = 0;
    for (double[] row : rows) {
      for (double entry : row) {
        // The rotation carries signs and exponents, all that round numbers have, to the low bits.
        seed = 31 * Long.rotateLeft(seed, 17) + Double.doubleToLongBits(entry);
      }
    }
    return seed;
  }

  private double[] times(double[] vector) {
    double[] product = new double[rows.length];
    Arrays.setAll(product, i -> Vectors.dot(rows[i], vector));
    return product;
  }

  private double[] transposedTimes(double[] vector) {
    double[] product = new double[columns()];
    for (int i = 0; i < rows.length; i++) {
      Vectors.addTo(product, vector[i], rows[i]);
    }
    return product;
  }
}
