package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.dot;
import static dev.biwolfe.standard.Formulas.each;
import static dev.biwolfe.standard.Formulas.square;
import static dev.biwolfe.standard.Formulas.vector;
import static dev.biwolfe.standard.Levels.fixedPoint;
import static dev.biwolfe.standard.Levels.minimization;
import static dev.biwolfe.standard.Problem.Optimum.exactly;

import dev.biwolfe.sets.Sets;
import dev.biwolfe.standard.Levels.Lower;
import dev.biwolfe.standard.Levels.Upper;
import dev.biwolfe.standard.ProjectedStep.Bound;
import java.util.List;
import java.util.stream.Stream;

/**
 * Problems of BOLIB, the bilevel library of Zhou, Zemkoho and Tin (github.com/ShenglongZhou/BOLIB),
 * under its names for the original papers. Starts and optima are those of its table, with rounded
 * optima worked out exactly. ℓ is the lower loss. A box is "chosen" where x is unbounded there.
 */
final class Bolib {
  private static final String SOURCE = "BOLIB";

  /** The gradient of ℓ = ‖w − x‖². */
  private static final Lower FOLLOWER =
      new Lower(
          (w, x) -> each(w.length, i -> 2 * (w[i] - x[i])),
          (w, x, u) -> each(w.length, i -> 2 * u[i]),
          (w, x, u) -> each(w.length, i -> -2 * u[i]));

  private Bolib() {}

  static Stream<Problem> all() {
    return Stream.of(
        macalHurter(),
        hendersonQuandt(),
        lamparielloSagratella(),
        henrionSurowiec(),
        deSilva(),
        falkLiu(),
        hatz(),
        muuQuy(),
        shimizuAiyoshi(),
        clarkWesterberg(),
        bard());
  }

  /** ℓ = w²/2 + 500w − 50xw, so E = (x − 1)² + (50x − 501)². The box is chosen. */
  private static Problem macalHurter() {
    var levels = minimization(distanceTo(1, 1), scalar(1, -50, 500));
    return new Problem(
            "MacalHurter1997", SOURCE, levels, Sets.box(1, -100, 100), exactly(451.0 * 451 / 2501))
        .from(1);
  }

  /** ℓ = (w + x/2 − 100)w, so w = 50 − x/4 keeps its bound w ≥ 0, and E = 3x²/8 − 70x. */
  private static Problem hendersonQuandt() {
    Upper upper =
        new Upper(
            1,
            (w, x) -> ((x[0] + w[0]) / 2 - 95) * x[0],
            (w, x) -> vector(x[0] / 2),
            (w, x) -> vector(x[0] + w[0] / 2 - 95));
    var levels = minimization(upper, scalar(2, 0.5, -100));
    return new Problem(
            "HendersonQuandt1958", SOURCE, levels, Sets.box(1, 0, 200), exactly(-9800.0 / 3))
        .from(0);
  }

  /** ℓ = (x + w − 1)². The box is chosen. */
  private static Problem lamparielloSagratella() {
    var levels = minimization(distanceTo(0, 0), scalar(2, 2, -2));
    return new Problem(
            "LamparielloSagratella2017Ex32", SOURCE, levels, Sets.box(1, -10, 10), exactly(0.5))
        .from(1);
  }

  /**
   * ℓ = (w/2 − x)w and E = x² + cw, whose least value is −c²/4. BOLIB sets c = 0, which hides the
   * lower level, so c is 1 here. The box is chosen.
   */
  private static Problem henrionSurowiec() {
    Upper upper =
        new Upper(
            1, (w, x) -> square(x[0]) + w[0], (w, x) -> vector(1), (w, x) -> vector(2 * x[0]));
    var levels = minimization(upper, scalar(1, -1, 0));
    return new Problem("HenrionSurowiec2011", SOURCE, levels, Sets.box(1, -10, 10), exactly(-0.25))
        .from(1);
  }

  /** At the optimum x = (½, ½), the state just meets its bounds. The box is chosen. */
  private static Problem deSilva() {
    var levels = fixedPoint(pullTowards(1), ProjectedStep.between(0.5, 1.5, FOLLOWER));
    return new Problem("DeSilva1978", SOURCE, levels, Sets.box(2, -10, 10), exactly(-1).onAKink())
        .from(0, 0);
  }

  /**
   * Between the bounds w = x, so each coordinate adds 2x² − 3x, which is −9/8 at x = ¾. That is
   * below the −2.1962 that BOLIB lists for both, the value at x = √3/2. The box is chosen.
   */
  private static Problem falkLiu() {
    var levels = fixedPoint(pullTowards(1.5), ProjectedStep.between(0.5, 1.5, FOLLOWER));
    return new Problem("FalkLiu1995", SOURCE, levels, Sets.box(2, -10, 10), exactly(-2.25))
        .from(0, 0);
  }

