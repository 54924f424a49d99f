package dev.biwolfe.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.InfeasiblePointException;
import dev.biwolfe.sets.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrankWolfeTest {
  private static final FeasibleSet SIMPLEX = Sets.simplex(4);
  private static final FrankWolfe ENDLESS = FrankWolfe.defaults().withTolerance(0);

  private final Quadratic f =
      new Quadratic(new double[] {0.5, 0.4, 0.3, -0.2}, new double[] {1, 2, 5, 1}, 0);

  @Test
  void nShortStepsTakeOneMoreEvaluation() {
    Result result =
        ENDLESS.withStepRule(StepRule.shortStep(50)).withMaxIterations(19).minimize(f, SIMPLEX);
    assertThat(result.status().label()).isEqualTo("max-iterations");
    assertThat(result.iterations()).isEqualTo(19);
    assertThat(List.of((int) result.evaluations(), f.values, f.gradients)).containsOnly(20);
    assertThat(result.verifiedGap()).isEmpty();
  }

  @Test
  void noStepsOnlyEvaluateTheStartAsGiven() {
    Result result =
        ENDLESS
            .withStepRule(StepRule.shortStep())
            .withStart(1.3, 0.1, 0.9, 0.6)
            .withMaxIterations(0)
            .minimize(f, Sets.product(Sets.box(1, -2, 2), Sets.simplex(2), Sets.box(1, 0.01, 1)));
    assertThat(result.point()).containsExactly(1.3, 0.1, 0.9, 0.6);
    assertThat(result.evaluations()).isOne();
  }

  @Test
  void aRefusedTrialNeedsNoGradientAndAnAcceptedOneIsNotRepeated() {
    Result result =
        ENDLESS
            .withMethod(Method.decompositionInvariant())
            .withStepRule(StepRule.armijo())
            .withMaxIterations(6)
            .minimize(f, SIMPLEX);
    assertThat(f.gradients).isEqualTo(7);
    assertThat(f.values).isGreaterThan(7).isEqualTo((int) result.evaluations());
    Quadratic far = Quadratic.distanceTo(9, 0, 0, 0);
    assertThat(
            ENDLESS
                .withMethod(Method.vanilla())
                .withVerification(false)
                .minimize(far, SIMPLEX)
                .evaluations())
        .isEqualTo(2);
  }

  @Test
  void theSampledLipschitzConstantIsALowerBoundFromTenPoints() {
    Result result =
        ENDLESS.withStepRule(StepRule.shortStep()).withMaxIterations(3).minimize(f, SIMPLEX);
    assertThat(result.lipschitz().orElseThrow()).isBetween(3.0, 5.0);
    assertThat(result.evaluations()).isEqualTo(4 + 10);
  }

  @Test
  void tooSmallAConstantCyclesWhereTheAdaptiveRuleConverges() {
    FrankWolfe solver =
        FrankWolfe.defaults().withMethod(Method.decompositionInvariant()).withMaxIterations(200);
    assertThat(solver.withStepRule(StepRule.shortStep(0.1)).minimize(f, SIMPLEX).gap())
        .isGreaterThan(0.1);
    for (double guess : new double[] {1e-6, 0.1, 1e6}) {
      assertThat(solver.withStepRule(StepRule.adaptive(guess)).minimize(f, SIMPLEX).status())
          .isEqualTo(Status.CONVERGED);
    }
  }

  @Test
  void aSearchWithAMisleadingGradientEndsStalled() {
    Objective misleading = Objective.of(f::value, Quadratic.distanceTo(0, 0, 0, 1)::gradient);
    for (StepRule rule : List.of(StepRule.armijo(), StepRule.adaptive())) {
      Result result = ENDLESS.withStepRule(rule).minimize(misleading, SIMPLEX);
      assertThat(result.status()).isEqualTo(Status.STALLED);
      assertThat(result.point()).containsOnly(0.25);
      assertThat(result.evaluations()).isLessThan(60);
    }
  }

  @Test
  void aSearchFromAValueThatIsTooLowGivesUpSoon() {
    for (StepRule rule : List.of(StepRule.armijo(), StepRule.adaptive())) {
      int before = f.values;
      Objective lucky =
          Objective.of(x -> f.value(x) - (f.values == before + 1 ? 1 : 0), f::gradient);
      Result result = ENDLESS.withStepRule(rule).minimize(lucky, SIMPLEX);
      assertThat(result.status()).isEqualTo(Status.STALLED);
      assertThat(result.evaluations()).isLessThan(20);
    }
  }

  @Test
  void aTrialWithoutAFiniteValueIsRefused() {
    Objective barrier =
        Objective.of(
            x -> -Math.log(x[0]) - 3 * Math.log(x[1]),
            (x, gradient) -> Arrays.setAll(gradient, i -> -(1 + 2 * i) / x[i]));
    Result result = FrankWolfe.defaults().withTolerance(1e-12).minimize(barrier, Sets.simplex(2));
    assertThat(result.point()).containsExactly(new double[] {0.25, 0.75}, within(1e-12));
  }

  @Test
  void aNanGradientOrValueIsAnError() {
    Objective nanGradient = Objective.of(x -> 0, (x, gradient) -> gradient[2] = Double.NaN);
    assertThatThrownBy(() -> ENDLESS.minimize(nanGradient, SIMPLEX))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageStartingWith("coordinate 2 of the gradient is NaN");
    assertThatThrownBy(() -> ENDLESS.minimize(Objective.of(x -> Double.NaN, f::gradient), SIMPLEX))
        .hasMessageStartingWith("the objective is NaN");
  }

  @Test
  void anInfeasibleStartIsRefusedBeforeAnyEvaluation() {
    assertThatThrownBy(() -> ENDLESS.withStart(1, 1, 0, 0).minimize(f, SIMPLEX))
        .isInstanceOf(InfeasiblePointException.class);
    assertThat(f.values).isZero();
  }

  @Test
  void theListenerSeesEveryIterateAndStopsAllStarts() {
    List<Result> seen = new ArrayList<>();
    Result result =
        ENDLESS
            .withStarts(3)
            .withListener(iterate -> seen.add(iterate.snapshot()) && seen.size() < 4)
            .minimize(f, SIMPLEX);
    assertThat(seen).extracting(Result::iterations).containsExactly(0, 1, 2, 3);
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.point()).isEqualTo(seen.get(3).point());
    assertThat(result.trace()).isEqualTo(seen.get(3).trace());
    assertThat(seen.get(0).point()).containsOnly(0.25);
  }

  @Test
  void anInterruptedThreadEndsTheRunAndStaysInterrupted() {
    Thread.currentThread().interrupt();
    Status status = ENDLESS.minimize(f, SIMPLEX).status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(Status.INTERRUPTED);
  }

  @Test
  void noTimeStillGivesTheEvaluatedStart() {
    Result result = ENDLESS.withTimeLimit(Duration.ZERO).withStarts(5).minimize(f, SIMPLEX);
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.evaluations()).isOne();
  }

  @Test
  void aRestartGoesOnWhereTheRunEnded() {
    FeasibleSet box = Sets.box(4, 0, 1);
    FrankWolfe solver = ENDLESS.withMethod(Method.awayStep()).withStepRule(StepRule.shortStep(9));
    Result first = solver.withMaxIterations(12).minimize(f, box);
    Result resumed = solver.withStart(first).withMaxIterations(8).minimize(f, box);
    Result whole = solver.withMaxIterations(20).minimize(f, box);
    assertThat(resumed.point()).containsExactly(whole.point(), within(1e-15));
    assertThat(resumed.atoms()).hasSameSizeAs(whole.atoms());
  }

  @Test
  void aRestartOnASmallerSetDoesNotUseTheOldVertices() {
    FrankWolfe solver = FrankWolfe.defaults().withMethod(Method.pairwise());
    Result wide = solver.withMaxIterations(5).minimize(f, Sets.box(4, -5, 5));
    Result narrow = solver.withStart(wide).minimize(f, Sets.box(4, -4, 4));
    assertThat(narrow.status()).isEqualTo(Status.CONVERGED);
    assertThat(narrow.atoms()).allMatch(atom -> Math.abs(atom.vertex().value(0)) == 4);
  }

  @Test
  void theBestOfSeveralStartsWinsAndTheSeedRepeatsIt() {
    // Every corner is a local minimum, and the one farthest from the target is the global one.
    Quadratic concave = new Quadratic(new double[] {0.4, 0.45}, new double[] {-1, -1}, 0);
    FeasibleSet square = Sets.box(2, 0, 1);
    FrankWolfe solver = FrankWolfe.defaults().withStart(0.1, 0.1);
    assertThat(solver.minimize(concave, square).point()).containsExactly(0, 0);
    Result best = solver.withStarts(12).withSeed(3).minimize(concave, square);
    assertThat(best.point()).containsExactly(1, 1);
    assertThat(best.start()).isPositive();
    assertThat(best.evaluations())
        .isGreaterThanOrEqualTo(24)
        .isEqualTo(solver.withStarts(12).withSeed(3).minimize(concave, square).evaluations());
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> ENDLESS.withTolerance(Double.NaN)).hasMessageContaining("tolerance");
    assertThatThrownBy(() -> ENDLESS.withMaxIterations(-1)).hasMessageContaining("not -1");
    assertThatThrownBy(() -> ENDLESS.withStarts(0)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> StepRule.shortStep(0)).hasMessageContaining("Lipschitz");
    assertThatThrownBy(() -> Method.pairwise(-1)).hasMessageContaining("swaps");
  }
}
