package dev.biwolfe.bilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.bilevel.GradientCheck.Finding;
import dev.biwolfe.bilevel.Problems.Logistic;
import dev.biwolfe.bilevel.Problems.Shift;
import dev.biwolfe.solver.Objective;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientCheckTest {
  private static final double[] X = {0.7, 1.5, 0.9};
  private static final Logistic MINIMIZATION = new Logistic(3, new Random(1));
  private static final Shift FIXED_POINT = new Shift(0.5, 1, 2, 3);

  @Test
  void rightDerivativesPass() {
    assertThat(GradientCheck.of(MINIMIZATION, X).findings()).hasSize(5).allMatch(Finding::passed);
    assertThat(GradientCheck.of(FIXED_POINT, X).findings()).hasSize(4).allMatch(Finding::passed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "upperGradient",
        "upperOuterGradient",
        "lowerGradient",
        "lowerHessianProduct",
        "lowerMixedProduct"
      })
  void aWrongDerivativeOfAMinimizationIsNamed(String method) {
    assertThat(failures(spoiled(ArrayProblem.Minimization.class, MINIMIZATION, method)))
        .containsExactly(method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"upperOuterGradient", "mapStateProduct", "mapOuterProduct"})
  void aWrongDerivativeOfAFixedPointIsNamed(String method) {
    assertThat(failures(spoiled(ArrayProblem.FixedPoint.class, FIXED_POINT, method)))
        .containsExactly(method);
  }

  @Test
  void aLargeConstantHidesNoErrorAndCausesNone() {
    assertThat(GradientCheck.of(cubic(3), 2).passed()).isTrue();
    assertThatThrownBy(GradientCheck.of(cubic(3.01), 2)::requirePassed)
        .hasMessageStartingWith("gradient does not match finite differences of value");
  }

  @Test
  void anObjectiveThatASolveLeftLooseStillPasses() {
    try (BilevelObjective objective = Hypergradient.cg().of(MINIMIZATION)) {
      objective.requestTolerance(1e-3);
      assertThat(GradientCheck.of(objective, X).passed()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1 + 1e-9})
  void aKinkIsNamedAndToldFromAWrongDerivative(double x) {
    GradientCheck right = GradientCheck.of(hinge(1), x);
    assertThat(right.passed()).isTrue();
    assertThat(right.kinks()).containsExactly("value");
    assertThat(right.toString()).contains("value has a kink");
    assertThat(GradientCheck.of(hinge(1.1), x).passed()).isFalse();
    assertThat(GradientCheck.of(hinge(1.1), 2).kinks()).isEmpty();
    assertThat(GradientCheck.of(MINIMIZATION, X).kinks()).isEmpty();
  }

  private static Objective hinge(double factor) {
    return Objective.of(
        x -> x[0] * x[0] + Math.max(0, x[0] - 1),
        (x, out) -> out[0] = factor * (2 * x[0] + (x[0] > 1 ? 1 : 0)));
  }

  @Test
  void aNanFails() {
    assertThat(GradientCheck.of(cubic(Double.NaN), 2).passed()).isFalse();
    assertThat(GradientCheck.of(Objective.of(x -> Double.NaN, (x, out) -> {}), 2).passed())
        .isFalse();
  }

  private static Objective cubic(double factor) {
    return Objective.of(x -> 1e8 + Math.pow(x[0], 3), (x, out) -> out[0] = factor * x[0] * x[0]);
  }

  private static List<String> failures(ArrayProblem problem) {
    return GradientCheck.of(problem, X).findings().stream()
        .filter(finding -> !finding.passed())
        .map(Finding::derivative)
        .toList();
  }

  /** Returns the problem with a small error in one entry of one method's output. */
  private static <P extends ArrayProblem> P spoiled(Class<P> kind, P problem, String name) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (proxy, method, arguments) -> {
              Object result = method.invoke(problem, arguments);
              if (method.getName().equals(name)) {
                ((double[]) arguments[arguments.length - 1])[1] += 1e-3;
              }
              return result;
            }));
  }
}
