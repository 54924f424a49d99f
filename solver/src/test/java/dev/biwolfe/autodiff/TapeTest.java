package dev.biwolfe.autodiff;

import static dev.biwolfe.autodiff.ExpressionTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems that are recorded on a tape. */
class TapeTest {
  private final Backend backend = Backends.open("scalar", BackendOptions.defaults());
  private final Tape tape = Tape.on(backend);
  private final SplittableRandom random = new SplittableRandom(1);

  @AfterEach
  void close() {
    tape.close();
    backend.close();
  }

  static Stream<Hypergradient> estimators() {
    return Stream.of(
        Hypergradient.cg(),
        Hypergradient.aid(),
        Hypergradient.itd(),
        Hypergradient.itd().withInnerIterations(200));
  }

  /** In both forms w = a / (1 + x) and b = s, so the upper loss is Σ a / (1 + x) + s³. */
  @ParameterizedTest
  @MethodSource("estimators")
  void everyEstimatorGivesTheClosedFormOfBothKindsOfProblem(Hypergradient estimator) {
    Expression w = tape.state("w", 2);
    Expression b = tape.state("b", tape.constant(5));
    Expression x = tape.point("x", 2);
    Expression s = tape.point("s", 1);
    Expression upper = w.sum().plus(b.square().times(s));
    Expression lower =
        w.minus(tape.constant(3, 2))
            .squaredNorm()
            .plus(x.dot(w.square()))
            .plus(b.minus(s).square());
    Expression[] step = {w.minus(lower.gradient(w).times(0.2)), b.plus(s).dividedBy(2)};
    for (BilevelProblem problem :
        List.of(tape.minimization(upper, lower), tape.fixedPoint(upper, step))) {
      try (BilevelObjective objective = estimator.withTolerance(1e-12).of(problem)) {
        double[] point = {0.5, 1, 2};
        double[] gradient = new double[3];
        assertThat(objective.evaluate(point, gradient)).isCloseTo(11, within(1e-9));
        assertThat(gradient).containsExactly(new double[] {-4.0 / 3, -0.5, 12}, within(1e-9));
        assertThat(objective.state(point)).containsExactly(new double[] {2, 1, 2}, within(1e-9));
      }
    }
  }

