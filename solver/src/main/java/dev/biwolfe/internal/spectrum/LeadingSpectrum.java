package dev.biwolfe.internal.spectrum;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows the leading singular values of a series of matrices, or the greatest eigenvalues of
 * symmetric ones, by block iteration from the vectors of the last. It keeps a few more vectors than
 * its caller uses, so a matrix of low rank never gets a full decomposition.
 */
public final class LeadingSpectrum {
  /** The vectors kept beyond those in use. They speed the iteration, and let the rank grow. */
  private static final int SPARE = 5;

  /** The iteration ends once the values in use change by this share of their last change. */
  private static final double SETTLED = 0.01;

  private static final double ROUNDING = 1e-14;

  private final int rows;
  private final int columns;
  private final boolean symmetric;
  private final SplittableRandom random = new SplittableRandom(0);

  /** The right vectors of the latest result. */
  private List<double[]> block = List.of();

  private int size = SPARE;

  public LeadingSpectrum(int rows, int columns, boolean symmetric) {
    this.rows = rows;
    this.columns = columns;
    this.symmetric = symmetric;
  }

  /** Returns the terms of a matrix that are more than rounding. */
  public Spectrum ofLowRank(double[] entries) {
    while (true) {
      int tried = size;
      Spectrum found = iterate(entries, LeadingSpectrum::significant, 50);
      double[] values = significant(found.values());
      if (rank(values) < tried || tried >= Math.min(rows, columns)) {
        return new Spectrum(found.parts().subList(0, rank(values)));
      }
      size = 2 * tried;
    }
  }

  private static double[] significant(double[] values) {
    return Arrays.stream(values)
        .map(value -> value > 100 * ROUNDING * values[0] ? value : 0)
        .toArray();
  }

  /**
   * Returns a matrix's leading terms with new values, as a projection needs. The rank can grow by
   * half in one call, and the result is inexact if it had to grow more.
   *
   * @param shrink maps falling values to the new ones, of which the last are 0 where it can be
   */
  public double[] shrunk(double[] entries, UnaryOperator<double[]> shrink) {
    Spectrum found = iterate(entries, shrink, 2);
    return found.sum(shrink.apply(found.values()));
  }

  /** Does the same in as many calls as it takes to be exact. */
  public double[] shrunkExactly(double[] entries, UnaryOperator<double[]> shrink) {
    while (true) {
      Spectrum found = iterate(entries, shrink, 1000);
      double[] values = shrink.apply(found.values());
      if (rank(values) < values.length || values.length >= Math.min(rows, columns)) {
        return found.sum(values);
      }
    }
  }

  /** Returns the leading term of another matrix within the latest vectors, if there are few. */
  public Optional<Spectrum.Part> leadingWithinBlock(double[] entries, double sign) {
    if (block.isEmpty() || block.size() > Math.min(rows, columns) / 4) {
      return Optional.empty();
    }
    DenseMatrix matrix = DenseMatrix.of(entries, columns);
    return Optional.of(
        (symmetric ? eigenpairs(matrix.symmetricPart(sign), block) : singularPairs(matrix, block))
            .parts()
            .get(0));
  }

  private Spectrum iterate(double[] entries, UnaryOperator<double[]> shrink, int mostSweeps) {
    DenseMatrix matrix =
        symmetric
            ? DenseMatrix.of(entries, columns).symmetricPart(1)
            : DenseMatrix.of(entries, columns);
    int count = Math.min(size, Math.min(rows, columns));
    double total = Double.NaN;
    double change = Double.NaN;
    for (int sweep = 1; ; sweep++) {
      List<double[]> start = completed(block, count, columns);
      Spectrum found =
          symmetric ? eigenpairs(matrix, krylovSpace(matrix, start)) : singularPairs(matrix, start);
      found = new Spectrum(found.parts().subList(0, count));
      block = found.parts().stream().map(Spectrum.Part::right).toList();
      int rank = rank(shrink.apply(found.values()));
      double sum = Arrays.stream(found.values(), 0, rank).sum();
      double enough = mostSweeps > 10 ? 0 : SETTLED * change;
      change = Math.abs(sum - total);
      total = sum;
      if (sweep == mostSweeps || change <= enough || change <= ROUNDING * Math.abs(sum)) {
        size = rank + Math.max(SPARE, rank == count ? rank / 2 : 0);
        return found;
      }
    }
  }

  private static int rank(double[] values) {
    return (int) Arrays.stream(values).filter(value -> value > 0).count();
  }

  /**
   * With Q a basis of A's products with the block, A is nearly Q Qᵀ A, whose last factor is small.
   */
  private Spectrum singularPairs(DenseMatrix matrix, List<double[]> start) {
    List<double[]> basis = completed(matrix.times(start), start.size(), rows);
    double[][] left = basis.toArray(double[][]::new);
    double[][] right = matrix.transposedTimes(basis).toArray(double[][]::new);
    double[] values = Jacobi.singularValues(right, left);
    return Spectrum.sorted(
        IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    new Spectrum.Part(
                        values[k] / matrix.scale(), left[k], Vectors.withNorm(right[k], 2, 1))));
  }

  /** Powers alone would find the eigenvalues of the greatest size, which may be negative. */
  private List<double[]> krylovSpace(DenseMatrix matrix, List<double[]> start) {
    List<double[]> space = start;
    for (int power = 0; power < 2 && space.size() < columns; power++) {
      List<double[]> products =
          matrix.times(space.subList(space.size() - start.size(), space.size()));
      space =
          completed(
              Stream.concat(space.stream(), products.stream()).toList(),
              Math.min(columns, space.size() + start.size()),
              columns);
    }
    return space;
  }

  /**
   * The Rayleigh-Ritz method. Shifted to be positive, the small matrix has its eigenvalues as
   * singular values.
   */
  private static Spectrum eigenpairs(DenseMatrix matrix, List<double[]> basis) {
    double[][] small =
        matrix.times(basis).stream()
            .map(
                product ->
                    basis.stream().mapToDouble(vector -> Vectors.dot(vector, product)).toArray())
            .toArray(double[][]::new);
    double shift =
        1.5
            * Arrays.stream(small)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .max()
                .orElseThrow();
    IntStream.range(0, small.length).forEach(k -> small[k][k] += shift);
    double[][] vectors = basis.stream().map(double[]::clone).toArray(double[][]::new);
    double[] values = Jacobi.singularValues(small, vectors);
    return Spectrum.sorted(
        IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    new Spectrum.Part(
                        (values[k] - shift) / matrix.scale(), vectors[k], vectors[k])));
  }

  /**
   * Returns an orthonormal basis of the first vectors, with random ones for any that are missing or
   * dependent.
   */
  private List<double[]> completed(List<double[]> vectors, int count, int length) {
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; basis.size() < count; k++) {
      double[] next =
          k < vectors.size()
              ? Vectors.rescaled(vectors.get(k))
              : random.doubles(length, -1, 1).toArray();
      double before = Vectors.dot(next, next);
      Vectors.orthogonalize(next, basis);
      double after = Vectors.dot(next, next);
      if (after > ROUNDING * ROUNDING * before) {
        basis.add(Vectors.times(next, 1 / Math.sqrt(after)));
      }
    }
    return basis;
  }
}
