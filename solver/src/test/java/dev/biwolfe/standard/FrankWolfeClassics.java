package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.dot;
import static dev.biwolfe.standard.Formulas.each;
import static dev.biwolfe.standard.Formulas.objective;
import static dev.biwolfe.standard.Formulas.square;
import static dev.biwolfe.standard.Formulas.sum;
import static dev.biwolfe.standard.Problem.CLOSED_FORM;
import static dev.biwolfe.standard.Problem.Optimum.exactly;
import static java.lang.Math.exp;
import static java.lang.Math.log;

import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The usual applications of Frank-Wolfe methods, on data that give a closed form. */
final class FrankWolfeClassics {
  private FrankWolfeClassics() {}

  static Stream<Problem> all() {
    return Stream.of(
        simplexProjection(),
        lasso(),
        ballProjection(),
        optimalDesign(),
        kelly(),
        maximumEntropy(),
        motzkinStraus(),
        braess());
  }

  /** Lowering all entries by 0.2 and clipping at 0 gives (0.6, 0.3, 0.1, 0, 0), which sums to 1. */
  private static Problem simplexProjection() {
    Objective f = squaredDistanceTo(0.8, 0.5, 0.3, 0.1, -0.4);
    return new Problem(
        "projection on a simplex",
        CLOSED_FORM,
        f,
        Sets.simplex(5),
        exactly(3 * 0.04 + 0.01 + 0.16));
  }

  /**
   * On an orthonormal design, shrinking by 1 gives (2, −1, 0.5, 0, 0), whose norm is the radius.
   */
  private static Problem lasso() {
    Objective f = squaredDistanceTo(3, -2, 1.5, 0.5, -0.25);
    return new Problem("lasso", CLOSED_FORM, f, Sets.l1Ball(5, 3.5), exactly(3 + 0.25 + 0.0625));
  }

  /** The point has norm 7, so it lies 5 outside the ball. */
  private static Problem ballProjection() {
    Objective f = squaredDistanceTo(2, -3, 6);
    return new Problem("projection on a ball", CLOSED_FORM, f, Sets.l2Ball(3, 2), exactly(25))
        .from(-1, 1, 1);
  }

  /**
   * −log det M of a parabola's fit on 11 nodes in [−1, 1]. Weights of ⅓ at −1, 0 and 1 give det M =
   * 4/27. The gradient there is 4.5t²(1 − t²) − 3, least at those nodes, so they are optimal.
   */
  private static Problem optimalDesign() {
    double[] t = each(11, i -> (i - 5) / 5.0);
    // By Cauchy-Binet, det M sums xᵢxⱼxₖ times a squared Vandermonde determinant over all triples.
    UnaryOperator<double[]> partials =
        x ->
            each(
                11,
                i ->
                    sum(
                        11,
                        j ->
                            sum(
                                j,
                                k ->
                                    x[j]
                                        * x[k]
                                        * square((t[i] - t[j]) * (t[i] - t[k]) * (t[j] - t[k])))));
    Objective f =
        objective(
            x -> -log(dot(x, partials.apply(x)) / 3),
            x -> {
              double[] partial = partials.apply(x);
              return each(11, i -> -3 * partial[i] / dot(x, partial));
            });
    return new Problem(
        "D-optimal design", CLOSED_FORM, f, Sets.simplex(11), exactly(log(27.0 / 4)));
  }

  /**
   * Bets on a race, with a value that is infinite on the boundary. At x = p every partial
   * derivative is −1, so betting the probabilities is best at any odds.
   */
  private static Problem kelly() {
    double[] p = {0.6, 0.25, 0.1, 0.05};
    double[] odds = {2, 3, 8, 30};
    Objective f =
        objective(x -> -sum(4, i -> p[i] * log(odds[i] * x[i])), x -> each(4, i -> -p[i] / x[i]));
    double least = -sum(4, i -> p[i] * log(odds[i] * p[i]));
    return new Problem("Kelly portfolio", CLOSED_FORM, f, Sets.simplex(4), exactly(least));
  }

  /**
   * Energy less entropy, with a gradient that is infinite on the boundary. The partial derivatives
   * agree at x = exp(−energy) / Z, where the value is −log Z.
   */
  private static Problem maximumEntropy() {
    double[] energy = {0, 1, 2, 3, 4, 5};
    Objective f =
        objective(
            x -> dot(energy, x) + sum(6, i -> x[i] == 0 ? 0 : x[i] * log(x[i])),
            x -> each(6, i -> energy[i] + log(x[i]) + 1));
    double least = -log(sum(6, i -> exp(-energy[i])));
    return new Problem("maximum entropy", CLOSED_FORM, f, Sets.simplex(6), exactly(least));
  }

  /**
   * −xᵀAx for a graph's adjacency matrix. It is linear along a shift of weight between nodes with
   * no edge, so some optimum lies on a clique, where k equal weights give 1/k − 1. The graph is a
   * clique of four and a triangle, joined by an edge.
   */
  private static Problem motzkinStraus() {
    double[][] adjacency = {
      {0, 1, 1, 1, 0, 0, 0},
      {1, 0, 1, 1, 0, 0, 0},
      {1, 1, 0, 1, 0, 0, 0},
      {1, 1, 1, 0, 1, 0, 0},
      {0, 0, 0, 1, 0, 1, 1},
      {0, 0, 0, 0, 1, 0, 1},
      {0, 0, 0, 0, 1, 1, 0}
    };
    Objective f =
        objective(
            x -> -sum(7, i -> x[i] * dot(adjacency[i], x)),
            x -> each(7, i -> -2 * dot(adjacency[i], x)));
    return new Problem(
            "Motzkin-Straus", CLOSED_FORM, f, Sets.simplex(7), exactly(-0.75).amongOthers())
        .withStarts(5);
  }

  /**
   * The integral of the link delays for six travellers, with the quickest route as the oracle. With
   * two on each route, all routes take 92, so the flows (4, 2, 2, 2, 4) are the equilibrium.
   */
  private static Problem braess() {
    double[] idle = {0, 50, 10, 50, 0};
    double[] slope = {10, 1, 1, 1, 10};
    double[][] routes = {{6, 0, 0, 6, 0}, {0, 6, 0, 0, 6}, {6, 0, 6, 0, 6}};
    Objective f =
        objective(
            x -> sum(5, i -> (idle[i] + slope[i] * x[i] / 2) * x[i]),
            x -> each(5, i -> idle[i] + slope[i] * x[i]));
    UnaryOperator<double[]> quickest =
        delay ->
            Arrays.stream(routes)
                .min(Comparator.comparingDouble(route -> dot(delay, route)))
                .orElseThrow()
                .clone();
    return new Problem(
            "Braess network",
            CLOSED_FORM,
            f,
            Sets.polytope(5, quickest),
            exactly(80 + 102 + 22 + 102 + 80))
        .from(routes[0]);
  }

  private static Objective squaredDistanceTo(double... point) {
    int n = point.length;
    return objective(
        x -> sum(n, i -> square(x[i] - point[i])), x -> each(n, i -> 2 * (x[i] - point[i])));
  }
}