  @Test
  void aPlainObjectiveIsMinimized() {
    Expression x = tape.point("x", 3);
    Expression distance = x.minus(tape.constant(0.9, 0.5, -1)).squaredNorm();
    Result result = FrankWolfe.defaults().minimize(tape.objective(distance), Sets.simplex(3));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {0.7, 0.3, 0}, within(1e-6));
  }

  @Test
  void aColdSolveStartsAtTheDeclaredState() {
    Expression w = tape.state("w", tape.constant(1, 1));
    Expression x = tape.point("x", 2);
    Expression barrier = x.dot(w).minus(w.log().sum());
    try (BilevelObjective objective = Hypergradient.cg().of(tape.minimization(w.sum(), barrier))) {
      assertThat(objective.state(new double[] {0.5, 0.8}))
          .containsExactly(new double[] {2, 1.25}, within(1e-7));
    }
  }

  /** The weights pass through every count of rows, other rows of one count, all rows and none. */
  @Test
  void leavingOutTheRowsWithoutWeightChangesNoProduct() {
    Expression w = tape.state("w", 5, 3);
    Expression weights = tape.point("weights", 300);
    SampleOperations operations = new SampleOperations(tape, new Shape(300, 3), random);
    Expression scores = operations.dense(300, 5).matmul(w);
    for (var operation : operations.all().entrySet()) {
      Expression losses = operation.getValue().apply(scores, scores.tanh()).square().rowSums();
      Expression loss = losses.times(weights).mean();
      BilevelProblem.Minimization few = tape.minimization(loss, loss);
      BilevelProblem.FixedPoint all = tape.fixedPoint(loss, loss.gradient(w));
      Matrix state = randomState(few);
      Matrix u = randomState(few);
      for (double share : new double[] {0.02, 0.3, 0.3, 1, 0.1, 0}) {
        double[] point = random.doubles(300).map(t -> t < share ? 1 + t : 0).toArray();
        few.prepare(point);
        all.prepare(point);
        Matrix actual = few.newState();
        Matrix expected = few.newState();
        few.lowerGradient(state, actual);
        all.map(state, expected);
        assertSame(operation.getKey(), actual, expected);
        few.linearize(state);
        few.lowerHessianProduct(state, u, actual);
        all.linearize(state);
        all.mapStateProduct(state, u, expected);
        assertSame(operation.getKey(), actual, expected);
      }
    }
  }

  private static void assertSame(String name, Matrix actual, Matrix expected) {
    assertThat(actual.toArray())
        .as(name)
        .containsExactly(expected.toArray(), within(1e-12 * expected.maxAbs()));
  }

  @Test
  void anInnerSolveSeesOnlyRowsWithWeightAndRepeatsNothingInItsProducts() {
    List<Double> seen = new ArrayList<>();
    Expression w = tape.state("w", 1);
    Expression weights = tape.point("weights", 10_000);
    Expression scores = tape.constant(random.doubles(10_000).toArray()).matmul(w);
    Expression losses = scores.map(Math::cosh, Math::sinh, t -> seen.add(t) ? Math.cosh(t) : 0);
    BilevelProblem.Minimization problem = tape.minimization(w.sum(), weights.dot(losses));
    double[] point = new double[10_000];
    Arrays.fill(point, 5000, 5020, 1);
    problem.prepare(point);
    Matrix state = randomState(problem);
    for (int product = 0; product < 10; product++) {
      problem.linearize(state);
      problem.lowerHessianProduct(state, randomState(problem), problem.newState());
    }
    assertThat(seen).hasSizeBetween(20, 39);
  }

  @Test
  void anInnerStepAllocatesNothing() {
    Expression w = tape.state("w", 6, 3);
    Expression bias = tape.state("bias", 1, 3);
    Expression x = tape.point("x", 6, 3);
    new SampleOperations(tape, w.shape(), random)
        .all()
        .forEach(
            (name, operation) -> {
              Expression loss = operation.apply(w.times(x), w.plus(bias)).plus(bias).squaredNorm();
              assertThat(bytesOfAStep(tape.minimization(loss, loss))).as(name).isZero();
            });
  }

  private long bytesOfAStep(BilevelProblem.Minimization problem) {
    problem.prepare(random.doubles(problem.dimension()).toArray());
    Matrix state = randomState(problem);
    Matrix u = randomState(problem);
    Matrix out = problem.newState();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    for (int step = 0; step < 5 && allocated > 0; step++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      problem.lowerGradient(state, out);
      problem.linearize(state);
      problem.lowerHessianProduct(state, u, out);
      problem.accumulateOuter(1, state, u);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    return allocated;
  }

  @Test
  void theGradientCheckFindsAWrongDerivativeOfAUsersFunction() {
    Expression w = tape.state("w", 2);
    Expression loss = w.times(tape.point("x", 2)).map(Math::sin, Math::cos, Math::sin).sum();
    GradientCheck check = GradientCheck.of(tape.minimization(loss, loss), 1, 2);
    assertThat(check.findings())
        .filteredOn(finding -> !finding.passed())
        .map(GradientCheck.Finding::derivative)
        .containsExactly("lowerHessianProduct", "accumulateOuter");
  }

  @Test
  void aProblemThatCannotBeSolvedIsRefusedWithItsCause() {
    Expression one = tape.constant(1);
    assertRefused(() -> tape.minimization(one, one), "no state");
    Expression w = tape.state("w", 2);
    assertRefused(() -> tape.minimization(one, w.sum()), "no point");
    Expression x = tape.point("x", 2);
    assertRefused(() -> tape.point("w", 1), "already has a part named w");
    assertRefused(() -> tape.state("v", w.plus(x)), "start of v cannot depend on the state");
    assertRefused(() -> tape.minimization(w, one), "upper loss must be 1 x 1, but is 2 x 1");
    assertRefused(() -> tape.minimization(one, x.sum()), "does not depend on w");
    assertRefused(() -> tape.fixedPoint(one, one), "map of w is 1 x 1, but that part is 2 x 1");
    assertRefused(() -> tape.fixedPoint(one, w, w), "state's 1 parts, but has 2");
    assertRefused(() -> tape.objective(w.sum()), "cannot depend on the state");
    Expression rough = w.map(Math::sin, Math::cos).sum();
    assertRefused(() -> tape.minimization(one, rough), "needs 2 derivatives here, but has 1");
  }

  private Matrix randomState(BilevelProblem problem) {
    Matrix state = problem.newState();
    state.upload(random.doubles((long) state.rows() * state.columns(), -0.5, 0.5).toArray());
    return state;
  }
}
