package dev.biwolfe.bilevel;

import static dev.biwolfe.bilevel.Problems.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.bilevel.Problems.Shift;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import dev.biwolfe.solver.StepRule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HardLowerProblemsTest {
  private static final FrankWolfe SOLVER = FrankWolfe.defaults();

  static List<Hypergradient> estimators() {
    return HypergradientTest.estimators();
  }

  /** The state solves {@code slope(w) = x}, and the upper loss draws it to a target. */
  private static class Inverse implements ArrayProblem.Minimization {
    private final DoubleUnaryOperator slope;
    private final DoubleUnaryOperator curvature;
    private final double target;

    Inverse(DoubleUnaryOperator slope, DoubleUnaryOperator curvature, double target) {
      this.slope = slope;
      this.curvature = curvature;
      this.target = target;
    }

    @Override
    public double[] initialState() {
      return new double[1];
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      return Math.pow(w[0] - target, 2) / 2;
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      out[0] = w[0] - target;
    }

    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      out[0] = slope.applyAsDouble(w[0]) - x[0];
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      out[0] = curvature.applyAsDouble(w[0]) * u[0];
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      out[0] = -u[0];
    }
  }

  /** The map {@code w → 1 + sign x w}, which contracts only below x = 1. */
  private record Geometric(int sign, double target) implements ArrayProblem.FixedPoint {
    @Override
    public double[] initialState() {
      return new double[1];
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      return 100 * Math.pow(w[0] - target, 2);
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      out[0] = 200 * (w[0] - target);
    }

    @Override
    public void map(double[] w, double[] x, double[] out) {
      out[0] = 1 + sign * x[0] * w[0];
    }

    @Override
    public void mapStateProduct(double[] w, double[] x, double[] u, double[] out) {
      out[0] = sign * x[0] * u[0];
    }

    @Override
    public void mapOuterProduct(double[] w, double[] x, double[] u, double[] out) {
      out[0] = sign * w[0] * u[0];
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aCurvatureThatGrowsOnTheWayShortensTheInnerStep(Hypergradient estimator) {
    for (double x : new double[] {3, 50, 1e6}) {
      assertThat(Problems.gradient(estimator, new Inverse(Math::exp, Math::exp, 0), x)[0])
          .isCloseTo(Math.log(x) / x, withinPercentage(1e-5));
    }
  }

  @Test
  void aCountOfStepsGetsTheSafeStepToo() {
    for (Hypergradient estimator : List.of(Hypergradient.itd(), Hypergradient.aid())) {
      assertThat(
              Problems.gradient(
                  estimator.withInnerIterations(300), new Inverse(Math::exp, Math::exp, 0), 50)[0])
          .isCloseTo(Math.log(50) / 50, withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aStateThatConvergesInOneStepHasTheDerivativeOfItsSolution(Hypergradient estimator) {
    // One step reaches w = 1 / x, but that step's own derivative in x is 0 at the initial state.
    ArrayProblem problem =
        new Inverse(w -> w, w -> 1, 0) {
          @Override
          public void lowerGradient(double[] w, double[] x, double[] out) {
            out[0] = x[0] * w[0] - 1;
          }

          @Override
          public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
            out[0] = x[0] * u[0];
          }

          @Override
          public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
            out[0] = w[0] * u[0];
          }
        };
    assertThat(Problems.gradient(estimator, problem, 2)[0]).isCloseTo(-1.0 / 8, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aTrialAtWhichTheMapDivergesOrCirclesIsRejected(Hypergradient estimator) {
    for (StepRule rule : List.of(StepRule.adaptive(), StepRule.armijo())) {
      FrankWolfe solver = SOLVER.withStepRule(rule).withStart(0.1).withStarts(4);
      for (double upper : new double[] {1, 1.001, 3}) {
        assertThat(solve(solver, estimator, new Geometric(1, 5), Sets.box(1, 0, upper)).point()[0])
            .isCloseTo(0.8, within(1e-6));
        assertThat(
                solve(solver, estimator, new Geometric(-1, 0.625), Sets.box(1, 0, upper))
                    .point()[0])
            .isCloseTo(0.6, within(1e-6));
      }
    }
  }

  @Test
  void anInitialStateFarUpAnExponentialIsSolvedAllTheWay() {
    ArrayProblem far =
        new Inverse(Math::exp, Math::exp, 1) {
          @Override
          public double[] initialState() {
            return new double[] {80};
          }
        };
    Result result = solve(SOLVER, Hypergradient.cg(), far, Sets.box(1, 1, 5));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()[0]).isCloseTo(Math.E, within(1e-5));
    assertThat(solve(SOLVER, Hypergradient.aid(), far, Sets.box(1, 1, 5)).status())
        .isNotEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aLowerLossThatIsFlatWhereNothingChangesIsStillVerified(Hypergradient estimator) {
    Result result = solve(SOLVER, estimator, new Logits(), Sets.simplex(Logits.CLASSES));
    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(Logits.TARGET, within(1e-5));
  }

  /** The logits whose softmax is halfway from even shares to x. A constant can be added to all. */
  private static final class Logits implements ArrayProblem.Minimization {
    static final int CLASSES = 4;
    static final double[] TARGET = {0.1, 0.2, 0.3, 0.4};

    @Override
    public double[] initialState() {
      return new double[CLASSES];
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      double[] p = softmax(w);
      return IntStream.range(0, CLASSES)
          .mapToDouble(i -> -shares(TARGET, i) * Math.log(p[i]))
          .sum();
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      lowerGradient(w, TARGET, out);
    }

    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      double[] p = softmax(w);
      Arrays.setAll(out, i -> p[i] - shares(x, i));
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      double[] p = softmax(w);
      double mean = IntStream.range(0, CLASSES).mapToDouble(i -> p[i] * u[i]).sum();
      Arrays.setAll(out, i -> p[i] * (u[i] - mean));
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> -u[i] / 2);
    }

    private static double shares(double[] x, int i) {
      return (x[i] + 1.0 / CLASSES) / 2;
    }

    private static double[] softmax(double[] w) {
      double sum = Arrays.stream(w).map(Math::exp).sum();
      return Arrays.stream(w).map(t -> Math.exp(t) / sum).toArray();
    }
  }

  @Test
  void aGivenToleranceThatIsTooLooseIsNoConvergence() {
    double[] target = new Random(1).doubles(100).toArray();
    Result result =
        solve(
            SOLVER,
            Hypergradient.aid().withTolerance(0.01),
            new Shift(0.9, target),
            Sets.box(100, 0, 1));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.explanation()).startsWith("The inner solves were too loose");
  }

  @Test
  void aMapThatIsTooSlowToVerifySaysSo() {
    Result result =
        solve(
            SOLVER,
            Hypergradient.cg().withMaxInnerIterations(50),
            new Shift(1 - 1e-9, new double[100]),
            Sets.box(100, 0, 1));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.verifiedGap()).isEmpty();
    assertThat(result.explanation()).contains("contracts too slowly");
  }

  @Test
  void aSlowMapIsAcceleratedAndVerified() {
    Result result =
        solve(SOLVER, Hypergradient.cg(), new Shift(1 - 1e-5, 0.3, 0.6), Sets.box(2, 0, 1));
    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {0.3, 0.6}, within(1e-5));
    assertThat(result.innerSteps()).isLessThan(5000);
  }

  @Test
  void anArrayProblemsOwnSolverIsUsedAndChecked() {
    Result right = solve(SOLVER, Hypergradient.cg(), logarithmBy(0), Sets.box(1, 1, 5));
    assertThat(right.status()).isEqualTo(Status.CONVERGED);
    assertThat(right.point()[0]).isCloseTo(Math.E, within(1e-5));
    assertThat(right.innerSteps())
        .isLessThan(
            solve(
                        SOLVER,
                        Hypergradient.cg(),
                        new Inverse(Math::exp, Math::exp, 1),
                        Sets.box(1, 1, 5))
                    .innerSteps()
                / 2);

    Result wrong = solve(SOLVER, Hypergradient.cg(), logarithmBy(0.01), Sets.box(1, 1, 5));
    assertThat(wrong.status()).isEqualTo(Status.STALLED);
  }

  private static ArrayProblem logarithmBy(double error) {
    return new Inverse(Math::exp, Math::exp, 1) {
      @Override
      public Optional<ArraySolver> innerSolver() {
        return Optional.of(
            new ArraySolver() {
              @Override
              public InnerSolve solveLower(double[] w, double[] x, double tolerance) {
                w[0] = Math.log(x[0]) + error;
                return new InnerSolve(1, 0, true);
              }

              @Override
              public InnerSolve solveAdjoint(
                  double[] w, double[] x, double[] b, double[] u, double tolerance) {
                u[0] = b[0] / Math.exp(w[0]);
                return new InnerSolve(1, 0, true);
              }
            });
      }
    };
  }

  @Test
  void aPreconditionerSavesTheStepsOfALongChain() {
    Result plain = solve(SOLVER, Hypergradient.cg(), new Chain(false), Sets.box(1, 0, 1));
    Result helped = solve(SOLVER, Hypergradient.cg(), new Chain(true), Sets.box(1, 0, 1));
    assertThat(List.of(plain, helped))
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(Status.CONVERGED);
              assertThat(result.point()[0]).isCloseTo(0.25, within(1e-6));
            });
    assertThat(helped.innerSteps()).isLessThan(plain.innerSteps() / 10);
  }

  /**
   * Springs in a row, held at one end and pulled by x at the other, which should move a quarter.
   */
  private record Chain(boolean preconditioned) implements ArrayProblem.Minimization {
    private static final int N = 200;

    @Override
    public double[] initialState() {
      return new double[N];
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      return Math.pow(w[N - 1] / N - 0.25, 2);
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      out[N - 1] = 2 * (w[N - 1] / N - 0.25) / N;
    }

    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      lowerHessianProduct(w, x, w, out);
      out[N - 1] -= x[0];
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> u[i] - (i > 0 ? u[i - 1] : 0) + (i < N - 1 ? u[i] - u[i + 1] : 0));
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      out[0] = -u[N - 1];
    }

    /** The inverse sums the forces beyond each spring, and then the stretches before each joint. */
    @Override
    public Optional<ArrayPreconditioner> preconditioner() {
      ArrayPreconditioner inverse =
          (w, x, r, out) -> {
            for (int i = N - 1; i >= 0; i--) {
              out[i] = r[i] + (i < N - 1 ? out[i + 1] : 0);
            }
            Arrays.parallelPrefix(out, Double::sum);
          };
      return preconditioned ? Optional.of(inverse) : Optional.empty();
    }
  }
}
