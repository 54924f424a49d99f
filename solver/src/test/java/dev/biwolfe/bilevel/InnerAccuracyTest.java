package dev.biwolfe.bilevel;

import static dev.biwolfe.bilevel.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.Problems.Logistic;
import dev.biwolfe.bilevel.Problems.Shift;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import dev.biwolfe.solver.StepRule;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InnerAccuracyTest {
  private static final FrankWolfe SOLVER = FrankWolfe.defaults();
  private static final FeasibleSet SIMPLEX = Sets.simplex(4);
  private static final FeasibleSet PENALTIES = Sets.box(8, 0.2, 3);
  private static final double[] TARGET = {0.6, 0.4, 0.3, -0.2};

  private final Logistic logistic = new Logistic(8, new Random(1));

  static List<Hypergradient> estimators() {
    return HypergradientTest.estimators();
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void anAccuracyThatFollowsTheGapReachesATinyOne(Hypergradient estimator) {
    Result result = solve(SOLVER.withTolerance(1e-12), estimator, new Shift(0.7, TARGET), SIMPLEX);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {0.5, 0.3, 0.2, 0}, within(1e-11));
    assertThat(result.verifiedGap().orElseThrow()).isLessThan(1.25e-12);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void everyGradientMeetsTheErrorAssumptionForItsOwnGap(Hypergradient estimator) {
    FrankWolfe checked =
        SOLVER.withListener(
            iterate -> {
              double[] x = iterate.point();
              double[] g = iterate.gradient();
              var errors =
                  IntStream.range(0, 4)
                      .mapToDouble(i -> g[i] - (x[i] - TARGET[i]))
                      .summaryStatistics();
              assertThat(errors.getMax() - errors.getMin())
                  .isLessThan(Math.max(iterate.progress().gap(), 1e-6) / 4);
              return true;
            });
    assertThat(solve(checked, estimator, new Shift(0.95, TARGET), SIMPLEX).status())
        .isEqualTo(Status.CONVERGED);
  }

  @Test
  void warmStartsAndATiedToleranceSaveTwoThirdsOfTheWork() {
    Hypergradient cold = Hypergradient.cg().withWarmStart(false).withTolerance(1e-10);
    FrankWolfe zigzagging =
        SOLVER.withMethod(Method.decompositionInvariant()).withVerification(false);
    Result tight = solve(zigzagging, cold, logistic, PENALTIES);
    Result tied = solve(zigzagging, Hypergradient.cg(), logistic, PENALTIES);
    assertThat(List.of(tight.status(), tied.status())).containsOnly(Status.CONVERGED);
    assertThat(tied.objective()).isCloseTo(tight.objective(), within(1e-6));
    assertThat(tied.innerSteps()).isLessThan(tight.innerSteps() / 3);
  }

  @Test
  void aGivenToleranceHoldsAndIsStillVerified() {
    FrankWolfe few = SOLVER.withStepRule(StepRule.shortStep(10)).withMaxIterations(5);
    Hypergradient fixed = Hypergradient.cg().withWarmStart(false).withTolerance(1e-8);
    Result verified = solve(few, fixed, logistic, PENALTIES);
    Result plain = solve(few.withVerification(false), fixed, logistic, PENALTIES);
    assertThat(verified.evaluations()).isEqualTo(6);
    assertThat(verified.innerSteps()).isGreaterThan(plain.innerSteps());
    assertThat(verified.verifiedGap().orElseThrow()).isCloseTo(verified.gap(), within(1e-7));
    assertThat(plain.verifiedGap()).isEmpty();
    assertThat(verified.gradient()).isEqualTo(Problems.gradient(fixed, logistic, verified.point()));
  }

  @Test
  void anObjectiveIsAccurateAgainAfterASolveThatEndedFarFromItsGoal() {
    try (BilevelObjective objective = Hypergradient.aid().of(new Shift(0.7, TARGET))) {
      SOLVER.withMaxIterations(0).minimize(objective, SIMPLEX);
      assertThat(objective.state(TARGET)).containsExactly(TARGET, within(1e-9));
      double[] gradient = new double[4];
      objective.evaluate(TARGET, gradient);
      assertThat(gradient).containsOnly(new double[] {0}, within(1e-9));
    }
  }

  @Test
  void tooFewInnerStepsAreFoundOutButDoNotChangeWhatIsReported() {
    Hypergradient loose = Hypergradient.itd().withInnerIterations(2);
    Shift problem = new Shift(0.7, TARGET);
    Result result = solve(SOLVER, loose, problem, SIMPLEX);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.gradient()).isEqualTo(Problems.gradient(loose, problem, result.point()));
    assertThat(result.verifiedGap().orElseThrow()).isGreaterThan(0.01);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("inner solves were too loose");
  }

  @Test
  void aSearchOnABiasedGradientEnds() {
    Hypergradient biased = Hypergradient.aid().withInnerIterations(20).withAdjointIterations(1);
    Result result = solve(SOLVER.withTolerance(1e-10), biased, new Shift(0.7, TARGET), SIMPLEX);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.evaluations()).isLessThan(200);
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aSolveThatDidNotConvergeIsReported(Hypergradient estimator) {
    Result result =
        solve(
            SOLVER.withMaxIterations(2), estimator.withMaxInnerIterations(3), logistic, PENALTIES);
    assertThat(result.warnings()).anyMatch(text -> text.contains("inner solves did not converge"));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aMapThatDivergesIsAnError(Hypergradient estimator) {
    assertThatThrownBy(() -> solve(SOLVER, estimator, new Shift(1.1, TARGET), SIMPLEX))
        .isInstanceOf(NonContractionException.class)
        .hasMessageStartingWith("the lower map does not contract");
  }

  @Test
  void aCountOfStepsOfAMapThatDoesNotContractRunsAndIsReported() {
    Hypergradient counted = Hypergradient.itd().withInnerIterations(10);
    Result result = solve(SOLVER.withMaxIterations(1), counted, new Shift(1.1, TARGET), SIMPLEX);
    assertThat(result.verifiedGap()).isEmpty();
    assertThat(result.warnings())
        .anyMatch(text -> text.startsWith("the lower map does not contract"));
    Result longStep =
        solve(SOLVER.withMaxIterations(0), counted.withInnerStep(2), logistic, PENALTIES);
    assertThat(longStep.warnings()).anyMatch(text -> text.contains("use a smaller inner step"));
  }

  @Test
  void aLowerLossThatIsNotConvexIsAnError() {
    assertThatThrownBy(() -> solve(SOLVER, Hypergradient.cg(), logistic, Sets.box(8, -9, -8)))
        .isInstanceOf(NonContractionException.class)
        .hasMessageContaining("strongly convex");
  }
}
