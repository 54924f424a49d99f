package dev.biwolfe.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small lower problems with closed forms, on which a certificate could go wrong. */
class LowerLevelsTest {
  private static final FrankWolfe SOLVER = FrankWolfe.defaults();

  private final Tape tape = Tape.open();
  private final Expression x = tape.point("x", 1);

  @AfterEach
  void closeTape() {
    tape.close();
  }

  @Test
  void aStepOntoAKinkAtABoundGoesOn() {
    Expression w = tape.state("w", 1);
    Expression upper = w.minus(0.2).square();
    for (BilevelProblem problem :
        List.of(
            tape.fixedPoint(upper, w.plus(x).times(0.5).relu()),
            tape.minimization(upper, w.minus(x).square(), LowerTerm.nonnegative(w)),
            tape.minimization(
                upper,
                w.minus(x).minus(1).square().times(0.5),
                LowerTerm.l1(w, tape.constant(1))))) {
      for (Hypergradient estimator : List.of(Hypergradient.cg(), Hypergradient.aid())) {
        assertEndsAt(0.2, SOLVER.withStart(0).minimize(estimator.of(problem), Sets.box(1, 0, 3)));
      }
    }
  }

  @Test
  void aSaddleIsLeftOrNamed() {
    Expression a = tape.state("a", 1);
    Expression b = tape.state("b", 1);
    Expression upper = a.times(b).minus(0.6).square();
    Expression lower = a.times(b).minus(1).square().plus(a.square().plus(b.square()).times(x));
    FeasibleSet set = Sets.box(1, 0.1, 0.9);

    Result left = SOLVER.minimize(Hypergradient.cg().of(tape.minimization(upper, lower)), set);
    assertEndsAt(0.4, left);
    assertThat(left.warnings()).singleElement().asString().contains("another start");
    assertEndsAt(
        0.4,
        SOLVER.minimize(
            Hypergradient.cg()
                .of(
                    tape.minimization(
                        upper, lower, LowerTerm.nonnegative(a), LowerTerm.nonnegative(b))),
            set));

    Result named = SOLVER.minimize(Hypergradient.aid().of(tape.minimization(upper, lower)), set);
    assertRefused(named, "saddle");
    BilevelProblem steps =
        tape.fixedPoint(
            upper, a.minus(lower.gradient(a).times(0.1)), b.minus(lower.gradient(b).times(0.1)));
    assertRefused(SOLVER.minimize(Hypergradient.cg().of(steps), set), "or not at all");
  }

