package dev.biwolfe.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.InfeasiblePointException;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearPolytopeTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final Random random = new Random(1);
  private final Backend backend = Backends.fastest();

  @AfterEach
  void close() {
    backend.close();
  }

  /** Small whole numbers make many vertices degenerate, and many costs tie. */
  @ParameterizedTest
  @ValueSource(ints = {0, 6, 40})
  void theOracleBeatsEveryVertexAtAnyScaleOfRowsAndColumns(int decades) {
    for (int trial = 0; trial < 40; trial++) {
      boolean whole = trial % 2 == 0;
      double[][] a = new double[12][];
      double[] b = fill(12, i -> whole ? random.nextInt(3) : random.nextDouble());
      Arrays.setAll(
          a, i -> i < 6 ? fill(3, j -> j == i / 2 ? 1 - 2 * (i % 2) : 0) : draw(3, whole));
      double[] unit = fill(3, j -> Math.pow(10, decades * random.nextDouble(-1, 1)));
      double[] weight = fill(12, i -> Math.pow(10, decades * random.nextDouble(-1, 1)));
      double[][] scaled = new double[12][];
      Arrays.setAll(scaled, i -> fill(3, j -> weight[i] * a[i][j] / unit[j]));
      Polytope set =
          LinearConstraints.of(3).withInequalities(scaled, fill(12, i -> weight[i] * b[i])).build();
      List<double[]> vertices = vertices(a, b);
      for (double size : new double[] {1, 1, 1, 1e-200, 1e200, 0}) {
        double[] cost = size == 0 ? new double[3] : draw(3, whole);
        double[] found = minimize(set, fill(3, j -> size * cost[j] / unit[j])).toArray(3);
        double[] vertex = fill(3, j -> found[j] / unit[j]);
        double least = vertices.stream().mapToDouble(v -> dot(v, cost)).min().orElseThrow();
        assertThat(dot(vertex, cost)).isCloseTo(least, within(1e-12));
        assertThat(vertices).anyMatch(v -> squaredDistance(v, vertex) < 1e-24);
        assertThat(set.admit(found)).hasSize(3);
      }
    }
  }

  /** Near a solution, the gradient is nearly normal to a face. */
  @Test
  void theOracleTellsVerticesApartThatDifferInTheLastDigitsOfTheirCosts() {
    Polytope set = birkhoff(5);
    for (int trial = 0; trial < 30; trial++) {
      double[] detail = draw(25, false);
      double[] cost = fill(25, at -> 1 + at % 5 + 1e-12 * detail[at]);
      double[] exactDetail = fill(25, at -> cost[at] - (1 + at % 5));
      assertThat(minimize(set, cost)).isEqualTo(minimize(Sets.birkhoff(5), exactDetail));
    }
  }

  /** All sides of this pyramid meet in the apex, but for the rounding of their limits. */
  @Test
  void aDegenerateVertexAlwaysHasTheSameDigitsOnAnyThread() {
    double[] apex = {0.1, 1 / 3.0, 0, 0.7};
    double[][] sides = new double[30][];
    Arrays.setAll(sides, i -> fill(4, j -> j == 3 ? 1 : random.nextDouble(-1, 1)));
    Polytope set =
        LinearConstraints.of(4)
            .withInequalities(sides, fill(30, i -> dot(sides[i], apex)))
            .withBounds(-5, 5)
            .build();
    List<double[]> costs =
        Stream.generate(() -> random.ints(0, sides.length).distinct().limit(6).toArray())
            .map(some -> fill(4, j -> -Arrays.stream(some).mapToDouble(i -> sides[i][j]).sum()))
            .limit(200)
            .toList();
    List<Vertex> found = costs.parallelStream().map(cost -> alone(set, cost)).distinct().toList();
    assertThat(found).hasSize(1);
    assertThat(found.get(0).toArray(4)).containsExactly(apex, within(1e-15));
  }

  @Test
  void limitsThatStandForInfinityDoNoHarm() {
    for (double huge : new double[] {1e9, 1e30, Double.MAX_VALUE}) {
      Polytope set =
          LinearConstraints.of(3)
              .withInequalities(new double[][] {{1, 2, 4}}, new double[] {1})
              .withBounds(0, huge)
              .build();
      assertThat(minimize(set, new double[] {-1, -3, -5})).isEqualTo(Vertex.of(0, 0.5, 0));
      assertThat(set.upperBound(2)).isEqualTo(0.25);
    }
  }

  static Stream<Method> methods() {
    return Stream.of(Method.awayStep(), Method.pairwise(), Method.blendedPairwise());
  }

  /** The target lies from the optimum along the normals of the rows that are tight there. */
  @ParameterizedTest
  @MethodSource("methods")
  void aSolveFindsAKnownOptimum(Method method) {
    double[] optimum = fill(6, j -> random.nextDouble(-0.5, 0.5));
    double[][] a = Stream.generate(() -> draw(6, false)).limit(10).toArray(double[][]::new);
    double[] sum = fill(6, j -> 1);
    Polytope set =
        LinearConstraints.of(6)
            .withInequalities(a, fill(10, i -> dot(a[i], optimum) + (i < 2 ? 0 : 1)))
            .withEqualities(new double[][] {sum}, new double[] {dot(sum, optimum)})
            .withBounds(-1, 1)
            .build();
    double[] target = fill(6, j -> optimum[j] + a[0][j] + a[1][j] / 2 - 1);
    Objective distance =
        Objective.of(
            x -> squaredDistance(x, target) / 2, (x, g) -> Arrays.setAll(g, j -> x[j] - target[j]));
    Result result =
        FrankWolfe.defaults()
            .withMethod(method)
            .withTolerance(1e-12)
            .withMaxIterations(10_000)
            .minimize(distance, set);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(optimum, within(Math.sqrt(2e-12)));
    assertThat(set.admit(result.point())).containsExactly(result.point(), within(1e-13));
  }

  @Test
  void aPointSplitsIntoVerticesThatReproduceIt() {
    Polytope set = birkhoff(4);
    for (double[] point : List.of(set.center(), set.sample(random))) {
      double[] sum = new double[16];
      assertThat(set.decompose(point))
          .allMatch(atom -> atom.vertex().size() == 4 && atom.weight() > 0)
          .allSatisfy(atom -> atom.vertex().addTo(sum, atom.weight()));
      assertThat(sum).containsExactly(point, within(1e-13));
    }
  }

  /** The corner (0.6, 0.4) of this triangle is extreme in no coordinate. */
  @Test
  void theCenterLiesOnNoSide() {
    double[][] a = {{-1, 1}, {2, -3}, {3, -2}};
    double[] b = {0, 0, 1};
    Polytope set = LinearConstraints.of(2).withInequalities(a, b).build();
    assertThat(IntStream.range(0, 3)).allMatch(i -> dot(a[i], set.center()) < b[i] - 0.01);
    assertThat(set.diameter()).isCloseTo(Math.sqrt(2), within(1e-15));
  }

  @Test
  void admitRemovesRoundingAndNamesABrokenRow() {
    Polytope set =
        LinearConstraints.of(3)
            .withInequalities(new double[][] {{1, 0, 1}}, new double[] {5})
            .withEqualities(new double[][] {{1, 1, 1}}, new double[] {1})
            .withInequalities(new double[][] {{2, -2, 0}}, new double[] {1})
            .withBounds(0, OPEN)
            .build();
    double[] rounded = {0.333333333, 0.666666666, 0};
    assertThat(set.admit(rounded)).containsExactly(rounded, within(1e-9));
    assertThat(Arrays.stream(set.admit(rounded)).sum()).isCloseTo(1, within(1e-15));
    assertThat(set.admit(new double[] {0.25, 0.25, 0.5})).containsExactly(0.25, 0.25, 0.5);
    assertThatThrownBy(() -> set.admit(new double[] {1, 0, 0}))
        .isInstanceOf(InfeasiblePointException.class)
        .hasMessageEndingWith("it breaks inequality 1 by 1.0");
    assertThatThrownBy(() -> set.admit(new double[] {0, 0.5, 0.25}))
        .hasMessageEndingWith("it breaks equality 0 by 0.25");
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 1, -0.5}))
        .hasMessageEndingWith("it breaks the lower bound of coordinate 2 by 0.5");
    assertThatThrownBy(() -> set.admit(new double[] {0, Double.NaN, 1}))
        .hasMessageEndingWith("coordinate 1 is NaN");
    assertThatThrownBy(() -> set.admit(new double[2])).hasMessageEndingWith("2 coordinates, not 3");
  }

  /** One of the equalities follows from the others, and every vertex is degenerate. */
  private static Polytope birkhoff(int n) {
    double[][] lines = new double[2 * n][];
    Arrays.setAll(lines, i -> fill(n * n, at -> at / n == i || n + at % n == i ? 1 : 0));
    return LinearConstraints.of(n * n)
        .withEqualities(lines, fill(2 * n, i -> 1))
        .withBounds(0, OPEN)
        .build();
  }

  /** Lists the feasible points in which three planes meet, by Cramer's rule. */
  private static List<double[]> vertices(double[][] a, double[] b) {
    List<double[]> vertices = new ArrayList<>();
    for (int p = 0; p < a.length; p++) {
      for (int q = 0; q < p; q++) {
        for (int r = 0; r < q; r++) {
          double[][] edges = {cross(a[q], a[r]), cross(a[r], a[p]), cross(a[p], a[q])};
          double[] limits = {b[p], b[q], b[r]};
          double volume = dot(a[p], edges[0]);
          double[] x = fill(3, j -> dot(limits, fill(3, k -> edges[k][j])) / volume);
          if (volume != 0
              && IntStream.range(0, a.length).allMatch(i -> dot(a[i], x) <= b[i] + 1e-13)) {
            vertices.add(x);
          }
        }
      }
    }
    return vertices;
  }

  private static double[] cross(double[] u, double[] v) {
    return fill(3, j -> u[(j + 1) % 3] * v[(j + 2) % 3] - u[(j + 2) % 3] * v[(j + 1) % 3]);
  }

  private double[] draw(int n, boolean whole) {
    return random.doubles(n, -2, 2).map(t -> whole ? Math.rint(t) : t).toArray();
  }

  private Vertex minimize(FeasibleSet set, double[] gradient) {
    return minimize(backend, set, gradient);
  }

  private static Vertex alone(FeasibleSet set, double[] gradient) {
    try (Backend own = Backends.fastest()) {
      return minimize(own, set, gradient);
    }
  }

  private static Vertex minimize(Backend backend, FeasibleSet set, double[] gradient) {
    try (Cost cost = Cost.on(backend, gradient.length)) {
      cost.load(gradient);
      return set.minimize(cost);
    }
  }

  private static double squaredDistance(double[] a, double[] b) {
    return Arrays.stream(fill(a.length, i -> Math.pow(a[i] - b[i], 2))).sum();
  }

  private static double dot(double[] a, double[] b) {
    return Arrays.stream(fill(a.length, i -> a[i] * b[i])).sum();
  }

  private static double[] fill(int n, IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }
}
