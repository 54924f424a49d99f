package dev.biwolfe.internal.spectrum;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;
import java.util.List;

/** A finite matrix of any scale, with the parts of its spectrum that the matrix sets need. */
public final class DenseMatrix {
  /** Unit vectors u and v for which uᵀ A v is greatest. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record SingularPair(double[] left, double[] right) {}

  private final double[] entries;
  private final int rows;
  private final int columns;

  /** The factor on all entries, so that no product overflows or vanishes. */
  private final double scale;

  private DenseMatrix(double[] entries, int columns) {
    this.entries = entries;
    this.columns = columns;
    rows = entries.length / columns;
    scale = Vectors.unitScale(entries);
  }

  /** Returns a view of these entries, row by row. */
  public static DenseMatrix of(double[] entries, int columns) {
    return new DenseMatrix(entries, columns);
  }

  /**
   * Returns the unit vector v for which vᵀ A v is least. A is square, and need not be symmetric.
   */
  public double[] lowestDirection() {
    DenseMatrix symmetric = symmetricPart(-1);
    return Lanczos.topEigenvector(rows, vector -> symmetric.times(vector), symmetric.seed());
  }

  /** Returns the mean of a square matrix and its transpose, with a sign. */
  DenseMatrix symmetricPart(double sign) {
    double[] mean = new double[entries.length];
    Arrays.setAll(mean, at -> sign * (entries[at] / 2 + entries[at % rows * rows + at / rows] / 2));
    return of(mean, rows);
  }

  /** Returns the factor by which all products are too large. */
  double scale() {
    return scale;
  }

  /** Returns the products with some vectors, in one pass over the matrix. */
  List<double[]> times(List<double[]> vectors) {
    double[][] products = new double[vectors.size()][rows];
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      load(i, row);
      for (int k = 0; k < products.length; k++) {
        products[k][i] = interleavedDot(row, vectors.get(k));
      }
    }
    return List.of(products);
  }

  /** Does the same with the transpose. */
  List<double[]> transposedTimes(List<double[]> vectors) {
    double[][] products = new double[vectors.size()][columns];
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      load(i, row);
      for (int k = 0; k < products.length; k++) {
        Vectors.addTo(products[k], vectors.get(k)[i], row);
      }
    }
    return List.of(products);
  }

  /** Four sums do not wait for each other. */
  private static double interleavedDot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int j = 0;
    for (; j + 3 < a.length; j += 4) {
      first += a[j] * b[j];
      second += a[j + 1] * b[j + 1];
      third += a[j + 2] * b[j + 2];
      fourth += a[j + 3] * b[j + 3];
    }
    for (; j < a.length; j++) {
      first += a[j] * b[j];
    }
    return (first + second) + (third + fourth);
  }

  /** Returns the least eigenvalue of the symmetric part of a square matrix. */
  public double lowestEigenvalue() {
    double[] direction = lowestDirection();
    return Vectors.dot(direction, times(direction)) / scale;
  }

  /** Returns the singular vectors of the greatest singular value. */
  public SingularPair topSingularPair() {
    if (isTall()) {
      double[] right = Lanczos.topEigenvector(columns, v -> transposedTimes(times(v)), seed());
      return new SingularPair(Vectors.withNorm(times(right), 2, 1), right);
    }
    double[] left = Lanczos.topEigenvector(rows, u -> times(transposedTimes(u)), seed());
    return new SingularPair(left, Vectors.withNorm(transposedTimes(left), 2, 1));
  }

  private void load(int i, double[] row) {
    for (int j = 0; j < columns; j++) {
      row[j] = scale * entries[i * columns + j];
    }
  }

  private boolean isTall() {
    return rows > columns;
  }

  private long seed() {
    long seed = 0;
    for (double entry : entries) {
      // The rotation carries signs and exponents, all that round numbers have, to the low bits.
      seed = 31 * Long.rotateLeft(seed, 17) + Double.doubleToLongBits(entry);
    }
    return seed;
  }

  private double[] times(double[] vector) {
    return times(List.of(vector)).get(0);
  }

  private double[] transposedTimes(double[] vector) {
    return transposedTimes(List.of(vector)).get(0);
  }
}
