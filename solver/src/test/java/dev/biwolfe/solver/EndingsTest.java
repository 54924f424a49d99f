package dev.biwolfe.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.sets.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a run ends, and what it says of that. */
class EndingsTest {
  private static final FrankWolfe SOLVER = FrankWolfe.defaults();

  /** Its gradient is steeper than any bound at 0, where its value is still finite. */
  private static final Objective ROOTS =
      Objective.of(
          x -> -Math.sqrt(x[0]) - 20 * Math.sqrt(x[1]),
          (x, gradient) ->
              Arrays.setAll(gradient, i -> -(i == 0 ? 1 : 20) / (2 * Math.sqrt(x[i]))));

  /** A parabola whose minimum moves with the tolerance. */
  private static final class Inexact implements InexactObjective {
    private final DoubleUnaryOperator minimum;
    private final double floor;
    private double tolerance;

    Inexact(DoubleUnaryOperator minimum, double floor) {
      this.minimum = minimum;
      this.floor = floor;
    }

    @Override
    public OptionalDouble requestTolerance(double wanted) {
      tolerance = Math.max(wanted, floor);
      return OptionalDouble.of(tolerance);
    }

    @Override
    public double value(double[] x) {
      return Math.pow(x[0] - minimum.applyAsDouble(tolerance), 2);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      gradient[0] = 2 * (x[0] - minimum.applyAsDouble(tolerance));
    }
  }

  /** Off by a constant that only a tight tolerance removes, so two loose looks agree. */
  private static InexactObjective plateau() {
    return new Inexact(tolerance -> tolerance > 1e-10 ? 0.4 : 0.3, 0);
  }

