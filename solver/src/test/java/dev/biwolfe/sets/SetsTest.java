package dev.biwolfe.sets;

import static dev.biwolfe.sets.SampleSets.minimize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetsTest {
  @ParameterizedTest
  @CsvSource({
    "100, 10, 10",
    "103, 10, 16",
    "52397, 52, 1017",
    "1000000, 1000, 1000",
    "7, 7, 1",
    "7, 6, 7",
    "7, 1, 7"
  })
  void theUniformStartSplitsIntoAboutRowsOverBudgetVertices(int rows, int budget, int count) {
    Polytope set = Sets.cappedSimplex(rows, budget);
    List<Atom> atoms = set.decompose(set.center());
    assertThat(atoms).hasSize(count).allMatch(atom -> atom.vertex().size() == budget);
    assertThat(Arrays.stream(SampleSets.sum(atoms, rows)).summaryStatistics())
        .satisfies(
            shares -> {
              assertThat(shares.getMin()).isCloseTo((double) budget / rows, within(1e-15));
              assertThat(shares.getMax()).isCloseTo((double) budget / rows, within(1e-15));
            });
  }

  @Test
  void aLargeBudgetSplitsExactly() {
    Polytope set = Sets.cappedSimplex(9000, 3000);
    double[] point = set.sample(new Random(1));
    List<Atom> atoms = set.decompose(point);
    assertThat(atoms).allMatch(atom -> atom.vertex().size() == 3000);
    assertThat(SampleSets.sum(atoms, 9000)).containsExactly(point, within(1e-11));
  }

  @Test
  void aProductSplitsIntoTheSumOfItsFactorsVerticesNotTheirProduct() {
    Polytope set = Sets.product(Sets.box(1, -2, 2), Sets.simplex(30), Sets.box(1, 0.01, 1));
    assertThat(set.decompose(set.sample(new Random(1)))).hasSize(32);
  }

  @Test
  void tiesGoToTheLowestIndexAndTheLowerBound() {
    FeasibleSet set = Sets.product(Sets.box(1, -2, 2), Sets.simplex(3), Sets.cappedSimplex(3, 2));
    assertThat(minimize(set, -0.0, 1, 0, 0, 5, 5, 5)).containsExactly(-2, 0, 1, 0, 1, 1, 0);
  }

  @Test
  void aNanCostIsAnErrorNeverAnIndex() {
    assertThatThrownBy(() -> minimize(Sets.box(2, 0, 1), 1, Double.NaN))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("coefficient 1 of the cost is NaN");
  }

  @Test
  void theBallsOracleSurvivesZeroTinyAndHugeCosts() {
    FeasibleSet ball = Sets.l2Ball(2, 10);
    assertThat(minimize(ball, 0, 0)).containsExactly(-10, 0);
    assertThat(minimize(ball, 3e-200, -4e-200))
        .containsExactly(new double[] {-6, 8}, within(1e-14));
    assertThat(minimize(ball, 3e200, -4e200)).containsExactly(new double[] {-6, 8}, within(1e-14));
  }

  @Test
  void roundingIsRemovedFromAPoint() {
    double[] admitted = Sets.simplex(4).admit(new double[] {0.333333333, 0.666666666, -1e-17, 0});
    assertThat(admitted).endsWith(0, 0);
    assertThat(admitted[0] + admitted[1]).isCloseTo(1, within(3e-16));
  }

  @Test
  void anInfeasiblePointNamesItsConstraint() {
    FeasibleSet set = Sets.product(Sets.simplex(2), Sets.box(1, 0, 1));
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 0.25, 0}))
        .hasMessage(
            "the point is not in the simplex of dimension 2: its coordinates sum to 0.75, not 1");
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 0.5, 3}))
        .hasMessageEndingWith("coordinate 2 is 3.0, not in [0.0, 1.0]");
    assertThatThrownBy(() -> set.admit(new double[] {0.5, 0.5, Double.NaN}))
        .hasMessageContaining("coordinate 2 is NaN");
    assertThatThrownBy(() -> set.admit(new double[2])).hasMessageEndingWith("2 coordinates, not 3");
    assertThatThrownBy(() -> Sets.l2Ball(2, 4.5).admit(new double[] {3, 4}))
        .hasMessageEndingWith("its length is 5.0, above 4.5");
  }

  @Test
  void aCurvedOracleSetTellsInsideFromOutside() {
    FeasibleSet disc =
        Sets.convexSet(
            2,
            cost -> {
              double angle = Math.atan2(-cost[1], -cost[0]);
              return new double[] {Math.cos(angle), Math.sin(angle)};
            });
    assertThat(disc.admit(new double[] {0.7, 0.7})).containsExactly(0.7, 0.7);
    assertThat(disc.admit(new double[] {0.6, 0.8}))
        .containsExactly(new double[] {0.6, 0.8}, within(1e-8));
    assertThatThrownBy(() -> disc.admit(new double[] {0.71, 0.71}))
        .isInstanceOf(InfeasiblePointException.class);
  }

  @Test
  void badShapesAreRefused() {
    assertThatThrownBy(() -> Sets.cappedSimplex(5, 6))
        .hasMessage("the budget must be from 1 to the dimension 5, not 6");
    assertThatThrownBy(() -> Sets.cappedSimplex(5, 0)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> Sets.box(1, 0, Double.POSITIVE_INFINITY))
        .hasMessageContaining("finite bounds");
    assertThatThrownBy(() -> Sets.box(1, 2, 1)).hasMessageContaining("rising order");
    assertThatThrownBy(() -> Sets.l1Ball(3, -1)).hasMessageContaining("radius");
    assertThatThrownBy(() -> Sets.convexHull(new double[2], new double[3]))
        .hasMessageContaining("same positive length");
    assertThatThrownBy(() -> minimize(Sets.polytope(2, cost -> new double[3]), 1, 1))
        .hasMessage("the oracle must return 2 coordinates, not 3");
  }
}
