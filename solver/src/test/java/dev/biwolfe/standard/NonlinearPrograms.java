package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.dot;
import static dev.biwolfe.standard.Formulas.each;
import static dev.biwolfe.standard.Formulas.objective;
import static dev.biwolfe.standard.Formulas.product;
import static dev.biwolfe.standard.Formulas.square;
import static dev.biwolfe.standard.Formulas.sum;
import static dev.biwolfe.standard.Formulas.vector;
import static dev.biwolfe.standard.Problem.Optimum.exactly;
import static dev.biwolfe.standard.Problem.Optimum.printed;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.Objective;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Problems of Hock and Schittkowski, "Test examples for nonlinear programming codes" (1981), and of
 * Moré, Garbow and Hillstrom, "Testing unconstrained optimization software" (1981), from their
 * published starts. A bound is "chosen" where the published problem has none.
 */
final class NonlinearPrograms {
  private static final String HS = "Hock and Schittkowski";
  private static final String MGH = "Moré, Garbow and Hillstrom";

  private NonlinearPrograms() {}

  static Stream<Problem> all() {
    return Stream.of(
        hs1(),
        hs3(),
        hs4(),
        hs5(),
        hs35(),
        hs36(),
        hs38(),
        hs45(),
        hs62(),
        hs110(),
        beale(),
        powellSingular());
  }

