package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.dot;
import static dev.biwolfe.standard.Formulas.each;
import static dev.biwolfe.standard.Formulas.square;
import static dev.biwolfe.standard.Formulas.sum;
import static dev.biwolfe.standard.Levels.fixedPoint;
import static dev.biwolfe.standard.Levels.minimization;
import static dev.biwolfe.standard.Problem.CLOSED_FORM;
import static dev.biwolfe.standard.Problem.Optimum.exactly;
import static java.lang.Math.PI;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;

import dev.biwolfe.sets.Sets;
import dev.biwolfe.standard.Levels.Lower;
import dev.biwolfe.standard.Levels.Upper;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Common uses of hypergradients, on data for which the optimum of ½‖w − target‖² is known. */
final class BilevelClosedForms {
  private BilevelClosedForms() {}

  static Stream<Problem> all() {
    return Stream.of(
        ridgePenalties(), sampleWeights(), poissonControl(), stiffeningSprings(), pageRank());
  }

  /**
   * Ridge regression on an orthonormal design: ℓ = ½ Σ ((w − a)² + eˣw²), so w = a / (1 + eˣ). The
   * first two targets are met. The third exceeds its a, and the fourth has the other sign, so their
   * penalties go to the bounds.
   */
  private static Problem ridgePenalties() {
    double[] a = {2, -3, 1, 1};
    Lower gradient =
        new Lower(
            (w, x) -> each(4, i -> (1 + exp(x[i])) * w[i] - a[i]),
            (w, x, u) -> each(4, i -> (1 + exp(x[i])) * u[i]),
            (w, x, u) -> each(4, i -> exp(x[i]) * w[i] * u[i]));
    var levels = minimization(Upper.tracking(1.5, -1, 2, -1), gradient);
    double least = (square(2 - 1 / (1 + exp(-3))) + square(1 + 1 / (1 + exp(3)))) / 2;
    return new Problem("ridge penalties", CLOSED_FORM, levels, Sets.box(4, -3, 3), exactly(least));
  }

  /**
   * Data cleaning: ℓ = ½ Σ xᵢ‖w − pᵢ‖², so w is any point of the samples' hull. All have p₁ + p₂ ≤
   * 2, so the nearest to (2, 2) is (1, 1), midway between the first two.
   */
  private static Problem sampleWeights() {
    double[][] p = {{2, 0}, {0, 2}, {0, 0}, {-3, 1}, {4, -9}};
    Lower gradient =
        new Lower(
            (w, x) -> each(2, k -> sum(5, i -> x[i] * (w[k] - p[i][k]))),
            (w, x, u) -> each(2, k -> u[k] * sum(5, i -> x[i])),
            (w, x, u) -> each(5, i -> dot(u, w) - dot(u, p[i])));
    var levels = minimization(Upper.tracking(2, 2), gradient);
    return new Problem("sample weights", CLOSED_FORM, levels, Sets.simplex(5), exactly(1));
  }

  /**
   * The load x on a string: Lw = x, for the second difference L on five nodes. The unit ball maps
   * to an ellipsoid whose longest half axis is v/λ, for L's least eigenvalue λ = 2 − √3 and its
   * unit eigenvector v. The target 2v/λ lies 1/λ beyond that tip.
   */
  private static Problem poissonControl() {
    UnaryOperator<double[]> laplacian =
        w -> each(5, i -> 2 * w[i] - (i > 0 ? w[i - 1] : 0) - (i < 4 ? w[i + 1] : 0));
    Lower gradient =
        new Lower(
            (w, x) -> each(5, i -> laplacian.apply(w)[i] - x[i]),
            (w, x, u) -> laplacian.apply(u),
            (w, x, u) -> each(5, i -> -u[i]));
    double lambda = 2 - sqrt(3);
    double[] target = each(5, i -> 2 * sin((i + 1) * PI / 6) / sqrt(3) / lambda);
    var levels = minimization(Upper.tracking(target), gradient);
    return new Problem(
            "Poisson control",
            CLOSED_FORM,
            levels,
            Sets.l2Ball(5, 1),
            exactly(0.5 / square(lambda)))
        .from(1, 0, 0, 0, 0);
  }

  /**
   * A lower loss whose curvature grows tenfold from the cold start: ℓ = Σ (cosh w − xw), so sinh w
   * = x. Only the third target is out of reach, by 4 − asinh 10.
   */
  private static Problem stiffeningSprings() {
    Lower gradient =
        new Lower(
            (w, x) -> each(3, i -> sinh(w[i]) - x[i]),
            (w, x, u) -> each(3, i -> cosh(w[i]) * u[i]),
            (w, x, u) -> each(3, i -> -u[i]));
    var levels = minimization(Upper.tracking(1, -2, 4), gradient);
    double least = square(4 - log(10 + sqrt(101))) / 2;
    return new Problem(
        "stiffening springs", CLOSED_FORM, levels, Sets.box(3, -10, 10), exactly(least));
  }

  /**
   * The restart distribution x of PageRank on a directed cycle. Ranks sum to 1 and the target to
   * 1.4, so at best each rank is 0.1 short. That takes xᵢ = (wᵢ − 0.85wᵢ₊₁) / 0.15, which is
   * positive for w = (0.26, 0.25, 0.25, 0.24).
   */
  private static Problem pageRank() {
    Lower map =
        new Lower(
            (w, x) -> each(4, i -> 0.85 * w[(i + 1) % 4] + 0.15 * x[i]),
            (w, x, u) -> each(4, i -> 0.85 * u[(i + 3) % 4]),
            (w, x, u) -> each(4, i -> 0.15 * u[i]));
    var levels = fixedPoint(Upper.tracking(0.36, 0.35, 0.35, 0.34), map);
    return new Problem("PageRank restarts", CLOSED_FORM, levels, Sets.simplex(4), exactly(0.02));
  }
}
