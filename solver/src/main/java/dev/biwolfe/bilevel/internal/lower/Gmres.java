package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.internal.vectors.NormalEquations;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves a map's adjoint equation {@code (I - ∂Φ/∂w)ᵀ u = b}, by restarted GMRES. */
final class Gmres {
  /** A cycle that leaves more than this share of the residual has stagnated. */
  private static final double STAGNANT = 0.999;

  /** A new basis vector of this relative length is rounding. */
  private static final double EXHAUSTED = 1e-15;

  private final LowerLevel lower;
  private final int memory;
  private final List<Matrix> basis = new ArrayList<>();

  Gmres(LowerLevel lower, int memory) {
    this.lower = lower;
    this.memory = memory;
  }

  /** Improves u, unless zero is a better start. The level is linearized at w, and b is not zero. */
  InnerSolve solve(Matrix w, Matrix b, Matrix u, double tolerance, int maxSteps) {
    double reference = LowerLevel.norm(b);
    double before = Double.POSITIVE_INFINITY;
    Matrix residual = vector(0);
    for (int steps = 1; ; steps++) {
      lower.stateProduct(w, u, residual);
      residual.combine(1, b, -1, residual);
      double norm = LowerLevel.norm(residual);
      if (steps == 1 && norm > reference) {
        u.fill(0);
        residual.set(b);
        norm = reference;
      }
      boolean met = MapIteration.isMet(tolerance, norm, reference, 1, u);
      if (met || steps >= maxSteps || !(norm < STAGNANT * before)) {
        return new InnerSolve(steps, norm / reference, met);
      }
      before = norm;
      residual.affine(1 / norm, 0);
      double goal =
          Math.max(tolerance * reference, Math.ulp(Math.max(reference, LowerLevel.norm(u))));
      steps += cycle(w, u, norm, goal, Math.min(memory, maxSteps - steps));
    }
  }

  /** Adds the best correction from a Krylov space, and returns its dimension. */
  private int cycle(Matrix w, Matrix u, double norm, double goal, int most) {
    double[][] triangle = new double[most + 1][most];
    double[] right = new double[most + 1];
    double[] cosines = new double[most];
    double[] sines = new double[most];
    right[0] = norm;
    int k = 0;
    for (; k < most && Math.abs(right[k]) > goal; k++) {
      double[] column = extendBasis(w, k);
      for (int i = 0; i < k; i++) {
        rotate(column, i, cosines[i], sines[i]);
      }
      double pivot = Math.hypot(column[k], column[k + 1]);
      if (!(pivot > EXHAUSTED)) {
        break;
      }
      cosines[k] = column[k] / pivot;
      sines[k] = column[k + 1] / pivot;
      rotate(column, k, cosines[k], sines[k]);
      rotate(right, k, cosines[k], sines[k]);
      for (int i = 0; i <= k; i++) {
        triangle[i][k] = column[i];
      }
    }
    double[] shares = NormalEquations.solveTriangle(triangle, Arrays.copyOf(right, k));
    for (int i = 0; i < k; i++) {
      u.add(shares[i], vector(i));
    }
    return k;
  }

  /** Takes Arnoldi's step from vector k, and returns the coefficients of its product. */
  private double[] extendBasis(Matrix w, int k) {
    double[] column = new double[k + 2];
    Matrix next = vector(k + 1);
    lower.stateProduct(w, vector(k), next);
    for (int i = 0; i <= k; i++) {
      column[i] = next.dot(vector(i));
      next.add(-column[i], vector(i));
    }
    double length = LowerLevel.norm(next);
    if (!(length <= EXHAUSTED)) {
      column[k + 1] = length;
      next.affine(1 / length, 0);
    }
    return column;
  }

  private static void rotate(double[] entries, int i, double cosine, double sine) {
    double upper = cosine * entries[i] + sine * entries[i + 1];
    entries[i + 1] = cosine * entries[i + 1] - sine * entries[i];
    entries[i] = upper;
  }

  private Matrix vector(int index) {
    if (index == basis.size()) {
      basis.add(lower.newState());
    }
    return basis.get(index);
  }
}
