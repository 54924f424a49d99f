package dev.biwolfe.sets;

import static dev.biwolfe.sets.SampleSets.dot;
import static dev.biwolfe.sets.SampleSets.fill;
import static dev.biwolfe.sets.SampleSets.minimize;
import static dev.biwolfe.sets.SampleSets.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Quadratic;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the property tests of all polytopes do not reach: larger sizes and extreme scales. */
class BirkhoffTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 8e307})
  void theOracleBeatsEveryPermutation(double scale) {
    SampleSets.Case all = SampleSets.birkhoff(5);
    for (int trial = 0; trial < 30; trial++) {
      double[] draws = random.doubles(25, -2, 2).toArray();
      double[] cost = trial % 2 == 0 ? draws : fill(25, at -> Math.rint(draws[at]));
      double[] found = minimize(all.set(), scaled(cost, scale));
      assertThat(all.contains()).accepts(found);
      assertThat(dot(found, cost)).isEqualTo(dot(SampleSets.cheapest(all.vertices(), cost), cost));
    }
  }

  @Test
  void theOracleSortsARankOneCost() {
    int n = 60;
    double[] cost = fill(n * n, at -> Math.floorDiv(at, n) * (double) (at % n));
    assertThat(minimize(Sets.birkhoff(n), cost))
        .isEqualTo(fill(n * n, at -> at / n + at % n == n - 1 ? 1 : 0));
  }

  @Test
  void aDenseMatrixSplitsIntoNoMorePermutationsThanTheTheoremAllows() {
    int n = 30;
    BoxedPolytope set = Sets.birkhoff(n);
    double[] point = set.project(random.doubles((long) n * n, 0, 1.0 / n).toArray()).orElseThrow();
    List<Atom> atoms = set.decompose(point);
    assertThat(atoms).hasSizeLessThanOrEqualTo((n - 1) * (n - 1) + 1);
    assertThat(SampleSets.sum(atoms, n * n)).containsExactly(point, within(1e-13));
    assertThat(set.decompose(set.center())).hasSize(n);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 100, 1e9})
  void noPermutationLiesFromAProjectionTowardsTheGivenPoint(double scale) {
    int n = 30;
    BoxedPolytope set = Sets.birkhoff(n);
    double[] far = random.doubles((long) n * n, -scale, scale).toArray();
    double[] nearest = set.project(far).orElseThrow();
    double[] back = fill(n * n, at -> nearest[at] - far[at]);
    assertThat(SampleSets.largestMiss(n, nearest)).isLessThan(1e-14);
    assertThat(dot(back, nearest))
        .isCloseTo(dot(back, minimize(set, back)), within(1e-13 * (1 + scale)));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50})
  void theDefaultMethodFindsAKnownOptimum(int n) {
    findsAKnownOptimum(FrankWolfe.defaults(), n);
  }

  static Stream<Method> methods() {
    return Stream.of(
        Method.awayStep(),
        Method.pairwise(),
        Method.blendedPairwise(),
        Method.decompositionInvariant(),
        Method.bfgs());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyVariantFindsAKnownOptimum(Method method) {
    findsAKnownOptimum(FrankWolfe.defaults().withMethod(method).withMaxIterations(20_000), 30);
  }

  /** The target is the optimum, shifted by rows and pushed out of the set where that is 0. */
  private void findsAKnownOptimum(FrankWolfe solver, int n) {
    BoxedPolytope set = Sets.birkhoff(n);
    double[] optimum = set.sample(random);
    double[] target = fill(n * n, at -> at / n % 3 + (optimum[at] > 0 ? optimum[at] : -0.5));
    Result result = solver.withTolerance(1e-8).minimize(Quadratic.distanceTo(target), set);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(optimum, within(Math.sqrt(2e-8)));
    assertThat(SampleSets.largestMiss(n, result.point())).isLessThan(1e-13);
    assertThat(SampleSets.sum(result.atoms(), n * n))
        .containsExactly(result.point(), within(1e-12));
  }

  @Test
  void roundingIsRemovedWithinTheFace() {
    double[] admitted =
        Sets.birkhoff(3)
            .admit(
                new double[] {0.333333333, 0.666666666, 0, 0.666666667, 0.333333333, 0, 0, 0, 1});
    assertThat(SampleSets.largestMiss(3, admitted)).isLessThan(1e-15);
    assertThat(admitted)
        .containsExactly(
            new double[] {1 / 3.0, 2 / 3.0, 0, 2 / 3.0, 1 / 3.0, 0, 0, 0, 1}, within(1e-9))
        .endsWith(0, 0, 0, 1);
  }

  @Test
  void badInputNamesItsCause() {
    assertThatThrownBy(() -> Sets.birkhoff(2).admit(new double[] {0.5, 0.5, 0.25, 0.5}))
        .hasMessageEndingWith("row 1 sums to 0.75, not 1");
    assertThatThrownBy(() -> Sets.birkhoff(2).admit(new double[] {1, 0, 1, 0}))
        .hasMessageEndingWith("column 0 sums to 2.0, not 1");
    assertThatThrownBy(() -> Sets.birkhoff(2).decompose(new double[] {1, 0, 1, 0}))
        .hasMessageEndingWith("hold no permutation");
    assertThatThrownBy(() -> Sets.birkhoff(0)).hasMessageEndingWith("not 0 by 0");
    assertThatThrownBy(() -> Sets.birkhoff(65_536)).hasMessageContaining("more entries");
  }
}
