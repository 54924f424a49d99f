package dev.biwolfe.internal.spectrum;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The Lanczos method with full reorthogonalization. It runs until the residual is rounding or the
 * basis is complete, so a cluster of eigenvalues costs steps and no accuracy.
 */
final class Lanczos {
  private static final double ROUNDING = Math.ulp(1.0);

  /** On a small matrix, a look at the residual costs more than a step. */
  private static final int STEPS_PER_LOOK = 4;

  private Lanczos() {}

  /**
   * Returns a unit eigenvector of the greatest eigenvalue of a symmetric map of moderate norm.
   *
   * @param seed chooses the start, and must vary with the map. Of a repeated eigenvalue, a start
   *     shows only its own projection. After a Frank-Wolfe step towards that, the rest of the
   *     eigenspace is the best, and is orthogonal to the same start.
   */
  static double[] topEigenvector(int dimension, UnaryOperator<double[]> map, long seed) {
    List<double[]> basis = new ArrayList<>();
    Tridiagonal projected = new Tridiagonal(dimension);
    double[] next = new SplittableRandom(seed).doubles(dimension, -1, 1).toArray();
    double coupling = 0;
    while (true) {
      double[] latest = Vectors.withNorm(next, 2, 1);
      basis.add(latest);
      next = map.apply(latest);
      projected.addRow(coupling, Vectors.dot(latest, next));
      Vectors.orthogonalize(next, basis);
      coupling = Math.sqrt(Vectors.dot(next, next));
      double negligible = ROUNDING * projected.normBound();
      boolean complete = basis.size() == dimension || coupling <= negligible;
      if (complete || basis.size() % STEPS_PER_LOOK == 0) {
        double[] shares = projected.topEigenvector();
        if (complete || coupling * shares[shares.length - 1] <= negligible) {
          return combination(basis, shares);
        }
      }
    }
  }

  private static double[] combination(List<double[]> basis, double[] shares) {
    double[] sum = new double[basis.get(0).length];
    for (int k = 0; k < shares.length; k++) {
      Vectors.addTo(sum, shares[k], basis.get(k));
    }
    return Vectors.withNorm(sum, 2, 1);
  }
}
