package dev.biwolfe.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The projections and decompositions of the norm balls and the matrix sets. */
class BallProjectionTest {
  static List<FeasibleSet> sets() {
    return List.of(
        Sets.l1Ball(30, 2),
        Sets.kSparse(30, 4, 0.5),
        Sets.l2Ball(30, 2),
        Sets.lpBall(30, 1.05, 2),
        Sets.lpBall(30, 1.5, 2),
        Sets.lpBall(30, 40, 2),
        Sets.groupNormBall(IntStream.range(0, 30).map(i -> i % 7).toArray(), 2),
        Sets.nuclearNormBall(25, 14, 3),
        Sets.nuclearNormBall(1, 6, 3),
        Sets.spectrahedron(24, 2),
        Sets.product(Sets.nuclearNormBall(3, 9, 1), Sets.simplex(4), Sets.l1Ball(5, 2)));
  }

  /**
   * A point of the set is nearest to a target exactly if the squared distance has a gap of 0 there.
   */
  @ParameterizedTest
  @MethodSource("sets")
  void aProjectionIsFeasibleAndNearest(FeasibleSet set) {
    Random random = new Random(1);
    for (double spread : new double[] {0, 0.01, 0.3, 3, 1e4}) {
      double[] target = random.doubles(set.dimension(), -1, 1).map(t -> spread * t).toArray();
      double[] nearest = set.project(target).orElseThrow();
      Objective distance =
          Objective.of(x -> 0, (x, gradient) -> Arrays.setAll(gradient, i -> x[i] - target[i]));
      Result there =
          FrankWolfe.defaults().withStart(nearest).withMaxIterations(0).minimize(distance, set);
      assertThat(there.gap()).as("spread %s", spread).isLessThan(1e-6 * Math.max(1, spread));
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void theDefaultConvergesInFewEvaluationsAndItsAtomsMakeUpThePoint(FeasibleSet set) {
    Random random = new Random(2);
    double[] target = random.doubles(set.dimension(), -1, 1).toArray();
    double[] weights = random.doubles(set.dimension(), 1, 10).toArray();
    Objective f =
        Objective.of(
            x ->
                IntStream.range(0, x.length)
                    .mapToDouble(i -> weights[i] * Math.pow(x[i] - target[i], 2))
                    .sum(),
            (x, gradient) -> Arrays.setAll(gradient, i -> 2 * weights[i] * (x[i] - target[i])));
    Result result = FrankWolfe.defaults().withTolerance(1e-8).minimize(f, set);

    assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
    assertThat(result.evaluations()).isLessThan(100);
    assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-12));
    if (!result.atoms().isEmpty()) {
      assertThat(SampleSets.sum(result.atoms(), set.dimension()))
          .containsExactly(result.point(), within(1e-10));
    }
  }

  @Test
  void aCompletionEndsAtTheRankOfItsSolutionWithItsTrueGap() {
    int n = 60;
    Random random = new Random(3);
    double[] truth = new double[n * n];
    for (int k = 1; k <= 4; k++) {
      double wave = k * Math.PI / n;
      Arrays.setAll(
          truth,
          at ->
              truth[at]
                  + 2.0
                      / n
                      * Math.cos(wave * (at % n + 0.5))
                      * Math.cos(wave * (Math.floorDiv(at, n) + 0.5)));
    }
    int[] seen = random.ints(truth.length, 0, 2).toArray();
    Objective f =
        Objective.of(
            x ->
                IntStream.range(0, x.length)
                    .mapToDouble(i -> seen[i] * Math.pow(x[i] - truth[i], 2))
                    .sum(),
            (x, gradient) -> Arrays.setAll(gradient, i -> 2 * seen[i] * (x[i] - truth[i])));
    for (FeasibleSet set : List.of(Sets.nuclearNormBall(n, n, 3.6), Sets.spectrahedron(n, 3.6))) {
      Result result = FrankWolfe.defaults().minimize(f, set);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.atoms()).hasSize(4);

      Result early = FrankWolfe.defaults().withMaxIterations(3).minimize(f, set);
      assertThat(early.gap())
          .isCloseTo(
              FrankWolfe.defaults().withStart(early).withMaxIterations(0).minimize(f, set).gap(),
              within(1e-12));
    }
  }

  @Test
  void aPointInsideTheNuclearBallHasAtomsToo() {
    FeasibleSet ball = Sets.nuclearNormBall(2, 3, 10);
    for (double[] point : List.of(new double[6], new double[] {1, 2, 0, 0, 1, -1})) {
      assertThat(SampleSets.sum(ball.decompose(point), 6)).containsExactly(point, within(1e-13));
    }
  }
}
