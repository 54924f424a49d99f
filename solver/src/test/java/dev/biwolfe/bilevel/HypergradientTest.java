package dev.biwolfe.bilevel;

import static dev.biwolfe.bilevel.Problems.gradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.Problems.Logistic;
import dev.biwolfe.bilevel.Problems.Shift;
import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.estimator.Trajectory;
import dev.biwolfe.bilevel.internal.lower.InnerStep;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HypergradientTest {
  private static final double[] X = {0.7, 1.5, 0.9};

  private final Logistic logistic = new Logistic(3, new Random(1));

  static List<Hypergradient> estimators() {
    return List.of(Hypergradient.cg(), Hypergradient.itd(), Hypergradient.aid());
  }

  @Property(seed = "1", tries = 25)
  void convergedEstimatorsMatchFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Logistic problem = new Logistic(1 + random.nextInt(5), random);
    double[] x = random.doubles(problem.initialState().length, 0.5, 2).toArray();
    for (Hypergradient estimator : estimators()) {
      try (BilevelObjective objective = estimator.withTolerance(1e-13).of(problem)) {
        assertThat(GradientCheck.of(objective, x).passed()).isTrue();
        assertThat(objective.takeWarnings()).isEmpty();
      }
    }
  }

  @Property(seed = "2", tries = 25)
  void itdIsTheExactGradientOfItsFewSteps(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int t) {
    Hypergradient itd = Hypergradient.itd().withInnerIterations(t).withInnerStep(0.2);
    try (BilevelObjective objective = itd.of(new Logistic(3, new Random(seed)))) {
      assertThat(GradientCheck.of(objective, X).passed()).isTrue();
    }
  }

  @Test
  void aidTakesExactlyItsCounts() {
    // In one dimension w is (1 - q^t) x, and k adjoint steps scale the upper gradient by 1 - q^k.
    Shift problem = new Shift(0.5, 1);
    Hypergradient aid = Hypergradient.aid().withInnerIterations(3);
    assertThat(gradient(aid, problem, 4)).containsExactly((3.5 - 1) * 0.875);
    assertThat(gradient(aid.withAdjointIterations(1), problem, 4)).containsExactly((3.5 - 1) * 0.5);
    try (BilevelObjective objective = aid.withAdjointIterations(5).of(problem)) {
      objective.value(new double[] {4});
      assertThat(objective.innerSteps()).isEqualTo(3);
      objective.gradient(new double[] {4}, new double[1]);
      assertThat(objective.innerSteps()).isEqualTo(3 + 5);
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aFixedPointWithAnAsymmetricJacobianHasItsClosedForm(Hypergradient estimator) {
    assertThat(gradient(estimator, new Shift(0.8, 1, 2, 3), 3, 1, 1))
        .containsExactly(new double[] {2, -1, -2}, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void anInitialStateThatIsTheSolutionStillHasItsDerivative(Hypergradient estimator) {
    assertThat(gradient(estimator, new Shift(0.8, 1, 2, 3), 0, 0, 0))
        .containsExactly(new double[] {-1, -2, -3}, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aZeroOrTinyRightHandSideGivesNoNan(Hypergradient estimator) {
    for (double scale : new double[] {0, 1e-200}) {
      Logistic faint =
          new Logistic(3, new Random(1)) {
            @Override
            public void upperGradient(double[] w, double[] x, double[] out) {
              out[0] = scale;
            }
          };
      assertThat(gradient(estimator, faint, X)).containsExactly(0.7 / 25, 1.5 / 25, 0.9 / 25);
    }
  }

  @Test
  void aGradientAtAnotherPointSolvesThere() {
    try (BilevelObjective objective = Hypergradient.itd().of(logistic)) {
      double[] gradient = new double[3];
      objective.value(new double[] {1, 1, 1});
      objective.gradient(X, gradient);
      objective.gradient(X, gradient);
      assertThat(gradient).isEqualTo(gradient(Hypergradient.itd(), logistic, X));
    }
  }

  @Test
  void checkpointingChangesNoDigit() {
    Hypergradient itd = Hypergradient.itd().withInnerIterations(500).withInnerStep(0.01);
    assertThat(gradient(itd.withMemoryBudget(0), logistic, X))
        .isEqualTo(gradient(itd, logistic, X));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "12, 12, 0", "13, 8, 6", "500, 16, 1294", "5000, 20, 21273"})
  void aTrajectoryRewindsInOrderWithFewStates(int length, int mostStates, int mostRepeats) {
    try (ArrayAdapter adapter = ArrayAdapter.open(new Shift(0.5, 1));
        LowerLevel lower = new LowerLevel(adapter.problem())) {
      Matrix counter = lower.newState();
      Trajectory trajectory = new Trajectory(lower, counter, 0);
      for (int t = 0; t < length; t++) {
        counter.fill(t);
        trajectory.add(counter);
      }
      Set<Matrix> states = Collections.newSetFromMap(new IdentityHashMap<>());
      List<Integer> visited = new ArrayList<>();
      int[] repeats = {0};
      trajectory.rewind(
          state -> {
            state.affine(1, 1);
            repeats[0]++;
          },
          state -> {
            states.add(state);
            visited.add(length - 1 - (int) state.toArray()[0]);
          });
      assertThat(visited).isEqualTo(IntStream.range(0, length).boxed().toList());
      assertThat(states).hasSizeLessThanOrEqualTo(mostStates);
      assertThat(repeats[0]).isLessThanOrEqualTo(mostRepeats);
    }
  }

  @Test
  void powerIterationFindsTheLargestEigenvalue() {
    // So far from the data the rows have no curvature, and the Hessian is the diagonal x.
    try (ArrayAdapter adapter = ArrayAdapter.open(logistic);
        LowerLevel lower = new LowerLevel(adapter.problem())) {
      adapter.prepare(new double[] {2, 8, 5});
      Matrix w = lower.newState();
      w.fill(1e4);
      InnerStep step = new InnerStep(lower, OptionalDouble.empty());
      step.chooseAt(w);
      assertThat(step.size()).isCloseTo(1.0 / 8, within(1e-6));
    }
  }

  @Test
  void settingsOfAnotherEstimatorAreRefused() {
    assertThatThrownBy(() -> Hypergradient.cg().withInnerIterations(5))
        .hasMessageContaining("cg takes a tolerance");
    assertThatThrownBy(() -> Hypergradient.itd().withAdjointIterations(5))
        .hasMessageContaining("only aid");
    assertThatThrownBy(() -> Hypergradient.aid().withInnerStep(0.1).of(new Shift(0.5, 1)))
        .hasMessageContaining("brings its own map");
    assertThatThrownBy(() -> Hypergradient.cg().withTolerance(0)).hasMessageContaining("not 0.0");
  }
}
