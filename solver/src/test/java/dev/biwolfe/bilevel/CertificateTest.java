package dev.biwolfe.bilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.DrawnProblem.Place;
import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * CONVERGED implies that the true gap is within twice the tolerance. For a longer search, run with
 * {@code -Dbiwolfe.draws=2000}.
 */
class CertificateTest {
  private static final int DRAWS = Integer.getInteger("biwolfe.draws", 30);

  /** The map's steps are few, so that hopeless problems end soon. */
  private static final int MAP_STEPS = 200;

  static Stream<Arguments> everyMethodAndEstimator() {
    return Stream.of(
            Method.vanilla(),
            Method.awayStep(),
            Method.pairwise(),
            Method.blendedPairwise(),
            Method.decompositionInvariant(),
            Method.bfgs())
        .flatMap(method -> Stream.of("cg", "aid", "itd").map(name -> Arguments.of(method, name)));
  }

  @ParameterizedTest
  @MethodSource("everyMethodAndEstimator")
  void aConvergedRunHasATrueGapWithinTwiceTheTolerance(Method method, String name) {
    Random random = new Random((method + name).hashCode());
    int converged = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      DrawnProblem problem = draw(random, Math.pow(100, draw % 6), 3 * random.nextInt(3));
      boolean asMap = random.nextInt(4) == 0;
      Hypergradient estimator =
          name.equals("cg")
              ? Hypergradient.cg()
              : name.equals("aid") ? Hypergradient.aid() : Hypergradient.itd();
      if (asMap || !name.equals("cg")) {
        estimator = estimator.withMaxInnerIterations(MAP_STEPS);
      }
      double tolerance = Math.pow(10, -random.nextInt(3, 11));
      FrankWolfe solver =
          FrankWolfe.defaults().withMethod(method).withTolerance(tolerance).withMaxIterations(40);
      try (BilevelObjective objective =
          estimator.of(asMap ? problem.fixedPoint() : problem.minimization())) {
        Result result = solver.minimize(objective, problem.set);
        if (result.status() == Status.CONVERGED) {
          converged++;
          assertThat(problem.trueGap(result.point()))
              .as("draw %d: %s", draw, result)
              .isLessThanOrEqualTo(2 * tolerance);
        } else if (result.status() == Status.STALLED) {
          assertThat(result.warnings()).isNotEmpty();
        }
      }
    }
    assertThat(converged).as("runs that made the claim").isGreaterThan(DRAWS / 10);
  }

  @Property(seed = "1", tries = 150)
  void theDefaultSolvesEveryProblemUpToAConditionOf1e6InAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    DrawnProblem problem = draw(random, Math.pow(10, random.nextInt(7)), 6);
    try (BilevelObjective objective = Hypergradient.cg().of(problem.minimization())) {
      Result result = FrankWolfe.defaults().minimize(objective, problem.set);
      assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
      assertThat(problem.trueGap(result.point())).isLessThanOrEqualTo(2e-6);
    }
  }

  /** Here rounding is about as large as the tolerance, so a check can agree with itself by luck. */
  @Property(seed = "2", tries = 300)
  void roundingInTheInnerSolvesIsNeverTakenForConvergence(@ForAll long seed) {
    Random random = new Random(seed);
    DrawnProblem problem = draw(random, 1e10, 3);
    double tolerance = Math.pow(10, -random.nextDouble(5, 9));
    try (BilevelObjective objective = Hypergradient.cg().of(problem.minimization())) {
      Result result =
          FrankWolfe.defaults().withTolerance(tolerance).minimize(objective, problem.set);
      if (result.status() == Status.CONVERGED) {
        assertThat(problem.trueGap(result.point())).isLessThanOrEqualTo(2 * tolerance);
      }
    }
  }

  /** With a known condition number, the iterate's own gradient and one refinement may do. */
  @Property(seed = "3", tries = 200)
  void aGapThatAKnownConditionNumberVerifiesIsTrue(@ForAll long seed) {
    Random random = new Random(seed);
    double condition = Math.pow(10, random.nextDouble(0.3, 3));
    double unitDigits = 0.25 * random.nextInt(3);
    DrawnProblem problem =
        new DrawnProblem(
            random, 24, condition, unitDigits, random.nextBoolean() ? Place.FACE : Place.INSIDE);
    double bound = (condition + 5) / 2 * Math.pow(10, 4 * unitDigits);
    double tolerance = Math.pow(10, -random.nextDouble(1, 7));

    try (ArrayAdapter plain = ArrayAdapter.open(problem.minimization());
        BilevelObjective objective =
            Hypergradient.cg()
                .of(
                    new KnownCondition((BilevelProblem.Minimization) plain, bound)
                        .solved(problem.set.dimension()))) {
      Result result =
          FrankWolfe.defaults().withTolerance(tolerance).minimize(objective, problem.set);

      assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
      assertThat(problem.trueGap(result.point()))
          .isCloseTo(result.verifiedGap().orElseThrow(), within(tolerance / 10));
    }
  }

  /** One state in ten is too large for its units to be read off the Hessian's diagonal. */
  private static DrawnProblem draw(Random random, double condition, int unitDigits) {
    int states = random.nextInt(10) == 0 ? 40 : random.nextInt(2, 8);
    return new DrawnProblem(
        random, states, condition, unitDigits, List.of(Place.values()).get(random.nextInt(3)));
  }
}
