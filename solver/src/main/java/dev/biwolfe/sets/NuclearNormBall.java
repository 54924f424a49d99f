package dev.biwolfe.sets;

import dev.biwolfe.internal.spectrum.DenseMatrix;
import dev.biwolfe.internal.spectrum.LeadingSpectrum;
import dev.biwolfe.internal.spectrum.Spectrum;
import dev.biwolfe.internal.vectors.Projections;
import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The matrices whose singular values sum to at most a radius. An extreme point has rank one. */
record NuclearNormBall(int rows, int columns, double radius) implements NormBall, MatrixSet {
  @Override
  public int dimension() {
    return rows * columns;
  }

  @Override
  public Vertex minimize(Cost cost) {
    DenseMatrix.SingularPair top = DenseMatrix.of(cost.toArray(), columns).topSingularPair();
    return against(top.left(), top.right());
  }

  private Vertex against(double[] left, double[] right) {
    return Vertex.of(against(new Spectrum.Part(1, left, right)));
  }

  @Override
  public double[] against(Spectrum.Part term) {
    return term.entries(-radius);
  }

  @Override
  public LeadingSpectrum newSpectrum() {
    return new LeadingSpectrum(rows, columns, false);
  }

  @Override
  public double[] shrink(double[] values) {
    return Projections.withinSum(values, radius);
  }

  /**
   * Gives the terms of the singular value decomposition. Inside the ball, the first and its
   * opposite share the rest.
   */
  @Override
  public List<Atom> decompose(double[] point) {
    List<Spectrum.Part> terms = newSpectrum().ofLowRank(point).parts();
    double rest = 1 - terms.stream().mapToDouble(Spectrum.Part::value).sum() / radius;
    Spectrum.Part first =
        terms.isEmpty()
            ? new Spectrum.Part(
                0,
                Vectors.withNorm(new double[rows], 2, 1),
                Vectors.withNorm(new double[columns], 2, 1))
            : terms.get(0);
    List<Atom> atoms = new ArrayList<>();
    atoms.add(new Atom(Vertex.of(first.entries(radius)), first.value() / radius + rest / 2));
    terms.stream()
        .skip(1)
        .forEach(
            term -> atoms.add(new Atom(Vertex.of(term.entries(radius)), term.value() / radius)));
    atoms.add(new Atom(Vertex.of(against(first)), rest / 2));
    return Mixtures.normalized(atoms);
  }

  @Override
  public double norm(double[] point) {
    return Arrays.stream(newSpectrum().ofLowRank(point).values()).sum();
  }

  @Override
  public String normName() {
    return "nuclear norm";
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this,
        random,
        () ->
            against(
                Vectors.withNorm(Mixtures.gaussian(rows, random), 2, 1),
                Vectors.withNorm(Mixtures.gaussian(columns, random), 2, 1)));
  }

  @Override
  public String toString() {
    return "the nuclear norm ball of %s by %s matrices with radius %s"
        .formatted(rows, columns, radius);
  }
}
