package dev.biwolfe.sets;

import dev.biwolfe.internal.spectrum.DenseMatrix;
import dev.biwolfe.internal.spectrum.LeadingSpectrum;
import dev.biwolfe.internal.spectrum.Spectrum;
import dev.biwolfe.internal.vectors.Projections;
import dev.biwolfe.internal.vectors.Vectors;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The symmetric, positive semidefinite matrices of one trace. An extreme point has rank one. */
record Spectrahedron(int n, double trace) implements MatrixSet {
  /** A relative miss below this is within the error of its own measurement. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  @Override
  public int dimension() {
    return n * n;
  }

  @Override
  public Vertex minimize(Cost cost) {
    return along(DenseMatrix.of(cost.toArray(), n).lowestDirection());
  }

  private Vertex along(double[] unit) {
    return Vertex.of(against(new Spectrum.Part(1, unit, unit)));
  }

  @Override
  public double[] against(Spectrum.Part term) {
    return Mixtures.clamped(this, term.entries(trace));
  }

  @Override
  public LeadingSpectrum newSpectrum() {
    return new LeadingSpectrum(n, n, true);
  }

  @Override
  public double[] shrink(double[] values) {
    return Projections.ontoSimplex(values, trace);
  }

  /** Gives the terms of the eigenvalue decomposition. */
  @Override
  public List<Atom> decompose(double[] point) {
    return Mixtures.normalized(
        newSpectrum().ofLowRank(point).parts().stream()
            .map(term -> new Atom(along(term.left()), term.value() / trace))
            .toList());
  }

  /** Lifts a slightly negative eigenvalue by a multiple of the identity, and restores the trace. */
  @Override
  public double[] admit(double[] point) {
    double[] matrix = symmetric(Admission.withinBounds(this, point));
    double sum = IntStream.range(0, n).mapToDouble(i -> matrix[i * n + i]).sum();
    if (Math.abs(sum - trace) > Admission.TOLERANCE * trace) {
      throw Admission.outside(this, "its trace is " + sum + ", not " + trace);
    }
    double lowest = DenseMatrix.of(matrix, n).lowestEigenvalue();
    if (lowest < -Admission.TOLERANCE * trace) {
      throw Admission.outside(this, "it has the negative eigenvalue " + lowest);
    }
    if (Math.max(-lowest, Math.abs(sum - trace)) <= ROUNDING * trace) {
      return matrix;
    }
    double lift = Math.max(0, -lowest);
    for (int i = 0; i < n; i++) {
      matrix[i * n + i] += lift;
    }
    return Mixtures.clamped(this, Vectors.times(matrix, trace / (sum + n * lift)));
  }

  private double[] symmetric(double[] matrix) {
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        double above = matrix[i * n + j];
        double below = matrix[j * n + i];
        if (Math.abs(above - below) > Admission.TOLERANCE * trace) {
          throw Admission.outside(
              this,
              "it is not symmetric: entry (%s, %s) is %s, and entry (%s, %s) is %s"
                  .formatted(i, j, above, j, i, below));
        }
        matrix[i * n + j] = (above + below) / 2;
        matrix[j * n + i] = (above + below) / 2;
      }
    }
    return matrix;
  }

  @Override
  public double[] center() {
    return IntStream.range(0, dimension())
        .mapToDouble(at -> isDiagonal(at) ? trace / n : 0)
        .toArray();
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this, random, () -> along(Vectors.withNorm(Mixtures.gaussian(n, random), 2, 1)));
  }

  @Override
  public double diameter() {
    return n == 1 ? 0 : Math.sqrt(2) * trace;
  }

  @Override
  public double lowerBound(int coordinate) {
    return isDiagonal(coordinate) ? 0 : -trace / 2;
  }

  @Override
  public double upperBound(int coordinate) {
    return isDiagonal(coordinate) ? trace : trace / 2;
  }

  private boolean isDiagonal(int coordinate) {
    return coordinate % (n + 1) == 0;
  }

  @Override
  public String toString() {
    return "the spectrahedron of %s by %s matrices with trace %s".formatted(n, n, trace);
  }
}
