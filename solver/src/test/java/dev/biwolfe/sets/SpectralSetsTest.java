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
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The matrices here are made from their spectra, so the answers need no second eigensolver. */
class SpectralSetsTest {
  /** Values from 1 downwards, none of them negative. */
  enum Spectrum {
    SPREAD,
    REPEATED,
    CLUSTERED,
    BARELY_SPLIT,
    CROWDED_AT_THE_TOP,
    FLAT,
    RANK_ONE;

    double value(int k) {
      return switch (this) {
        case SPREAD -> 1 - k / 100.0;
        case REPEATED -> k < 4 ? 1 : 0.5;
        case CLUSTERED -> k < 10 ? 1 - 1e-9 * k : 1.0 / k;
        case BARELY_SPLIT -> k == 0 ? 1 : 1 - 1e-12;
        case CROWDED_AT_THE_TOP -> 1 - Math.pow(k / 100.0, 6);
        case FLAT -> 1;
        case RANK_ONE -> k == 0 ? 1 : 0;
      };
    }
  }

  private static final double[] SCALES = {1, 1e-200, 1e307};

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void theBallsOracleFindsTheGreatestSingularValue(Spectrum spectrum) {
    for (int[] shape : new int[][] {{1, 1}, {1, 5}, {5, 1}, {3, 3}, {70, 40}, {40, 70}}) {
      double[] cost = matrix(orthogonal(shape[0]), spectrum::value, orthogonal(shape[1]));
      FeasibleSet ball = Sets.nuclearNormBall(shape[0], shape[1], 2);
      for (double scale : SCALES) {
        double[] vertex = minimize(ball, scaled(cost, scale));
        assertThat(dot(vertex, cost)).isCloseTo(-2, within(2e-14));
        assertThat(dot(vertex, vertex)).isCloseTo(4, within(1e-14));
        assertThat(ball.admit(vertex)).containsExactly(vertex, within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSpectrahedronsOracleFindsTheLeastEigenvalueOfTheSymmetricPart(Spectrum spectrum) {
    for (int n : new int[] {1, 2, 7, 70}) {
      double[][] axes = orthogonal(n);
      double[] symmetric = matrix(axes, k -> 0.75 - spectrum.value(k), axes);
      double[] cost = fill(n * n, at -> symmetric[at] + Integer.signum(at / n - at % n) / 8.0);
      FeasibleSet set = Sets.spectrahedron(n, 2);
      for (double scale : SCALES) {
        double[] vertex = minimize(set, scaled(cost, scale));
        assertThat(dot(vertex, cost)).isCloseTo(-0.5, within(2e-14));
        assertThat(vertex).isEqualTo(fill(n * n, at -> vertex[at % n * n + at / n]));
        assertThat(set.admit(vertex)).containsExactly(vertex, within(1e-14));
      }
    }
  }

  @Test
  void aCostOfZerosGivesAnExtremePoint() {
    for (FeasibleSet set : List.of(Sets.nuclearNormBall(3, 12, 2), Sets.spectrahedron(6, 2))) {
      double[] vertex = minimize(set, new double[36]);
      assertThat(dot(vertex, vertex)).isCloseTo(4, within(1e-14));
      assertThat(set.admit(vertex)).containsExactly(vertex, within(1e-14));
    }
  }

  /** A start that is the same for every cost is blind to the eigenvalue that this one leaves. */
  @Test
  void theOracleSeesTheRestOfAnEigenspaceThatItHasReturnedFrom() {
    int n = 20;
    FeasibleSet set = Sets.spectrahedron(n, 1);
    double[][] axes = orthogonal(n);
    double[] cost = matrix(axes, k -> k < 2 ? -1 : 0, axes);
    double[] first = minimize(set, cost);
    double[] next = fill(n * n, at -> cost[at] + first[at]);
    assertThat(dot(minimize(set, next), next)).isCloseTo(-1, within(1e-14));
    assertThat(minimize(set, cost)).isEqualTo(first);
  }

  @ParameterizedTest
  @EnumSource
  void theBallAdmitsByTheSumOfTheSingularValues(Spectrum spectrum) {
    double[] point = matrix(orthogonal(30), spectrum::value, orthogonal(20));
    double norm = IntStream.range(0, 20).mapToDouble(spectrum::value).sum();
    assertThat(Sets.nuclearNormBall(30, 20, norm * (1 + 1e-13)).admit(point)).isEqualTo(point);
    assertThat(Sets.nuclearNormBall(30, 20, norm * (1 - 1e-9)).admit(point))
        .containsExactly(scaled(point, 1 - 1e-9), within(1e-14));
    assertThatThrownBy(() -> Sets.nuclearNormBall(30, 20, norm * (1 - 1e-7)).admit(point))
        .hasMessageContaining("its nuclear norm is");
  }

  @Test
  void theSpectrahedronLiftsRoundingAndRefusesMore() {
    FeasibleSet set = Sets.spectrahedron(10, 9);
    double[][] axes = orthogonal(10);
    double[] near = matrix(axes, k -> k == 0 ? -1e-9 : 1, axes);
    double[] admitted = set.admit(near);
    assertThat(admitted).containsExactly(near, within(1e-8));
    assertThat(dot(admitted, matrix(axes, k -> k == 0 ? 1 : 0, axes))).isCloseTo(0, within(1e-14));
    assertThat(dot(admitted, matrix(axes, k -> 1, axes))).isCloseTo(9, within(1e-14));
    assertThatThrownBy(() -> set.admit(matrix(axes, k -> k == 0 ? -9e-7 : 1 + 1e-7, axes)))
        .hasMessageContaining("negative eigenvalue");
  }

  /** The nearest point has the target's axes, and its values less 1.5 or cut off at 0. */
  @Test
  void solvesFindTheNearestMatrix() {
    double[][] left = orthogonal(12);
    IntToDoubleFunction values = k -> k == 0 ? 3.5 : 1.0 / k;
    for (double[][] right : List.of(left, orthogonal(8))) {
      FeasibleSet set =
          right.length == 12 ? Sets.spectrahedron(12, 2) : Sets.nuclearNormBall(12, 8, 2);
      Result result =
          FrankWolfe.defaults()
              .withTolerance(1e-12)
              .withStart(set.sample(random))
              .minimize(Quadratic.distanceTo(matrix(left, values, right)), set);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.point())
          .containsExactly(matrix(left, k -> k == 0 ? 2 : 0, right), within(Math.sqrt(2e-12)));
      assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-14));
    }
  }

  @Test
  void theGapBoundsTheErrorAtAnOptimumOfHigherRank() {
    double[][] axes = orthogonal(8);
    Quadratic distance = Quadratic.distanceTo(matrix(axes, k -> k < 3 ? 2 : 0.5, axes));
    double least = distance.value(matrix(axes, k -> k < 3 ? 1 : 0, axes));
    for (FeasibleSet set : List.of(Sets.spectrahedron(8, 3), Sets.nuclearNormBall(8, 8, 3))) {
      Result result = FrankWolfe.defaults().withMaxIterations(300).minimize(distance, set);
      assertThat(result.objective() - least).isBetween(-1e-14, Math.min(0.1, result.gap() + 1e-14));
      assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-13));
    }
  }

  @Test
  void badInputNamesItsCause() {
    FeasibleSet set = Sets.spectrahedron(2, 1);
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 0.25, 0, 0.5}))
        .hasMessageEndingWith("not symmetric: entry (0, 1) is 0.25, and entry (1, 0) is 0.0");
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 0, 0, 0.25}))
        .hasMessageEndingWith("its trace is 0.75, not 1.0");
    assertThatThrownBy(() -> Sets.spectrahedron(2, 0))
        .hasMessage("the trace must be positive and finite, not 0.0");
    assertThatThrownBy(() -> Sets.nuclearNormBall(-2, -3, 1)).hasMessageEndingWith("not -2 by -3");
    assertThatThrownBy(() -> Sets.nuclearNormBall(2, 3, Double.NaN)).hasMessageContaining("radius");
  }

  /** Returns the sum of value(k) left[k] right[k]ᵀ, row by row. */
  private static double[] matrix(double[][] left, IntToDoubleFunction value, double[][] right) {
    int columns = right.length;
    double[] values = fill(Math.min(left.length, columns), value);
    return fill(
        left.length * columns,
        at -> {
          double sum = 0;
          for (int k = 0; k < values.length; k++) {
            sum += values[k] * left[k][at / columns] * right[k][at % columns];
          }
          return sum;
        });
  }

  /** Returns the rows of a product of three random reflections. */
  private double[][] orthogonal(int n) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> fill(n, j -> i == j ? 1 : 0));
    for (int k = 0; k < 3; k++) {
      double[] normal = random.doubles(n, -1, 1).toArray();
      for (double[] row : rows) {
        double share = 2 * dot(row, normal) / dot(normal, normal);
        Arrays.setAll(row, j -> row[j] - share * normal[j]);
      }
    }
    return rows;
  }
}