  @Test
  void aSaddleWithoutAnyCurvatureIsLeftToo() {
    Expression w = tape.state("w", 1);
    Expression lower = w.pow(4).times(3).minus(w.pow(3).times(x).times(4));
    assertEndsAt(
        1.5,
        SOLVER.minimize(
            Hypergradient.cg().of(tape.minimization(w.minus(1.5).square(), lower)),
            Sets.box(1, 0.5, 2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void theMinimumThatIsVerifiedIsTheOneThatTheStartLeadsTo(int side) {
    Expression w = tape.state("w", tape.constant(0.2 * side));
    BilevelProblem wells =
        tape.minimization(w.minus(1.1 * side).square(), w.square().minus(x).square());
    for (Hypergradient estimator : List.of(Hypergradient.cg(), Hypergradient.aid())) {
      Result result = SOLVER.minimize(estimator.of(wells), Sets.box(1, 0.5, 3));
      assertEndsAt(1.21, result);
      assertThat(result.warnings()).singleElement().asString().contains("not convex");
    }
  }

  @Test
  void aLowerLossThatLeavesTheUpperOneOpenIsNotVerified() {
    Expression w = tape.state("w", x.appendRows(tape.constant(0)));
    BilevelProblem open =
        tape.minimization(w.rows(0, 1).minus(3).square(), w.sum().minus(1).square());
    assertRefused(SOLVER.minimize(Hypergradient.cg().of(open), Sets.box(1, 0, 1)), "many minima");
  }

  @Test
  void aSmoothLossThatIsWrittenWithKinksGetsItsTrueDerivatives() {
    assertThat(x.abs().square().gradient(x).gradient(x).value(0)).containsExactly(2);
    assertThat(x.abs().times(x.abs()).gradient(x).gradient(x).value(0)).containsExactly(2);

    Expression w = tape.state("w", 1);
    Expression softplus = w.relu().plus(w.abs().negate().exp().log1p());
    Expression square = w.relu().square().plus(w.negate().relu().square());
    var kinked =
        Hypergradient.cg()
            .of(tape.minimization(w.minus(1).square(), softplus.plus(square).minus(w.times(x))));
    var plain =
        Hypergradient.cg()
            .of(
                tape.minimization(
                    w.minus(1).square(), w.softplus().plus(w.square()).minus(w.times(x))));
    for (double at : new double[] {0, 0.5}) {
      assertThat(gradient(kinked, at)).isCloseTo(gradient(plain, at), within(1e-9));
    }
  }

  @Test
  void unrolledStepsFromThePointAgreeWithAStateThatStartsThere() {
    Expression adapted = x;
    for (int step = 0; step < 3; step++) {
      adapted = adapted.minus(adapted.times(2).minus(1).softplus().gradient(adapted).times(0.4));
    }
    Expression w = tape.state("w", x);
    Hypergradient threeSteps = Hypergradient.itd().withInnerIterations(3).withInnerStep(0.4);
    Objective iterated =
        threeSteps.of(tape.minimization(w.square(), w.times(2).minus(1).softplus()));
    Objective unrolled = tape.objective(adapted.square());

    GradientCheck.of(unrolled, 0.7).requirePassed();
    assertThat(gradient(iterated, 0.7)).isCloseTo(gradient(unrolled, 0.7), within(1e-13));
  }

  @Test
  void aGradientSeesAnExpressionThatSimplificationBypasses() {
    Expression doubled = x.times(2);
    assertThat(doubled.times(3).plus(x).gradient(doubled).value(5)).containsExactly(3);
    Expression same = x.times(1);
    assertThat(same.times(3).plus(x).gradient(same).value(5)).containsExactly(3);
    Expression row = tape.constant(new double[][] {{4}});
    assertThat(row.matmul(x).gradient(row).value(5)).containsExactly(5);
  }

  @Test
  void theOperationsOnMatricesHaveTheirValues() {
    Expression a = tape.constant(new double[][] {{4, 1}, {1, 3}});
    Expression b = tape.constant(6, 7);
    assertThat(a.solve(b).value()).containsExactly(new double[] {1, 2}, within(1e-15));
    assertThat(a.logdet().value()[0]).isCloseTo(Math.log(11), within(1e-15));
    assertThat(a.appendColumns(b).value()).containsExactly(4, 1, 6, 1, 3, 7);
    assertThat(a.appendRows(b.transpose()).rowMaxima().value()).containsExactly(4, 3, 7);
    assertThat(a.max(-1e300).max(2).value()).containsExactly(4, 2, 2, 3);
    assertThatThrownBy(() -> a.minus(3).logdet().value())
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("not positive definite");
  }

  /**
   * The dense table is large enough to be cut down to its used columns, and the transposed one is
   * not cut.
   */
  @Test
  void aWideLassoOnItsUsedColumnsHasTheGradientOfTheWholeOne() {
    Random random = new Random(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(600, -1, 1).toArray())
            .limit(200)
            .toArray(double[][]::new);
    double[][] columns =
        IntStream.range(0, 600)
            .mapToObj(j -> IntStream.range(100, 200).mapToDouble(i -> rows[i][j]).toArray())
            .toArray(double[][]::new);
    Expression w = tape.state("w", 600);
    Expression targets =
        tape.constant(columns[3])
            .minus(tape.constant(columns[500]))
            .plus(tape.constant(random.doubles(100, -1, 1).toArray()));
    List<Objective> objectives =
        Stream.of(tape.constant(rows).rows(100, 200), tape.constant(columns).transpose())
            .map(table -> table.matmul(w).minus(targets).square().mean())
            .<Objective>map(
                loss ->
                    Hypergradient.cg()
                        .of(
                            tape.minimization(
                                w.minus(0.1).squaredNorm(), loss, LowerTerm.l1(w, x))))
            .toList();
    for (double penalty : new double[] {0.3, 0.05, 0.2, 5}) {
      assertThat(gradient(objectives.get(0), penalty))
          .isCloseTo(gradient(objectives.get(1), penalty), within(1e-7));
    }
    GradientCheck.of(objectives.get(0), 0.1).requirePassed();
  }

  @Test
  void aTermThatMakesNoSenseIsRefusedWithItsCause() {
    Expression w = tape.state("w", 3);
    Expression loss = w.minus(1).squaredNorm();
    assertThatThrownBy(() -> LowerTerm.l1(w, w)).hasMessageContaining("cannot depend on the state");
    assertThatThrownBy(() -> LowerTerm.l1(w, tape.constant(1, 2)))
        .hasMessageContaining("must fit 3 x 1");
    assertThatThrownBy(() -> tape.minimization(loss, loss, LowerTerm.nonnegative(w.plus(1))))
        .hasMessageContaining("a part of the state");
    assertThatThrownBy(() -> tape.minimization(loss, loss, LowerTerm.l1(w, x), LowerTerm.l1(w, x)))
        .hasMessageContaining("takes one term");

    BilevelProblem lasso = tape.minimization(loss, loss, LowerTerm.l1(w, x));
    assertThatThrownBy(() -> Hypergradient.cg().of(lasso).value(new double[] {-1}))
        .hasMessageContaining("an L1 weight of w must be finite and 0 or more, but is -1");
    assertThatThrownBy(() -> Hypergradient.itd().withInnerIterations(5).of(lasso))
        .hasMessageContaining("needs a map");
  }

  private static double gradient(Objective objective, double at) {
    double[] gradient = new double[1];
    objective.evaluate(new double[] {at}, gradient);
    return gradient[0];
  }

  private static void assertEndsAt(double point, Result result) {
    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()[0]).isCloseTo(point, within(1e-5));
  }

  private static void assertRefused(Result result, String cause) {
    assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
    assertThat(result.verifiedGap()).isEmpty();
    assertThat(result.explanation()).contains(cause);
  }
}