  @Test
  void aGapThatItsCheckRefutesIsPursuedWithTighterEvaluations() {
    FrankWolfe coarse = SOLVER.withTolerance(1e-3);
    assertThat(coarse.withVerification(false).minimize(plateau(), Sets.box(1, 0, 1)).point()[0])
        .isCloseTo(0.4, within(1e-3));
    Result result = coarse.minimize(plateau(), Sets.box(1, 0, 1));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()[0]).isCloseTo(0.3, within(1e-3));
  }

  @Test
  void anErrorThatNoToleranceRemovesIsNoConvergence() {
    assertThat(SOLVER.minimize(offBy(1e10, 0), Sets.box(1, 0, 1)).status())
        .isEqualTo(Status.STALLED);
    assertThat(SOLVER.withTolerance(1e-11).minimize(offBy(1, 0), Sets.box(1, 0, 1)).status())
        .isEqualTo(Status.CONVERGED);
    assertThat(SOLVER.minimize(offBy(1, 1e-4), Sets.box(1, 0, 1)).warnings())
        .anyMatch(warning -> warning.contains("could not be verified"));
  }

  /** Returns a parabola whose minimum is off by a multiple of its tolerance, which has a floor. */
  private static InexactObjective offBy(double multiple, double floor) {
    return new Inexact(tolerance -> 0.3 + multiple * tolerance, floor);
  }

  @Test
  void aTrialWithoutAFiniteGradientShortensTheStepOfEveryRule() {
    for (Method method : MethodsTest.variants()) {
      for (StepRule rule : List.of(StepRule.adaptive(), StepRule.armijo())) {
        Result result =
            SOLVER.withMethod(method).withStepRule(rule).minimize(ROOTS, Sets.simplex(2));
        assertThat(result.point()[0]).isCloseTo(1.0 / 401, within(1e-8));
      }
    }
    Result blind =
        SOLVER
            .withStepRule(StepRule.shortStep(0.1))
            .withMaxIterations(1)
            .minimize(ROOTS, Sets.simplex(2));
    assertThat(blind.point()).containsExactly(0.25, 0.75);
  }

  @Test
  void anObjectiveThatFallsIntoAnUndefinedRegionSaysSo() {
    Objective cliff =
        Objective.of(x -> x[0] < 0.2 ? Double.NaN : x[0], (x, gradient) -> gradient[0] = 1);
    Result result = SOLVER.minimize(cliff, Sets.box(1, 0, 1));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.point()[0]).isCloseTo(0.2, within(1e-9));
    assertThat(result.explanation()).contains("undefined", "the objective is NaN");
  }

  @Test
  void aStallAtAKinkIsExplainedAndWarnedOf() {
    Objective kinked =
        Objective.of(x -> Math.abs(x[0] - 0.3), (x, gradient) -> gradient[0] = x[0] < 0.3 ? -1 : 1);
    Result result = SOLVER.minimize(kinked, Sets.box(1, 0, 1));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.explanation()).startsWith("The point is a minimum at a kink").endsWith(".");
    assertThat(result.point()[0]).isCloseTo(0.3, within(1e-6));
    assertThat(result.evaluations()).isLessThan(30);
    assertThat(result.warnings()).singleElement().asString().contains("kink");
    assertThat(GradientCheck.of(kinked, result.point()).kinks()).isNotEmpty();
  }

  @Test
  void everyMethodFollowsACreaseDownToItsMinimum() {
    Objective crease =
        Objective.of(
            x -> 5 * Math.abs(x[0] - x[1]) + Math.pow(x[0] + x[1] - 0.5, 2),
            (x, gradient) ->
                Arrays.setAll(
                    gradient, i -> (x[0] < x[1] ? -5 : 5) * (1 - 2 * i) + 2 * (x[0] + x[1] - 0.5)));
    for (Method method : MethodsTest.variants()) {
      Result result =
          SOLVER.withMethod(method).withStart(0.9, 0.7).minimize(crease, Sets.box(2, 0, 1));
      assertThat(result.explanation()).as(method.toString()).contains("a minimum at a kink");
      assertThat(result.objective()).isLessThan(1e-6);
      assertThat(result.evaluations()).isLessThan(100);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e20, 1e160, Double.MAX_VALUE})
  void aHugeBoundDoesNotStopTheStepsAndIsNamedIfItKeepsTheGapLarge(double bound) {
    Objective f =
        Objective.of(
            x -> Arrays.stream(x).map(t -> t + 2 / t).sum(),
            (x, gradient) -> Arrays.setAll(gradient, i -> 1 - 2 / (x[i] * x[i])));
    Result result = SOLVER.withStart(900, 0.1, 7).minimize(f, Sets.box(3, 1e-12, bound));
    assertThat(result.objective()).isCloseTo(6 * Math.sqrt(2), within(1e-9));
    assertThat(result.explanation()).containsAnyOf("The gap met", "bounds of a realistic size");
  }

  @Test
  void theDefaultSparesAnOracleAndTheObjective() {
    int[] calls = {0};
    Polytope cube =
        Sets.polytope(
            30,
            cost -> {
              calls[0]++;
              return Arrays.stream(cost).map(t -> t < 0 ? 1 : -1).toArray();
            });
    Quadratic f = Quadratic.random(30, 1, new Random(1));
    Result blended = SOLVER.withMethod(Method.blendedPairwise()).minimize(f, cube);
    int blendedCalls = calls[0];
    Result result = SOLVER.minimize(f, cube);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.gap())
        .isCloseTo(
            SOLVER
                .withStart(result.point())
                .withMaxIterations(0)
                .minimize(f, Sets.box(30, -1, 1))
                .gap(),
            within(1e-12));
    assertThat(result.evaluations()).isLessThan(blended.evaluations() / 2);
    assertThat(calls[0] - blendedCalls).isLessThan(blendedCalls);
  }

  @Test
  void aSharpBendIsNoKink() {
    Objective bend =
        Objective.of(
            x -> Math.hypot(x[0] - 0.3, 1e-3),
            (x, gradient) -> gradient[0] = (x[0] - 0.3) / Math.hypot(x[0] - 0.3, 1e-3));
    assertThat(SOLVER.minimize(bend, Sets.box(1, 0, 1)).status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aStartOnAKinkWithASlopeOfZeroIsLeftOnTheSideThatFalls(int side) {
    Objective ledge =
        Objective.of(
            x -> -Math.max(0, side * x[0]),
            (x, gradient) -> gradient[0] = side * x[0] > 0 ? -side : 0);
    assertThat(SOLVER.minimize(ledge, Sets.box(1, -1, 1)).point()).containsExactly(side);
    Result start = SOLVER.withMaxIterations(0).minimize(ledge, Sets.box(1, -1, 1));
    assertThat(start.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(start.gap()).isOne();
  }

  @Test
  void aRelativeToleranceServesAnObjectiveInAnyUnit() {
    for (double unit : new double[] {1e-12, 1e12}) {
      Objective f =
          Objective.of(
              x -> unit * Math.cosh(3 * x[0] - 1),
              (x, gradient) -> gradient[0] = 3 * unit * Math.sinh(3 * x[0] - 1));
      Result result =
          SOLVER.withTolerance(0).withRelativeTolerance(1e-8).minimize(f, Sets.box(1, 0, 1));
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.point()[0]).isCloseTo(1.0 / 3, within(1e-8));
      assertThat(result.gap()).isLessThanOrEqualTo(1e-8 * result.objective());
    }
  }

  @Test
  void aConvergenceThatMeansLittleSaysWhy() {
    Objective tiny = Objective.of(x -> 1e-9 * x[0], (x, gradient) -> gradient[0] = 1e-9);
    assertThat(SOLVER.minimize(tiny, Sets.box(1, 0, 1)).explanation()).contains("relative");
    Objective hill = Objective.of(x -> -x[0] * x[0], (x, gradient) -> gradient[0] = -2 * x[0]);
    assertThat(SOLVER.minimize(hill, Sets.box(1, -1, 1)).explanation()).contains("maximum");
  }

  @Test
  void aRunThatOnlyDropsVerticesIsToldToStartAtOne() {
    double[] target = new double[500];
    target[7] = 2;
    Result result =
        SOLVER
            .withMethod(Method.pairwise())
            .withMaxIterations(50)
            .minimize(Quadratic.distanceTo(target), Sets.simplex(500));
    assertThat(result.explanation()).contains("start at a vertex");
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 5000})
  void theDefaultLeavesTheCentreOfALargeSetInFewSteps(int n) {
    Random random = new Random(1);
    Quadratic f = Quadratic.random(n, 1, random);
    List<FeasibleSet> sets =
        List.of(
            Sets.simplex(n),
            Sets.box(n, 0, 0.5),
            Sets.cappedSimplex(n, 20),
            Sets.cappedSimplexAtMost(n, 20),
            Sets.product(Sets.simplex(n - 9), Sets.box(9, -1, 1)));
    for (FeasibleSet set : sets) {
      Result result = SOLVER.withMaxIterations(50).minimize(f, set);
      assertThat(result.status()).as(set.toString()).isEqualTo(Status.CONVERGED);
      assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-13));
    }
  }
}
