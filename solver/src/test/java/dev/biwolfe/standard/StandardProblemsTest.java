package dev.biwolfe.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import dev.biwolfe.standard.Problem.Shape;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Solves problems with known optima through the public API, with no tuning. */
class StandardProblemsTest {
  /** The default gap tolerance, which bounds the excess of a convex objective. */
  private static final double GAP = 1e-6;

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("withEachEstimator")
  void derivativesPassTheCheck(Problem problem, Hypergradient estimator) {
    double[] center = problem.set().center();
    double[] sample = problem.set().sample(new SplittableRandom(1));
    // Off the center, where symmetry hides terms and some problems have a kink.
    double[] x = Formulas.each(center.length, i -> 0.9 * center[i] + 0.1 * sample[i]);

    if (problem.model() instanceof Problem.Bilevel bilevel) {
      GradientCheck.of(bilevel.levels(), x).requirePassed();
    }
    problem.onObjective(estimator, objective -> GradientCheck.of(objective, x)).requirePassed();
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("withEachEstimator")
  void defaultsReachTheOptimum(Problem problem, Hypergradient estimator) {
    Result result = problem.solve(estimator);

    if (problem.optimum().shape() != Shape.KINK) {
      assertThat(result.status()).as("%s: %s", problem, result).isEqualTo(Status.CONVERGED);
    } else if (result.status() != Status.CONVERGED && !result.warnings().isEmpty()) {
      assertNotBelowOptimum(problem, result);
      return;
    }
    assertOptimal(problem, result);
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("withEachMethodOfThePaper")
  void methodsOfThePaperConvergeOnlyAtTheOptimum(Problem problem, Method method) {
    Result result = problem.with(problem.solver().withMethod(method)).solve(Hypergradient.cg());

    if (result.status() == Status.CONVERGED) {
      assertOptimal(problem, result);
    } else {
      assertNotBelowOptimum(problem, result);
    }
  }

  private static void assertOptimal(Problem problem, Result result) {
    assertThat(result.objective())
        .as("%s: %s", problem, result)
        .isCloseTo(problem.optimum().value(), within(tolerance(problem)));
  }

  private static void assertNotBelowOptimum(Problem problem, Result result) {
    assertThat(result.objective())
        .as("%s: %s", problem, result)
        .isGreaterThanOrEqualTo(problem.optimum().value() - tolerance(problem));
  }

  private static double tolerance(Problem problem) {
    return GAP + problem.optimum().lastDigit();
  }

  static Stream<Arguments> withEachEstimator() {
    return problems().flatMap(problem -> estimators(problem).map(e -> arguments(problem, e)));
  }

  static Stream<Arguments> withEachMethodOfThePaper() {
    return problems()
        .filter(problem -> problem.optimum().shape() != Shape.MULTIMODAL)
        .flatMap(problem -> methods(problem).map(method -> arguments(problem, method)));
  }

  private static Stream<Problem> problems() {
    return Stream.of(
            Bolib.all(),
            BilevelClosedForms.all(),
            NonlinearPrograms.all(),
            FrankWolfeClassics.all())
        .flatMap(Function.identity());
  }

  private static Stream<Named<Hypergradient>> estimators(Problem problem) {
    return problem.model() instanceof Problem.Bilevel
        ? Stream.of(
            named("cg", Hypergradient.cg()),
            named("aid", Hypergradient.aid()),
            named("itd", Hypergradient.itd()))
        : Stream.of(named("exact gradient", Hypergradient.cg()));
  }

  private static Stream<Method> methods(Problem problem) {
    return problem.set() instanceof Polytope
        ? Stream.of(Method.vanilla(), Method.awayStep(), Method.pairwise())
        : Stream.of(Method.vanilla());
  }
}