  /** Rosenbrock's valley. The bounds of ±10 are chosen. */
  private static Problem hs1() {
    Objective f =
        objective(
            x -> 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]),
            x ->
                vector(
                    -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]),
                    200 * (x[1] - x[0] * x[0])));
    var box = Sets.box(vector(-10, -1.5), vector(10, 10));
    return new Problem("HS1", HS, f, box, exactly(0)).from(-2, 1);
  }

  /** The bounds of ±20 are chosen. */
  private static Problem hs3() {
    Objective f =
        objective(
            x -> x[1] + 1e-5 * square(x[1] - x[0]),
            x -> vector(-2e-5 * (x[1] - x[0]), 1 + 2e-5 * (x[1] - x[0])));
    var box = Sets.box(vector(-20, 0), vector(20, 20));
    return new Problem("HS3", HS, f, box, exactly(0)).from(10, 1);
  }

  /** The upper bounds are chosen. */
  private static Problem hs4() {
    Objective f = objective(x -> pow(x[0] + 1, 3) / 3 + x[1], x -> vector(square(x[0] + 1), 1));
    var box = Sets.box(vector(1, 0), vector(10, 10));
    return new Problem("HS4", HS, f, box, exactly(8.0 / 3)).from(1.125, 0.125);
  }

  private static Problem hs5() {
    Objective f =
        objective(
            x -> sin(x[0] + x[1]) + square(x[0] - x[1]) - 1.5 * x[0] + 2.5 * x[1] + 1,
            x ->
                vector(
                    cos(x[0] + x[1]) + 2 * (x[0] - x[1]) - 1.5,
                    cos(x[0] + x[1]) - 2 * (x[0] - x[1]) + 2.5));
    var box = Sets.box(vector(-1.5, -3), vector(4, 3));
    return new Problem("HS5", HS, f, box, exactly(-sqrt(3) / 2 - PI / 3).amongOthers()).from(0, 0);
  }

  /** The set is x ≥ 0, x₁ + x₂ + 2x₃ ≤ 3. */
  private static Problem hs35() {
    double[][] hessian = {{4, 2, 2}, {2, 4, 0}, {2, 0, 2}};
    double[] b = {8, 6, 4};
    Objective f =
        objective(
            x -> 9 - dot(b, x) + sum(3, i -> x[i] * dot(hessian[i], x)) / 2,
            x -> each(3, i -> dot(hessian[i], x) - b[i]));
    var set = Sets.convexHull(new double[][] {{0, 0, 0}, {3, 0, 0}, {0, 3, 0}, {0, 0, 1.5}});
    return new Problem("HS35", HS, f, set, exactly(1.0 / 9)).from(0.5, 0.5, 0.5);
  }

  /** The set is 0 ≤ x ≤ (20, 11, 42), x₁ + 2x₂ + 2x₃ ≤ 72. */
  private static Problem hs36() {
    Objective f = objective(x -> -x[0] * x[1] * x[2], x -> each(3, i -> -productWithout(i, x)));
    double[][] corners = {
      {0, 0, 0}, {20, 0, 0}, {0, 11, 0}, {20, 11, 0},
      {0, 0, 36}, {20, 0, 26}, {0, 11, 25}, {20, 11, 15}
    };
    return new Problem("HS36", HS, f, Sets.convexHull(corners), exactly(-3300)).from(10, 10, 10);
  }

  /** Colville's fourth problem: two coupled valleys, with a saddle on the way. */
  private static Problem hs38() {
    Objective f =
        objective(
            x ->
                100 * square(x[1] - x[0] * x[0])
                    + square(1 - x[0])
                    + 90 * square(x[3] - x[2] * x[2])
                    + square(1 - x[2])
                    + 10.1 * (square(x[1] - 1) + square(x[3] - 1))
                    + 19.8 * (x[1] - 1) * (x[3] - 1),
            x ->
                vector(
                    -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]),
                    200 * (x[1] - x[0] * x[0]) + 20.2 * (x[1] - 1) + 19.8 * (x[3] - 1),
                    -360 * x[2] * (x[3] - x[2] * x[2]) - 2 * (1 - x[2]),
                    180 * (x[3] - x[2] * x[2]) + 20.2 * (x[3] - 1) + 19.8 * (x[1] - 1)));
    return new Problem("HS38", HS, f, Sets.box(4, -10, 10), exactly(0).amongOthers())
        .from(-3, -1, -3, -1);
  }

  /** The published start has x₁ = 2, outside the box, and is moved onto it. */
  private static Problem hs45() {
    Objective f =
        objective(
            x -> 2 - product(5, i -> x[i]) / 120, x -> each(5, i -> -productWithout(i, x) / 120));
    var box = Sets.box(new double[5], vector(1, 2, 3, 4, 5));
    return new Problem("HS45", HS, f, box, exactly(1)).from(1, 2, 2, 2, 2);
  }

  /** A weighted sum of three logarithms of ratios (a·x + 0.03) / (b·x + 0.03). */
  private static Problem hs62() {
    double[] weight = {255, 280, 290};
    double[][] a = {{1, 1, 1}, {0, 1, 1}, {0, 0, 1}};
    double[][] b = {{0.09, 1, 1}, {0, 0.07, 1}, {0, 0, 0.13}};
    Objective f =
        objective(
            x ->
                -32.174
                    * sum(3, k -> weight[k] * log((dot(a[k], x) + 0.03) / (dot(b[k], x) + 0.03))),
            x ->
                each(
                    3,
                    i ->
                        -32.174
                            * sum(
                                3,
                                k ->
                                    weight[k]
                                        * (a[k][i] / (dot(a[k], x) + 0.03)
                                            - b[k][i] / (dot(b[k], x) + 0.03)))));
    return new Problem("HS62", HS, f, Sets.simplex(3), printed(-26272.51448, 1e-5))
        .from(0.7, 0.2, 0.1);
  }

  private static Problem hs110() {
    Objective f =
        objective(
            x ->
                sum(10, i -> square(log(x[i] - 2)) + square(log(10 - x[i])))
                    - pow(product(10, i -> x[i]), 0.2),
            x ->
                each(
                    10,
                    i ->
                        2 * log(x[i] - 2) / (x[i] - 2)
                            - 2 * log(10 - x[i]) / (10 - x[i])
                            - 0.2 * pow(product(10, j -> x[j]), 0.2) / x[i]));
    return new Problem("HS110", HS, f, Sets.box(10, 2.001, 9.999), printed(-45.77846971, 1e-8))
        .from(each(10, i -> 9));
  }

  /** All three residuals vanish at (3, ½). The box is chosen. */
  private static Problem beale() {
    double[] y = {1.5, 2.25, 2.625};
    UnaryOperator<double[]> residuals = x -> each(3, k -> y[k] - x[0] * (1 - pow(x[1], k + 1)));
    Objective f =
        objective(
            x -> sum(3, k -> square(residuals.apply(x)[k])),
            x ->
                vector(
                    2 * dot(residuals.apply(x), each(3, k -> pow(x[1], k + 1) - 1)),
                    2 * dot(residuals.apply(x), each(3, k -> (k + 1) * x[0] * pow(x[1], k)))));
    return new Problem("MGH5, Beale", MGH, f, Sets.box(2, -4.5, 4.5), exactly(0).amongOthers())
        .from(1, 1);
  }

  /** Convex, with a singular Hessian at its minimizer 0. The box is chosen. */
  private static Problem powellSingular() {
    Objective f =
        objective(
            x ->
                square(x[0] + 10 * x[1])
                    + 5 * square(x[2] - x[3])
                    + pow(x[1] - 2 * x[2], 4)
                    + 10 * pow(x[0] - x[3], 4),
            x ->
                vector(
                    2 * (x[0] + 10 * x[1]) + 40 * pow(x[0] - x[3], 3),
                    20 * (x[0] + 10 * x[1]) + 4 * pow(x[1] - 2 * x[2], 3),
                    10 * (x[2] - x[3]) - 8 * pow(x[1] - 2 * x[2], 3),
                    -10 * (x[2] - x[3]) - 40 * pow(x[0] - x[3], 3)));
    return new Problem("MGH13, Powell singular", MGH, f, Sets.box(4, -4, 5), exactly(0))
        .from(3, -1, 0, 1);
  }

  private static double productWithout(int skipped, double[] x) {
    return product(x.length, i -> i == skipped ? 1 : x[i]);
  }
}