  /** ℓ = (x − w₁)² + w₂² on w ≥ 0, so E = |x|. The box is chosen. */
  private static Problem hatz() {
    Upper upper =
        new Upper(
            2, (w, x) -> 2 * w[0] + w[1] - x[0], (w, x) -> vector(2, 1), (w, x) -> vector(-1));
    Lower gradient =
        new Lower(
            (w, x) -> vector(2 * (w[0] - x[0]), 2 * w[1]),
            (w, x, u) -> vector(2 * u[0], 2 * u[1]),
            (w, x, u) -> vector(-2 * u[0]));
    var levels = fixedPoint(upper, ProjectedStep.between(0, Double.POSITIVE_INFINITY, gradient));
    return new Problem("HatzEtal2013", SOURCE, levels, Sets.box(1, -10, 10), exactly(0).onAKink())
        .from(1);
  }

  /**
   * ℓ = w₁² + w₂²/2 + w₁w₂ + (1 − 3x)w₁ + (1 + x)w₂ on w ≥ 0. Its minimizer (max(0, 3x − 1)/2, 0)
   * keeps the other constraint, 2w₁ + w₂ ≤ 2x + 1, and E is least at x = 11/13.
   */
  private static Problem muuQuy() {
    Upper upper =
        new Upper(
            2,
            (w, x) -> square(x[0]) - 4 * x[0] + dot(w, w),
            (w, x) -> vector(2 * w[0], 2 * w[1]),
            (w, x) -> vector(2 * x[0] - 4));
    Lower gradient =
        new Lower(
            (w, x) -> vector(2 * w[0] + w[1] + 1 - 3 * x[0], w[0] + w[1] + 1 + x[0]),
            (w, x, u) -> vector(2 * u[0] + u[1], u[0] + u[1]),
            (w, x, u) -> vector(u[1] - 3 * u[0]));
    var levels = fixedPoint(upper, ProjectedStep.between(0, Double.POSITIVE_INFINITY, gradient));
    return new Problem("MuuQuy2003Ex1", SOURCE, levels, Sets.box(1, 0, 2), exactly(-27.0 / 13))
        .from(2);
  }

  /** The triangle is x₁ + 2x₂ ≥ 30, x₁ + x₂ ≤ 25, x₂ ≤ 15. BOLIB's start lies outside it. */
  private static Problem shimizuAiyoshi() {
    Upper upper =
        new Upper(
            2,
            (w, x) -> square(x[0] - 30) + square(x[1] - 20) + 20 * (w[1] - w[0]),
            (w, x) -> vector(-20, 20),
            (w, x) -> vector(2 * (x[0] - 30), 2 * (x[1] - 20)));
    var levels = fixedPoint(upper, ProjectedStep.between(0, 10, FOLLOWER));
    var triangle = Sets.convexHull(vector(0, 15), vector(10, 15), vector(20, 5));
    return new Problem("ShimizuAiyoshi1981Ex2", SOURCE, levels, triangle, exactly(225));
  }

  /**
   * ℓ = (w − 5)², between bounds that leave room for w only up to x = 6. The optimum is at x = 1,
   * which is also BOLIB's start, and there are local minima at 3 and 4.4.
   */
  private static Problem clarkWesterberg() {
    var floors = List.of(new Bound(1, 0.5));
    var ceilings = List.of(new Bound(1, 2), new Bound(7, -0.5));
    var levels =
        fixedPoint(distanceTo(3, 2), ProjectedStep.between(floors, ceilings, scalar(2, 0, -10)));
    return new Problem(
            "ClarkWesterberg1990a", SOURCE, levels, Sets.box(1, 0, 6), exactly(5).amongOthers())
        .withStarts(12);
  }

  /**
   * ℓ = (w − 1)² − 1.5xw, between bounds that leave room for w only for x from 1 to 5. Both ends
   * are local minima, and BOLIB's start leads to the worse one.
   */
  private static Problem bard() {
    Upper upper =
        new Upper(
            1,
            (w, x) -> square(x[0] - 5) + square(2 * w[0] + 1),
            (w, x) -> vector(4 * (2 * w[0] + 1)),
            (w, x) -> vector(2 * (x[0] - 5)));
    var floors = List.of(new Bound(0, 0), new Bound(-8, 2));
    var ceilings = List.of(new Bound(-3, 3), new Bound(7, -1));
    var levels = fixedPoint(upper, ProjectedStep.between(floors, ceilings, scalar(2, -1.5, -2)));
    return new Problem("Bard1988Ex1", SOURCE, levels, Sets.box(1, 1, 5), exactly(17).amongOthers())
        .withStarts(20);
  }

  /** Returns E = (x − a)² + (w − b)². */
  private static Upper distanceTo(double a, double b) {
    return new Upper(
        1,
        (w, x) -> square(x[0] - a) + square(w[0] - b),
        (w, x) -> vector(2 * (w[0] - b)),
        (w, x) -> vector(2 * (x[0] - a)));
  }

  /** Returns E = Σ (x² − 2ax + w²) over two coordinates. */
  private static Upper pullTowards(double a) {
    return new Upper(
        2,
        (w, x) -> dot(x, x) - 2 * a * (x[0] + x[1]) + dot(w, w),
        (w, x) -> each(2, i -> 2 * w[i]),
        (w, x) -> each(2, i -> 2 * (x[i] - a)));
  }

  /** Returns the lower gradient aw + bx + c. */
  private static Lower scalar(double a, double b, double c) {
    return new Lower(
        (w, x) -> vector(a * w[0] + b * x[0] + c),
        (w, x, u) -> vector(a * u[0]),
        (w, x, u) -> vector(b * u[0]));
  }
}
