package dev.biwolfe.sets;

import static dev.biwolfe.sets.SampleSets.dot;
import static dev.biwolfe.sets.SampleSets.fill;
import static dev.biwolfe.sets.SampleSets.minimize;
import static dev.biwolfe.sets.SampleSets.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Quadratic;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormBallsTest {
  private static final int[] GROUPS = {7, 0, 7, 3, 0};

  private final Random random = new Random(1);

  /** By Hölder's inequality, no point of the ball costs less than minus the dual norm. */
  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1.5, 2, 3, 50})
  void theOracleReachesTheDualNorm(double p) {
    FeasibleSet ball = Sets.lpBall(6, p, 3);
    for (double scale : new double[] {1, 1e-200, 1e308}) {
      double[] cost = fill(6, i -> i == 2 ? 0 : random.nextDouble(-1, 1));
      double[] vertex = minimize(ball, scaled(cost, scale));
      assertThat(norm(vertex, p)).isCloseTo(3, within(1e-14));
      assertThat(dot(vertex, cost)).isCloseTo(-3 * norm(cost, p / (p - 1)), within(1e-14));
    }
    assertThat(minimize(ball, new double[6])).containsExactly(-3, 0, 0, 0, 0, 0);
    assertThat(norm(ball.sample(random), p)).isLessThan(3);
  }

  @Test
  void theEndsOfTheRangeAreTheL1BallAndTheBox() {
    for (double p : new double[] {1, Math.nextUp(1.0), 1 + 1e-9}) {
      assertThat(minimize(Sets.lpBall(3, p, 5), 30, -40, 20)).containsExactly(0, 5, 0);
    }
    for (double p : new double[] {1e17, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
      FeasibleSet ball = Sets.lpBall(4, p, 5);
      assertThat(minimize(ball, 30, -40, 20, 1)).containsExactly(-5, 5, -5, -5);
      assertThat(ball.admit(new double[] {5, 5, -5, 4})).containsExactly(5, 5, -5, 4);
      assertThat(ball.diameter()).isEqualTo(20);
    }
    assertThat(Sets.lpBall(3, 1, 5)).isInstanceOf(Polytope.class);
    assertThat(Sets.lpBall(3, Double.POSITIVE_INFINITY, 5)).isInstanceOf(BoxedPolytope.class);
    assertThat(Sets.lpBall(3, 1.5, 5).diameter()).isEqualTo(10);
  }

  /** The target lies from the optimum along the ball's normal there. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 4})
  void aSolveFindsTheNearestPointOfAnLpBall(double p) {
    double[] optimum = random.doubles(10, 0.2, 1).toArray();
    double[] target = fill(10, i -> optimum[i] + Math.pow(optimum[i], p - 1));
    findsTheNearestPoint(Sets.lpBall(10, p, norm(optimum, p)), target, optimum);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 4e307})
  void theGroupOracleTakesTheLongestGroupNotTheLargestEntry(double scale) {
    double[] cost = {3, 1, -4, 4.4, 2};
    assertThat(minimize(Sets.groupNormBall(GROUPS, 10), scaled(cost, scale)))
        .containsExactly(new double[] {-6, 0, 8, 0, 0}, within(1e-14));
  }

  @Test
  void aCostOfZerosTakesTheLowestGroup() {
    assertThat(minimize(Sets.groupNormBall(GROUPS, 10), new double[5]))
        .containsExactly(0, -10, 0, 0, 0);
  }

  /** The groups' lengths of 10, 5 and 1 each shrink by 2.5, or to 0. */
  @Test
  void aSolveFindsTheNearestPointOfAGroupBall() {
    findsTheNearestPoint(
        Sets.groupNormBall(GROUPS, 10),
        new double[] {6, 3, -8, 1, 4},
        new double[] {4.5, 1.5, -6, 0, 2},
        1e-2);
  }

  private static void findsTheNearestPoint(FeasibleSet set, double[] target, double[] optimum) {
    findsTheNearestPoint(set, target, optimum, 1e-12);
  }

  private static void findsTheNearestPoint(
      FeasibleSet set, double[] target, double[] optimum, double gap) {
    Result result =
        FrankWolfe.defaults()
            .withTolerance(gap)
            .withMaxIterations(50_000)
            .minimize(Quadratic.distanceTo(target), set);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(optimum, within(Math.sqrt(2 * gap)));
    assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-13));
  }

  @Test
  void badInputNamesItsCause() {
    assertThatThrownBy(() -> Sets.groupNormBall(GROUPS, 5.5).admit(new double[] {3, 0, 4, -1, 0}))
        .hasMessageEndingWith("its group norm is 6.0, above 5.5");
    assertThatThrownBy(() -> Sets.lpBall(2, 3, 1).admit(new double[] {1, -1}))
        .hasMessageContainingAll("the L3 ball", "its L3 norm is 1.2599");
    assertThatThrownBy(() -> Sets.lpBall(2, 0.5, 1))
        .hasMessage("p must be from 1 to infinity, not 0.5");
    assertThatThrownBy(() -> Sets.lpBall(2, Double.NaN, 1)).hasMessageEndingWith("not NaN");
    assertThatThrownBy(() -> Sets.lpBall(2, Double.POSITIVE_INFINITY, 0))
        .hasMessageContaining("radius");
    assertThatThrownBy(() -> Sets.groupNormBall(new int[] {0, -1}, 1))
        .hasMessage("the group of coordinate 1 must be 0 or more, not -1");
    assertThatThrownBy(() -> Sets.groupNormBall(new int[0], 1)).hasMessageContaining("dimension");
  }

  private static double norm(double[] vector, double p) {
    return Math.pow(Arrays.stream(vector).map(t -> Math.pow(Math.abs(t), p)).sum(), 1 / p);
  }
}
