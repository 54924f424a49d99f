package dev.biwolfe.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.sets.Polytope;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LinearConstraintsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final LinearConstraints PLANE = LinearConstraints.of(2);
  private static final LinearConstraints SQUARE = PLANE.withBounds(0, 1);

  @Test
  void anEmptySetNamesTheRowsThatContradictEachOther() {
    assertRefused(
        SQUARE.withInequalities(new double[][] {{1, 1}}, new double[] {-1e-10}),
        "the set is empty",
        "inequality 0",
        "the lower bound of coordinate 0",
        "the lower bound of coordinate 1");
    assertRefused(
        SQUARE.withEqualities(new double[][] {{1, 1}, {2, 2}}, new double[] {1, 3}),
        "the set is empty: no point meets equality 1 together with equality 0");
    assertRefused(
        SQUARE.withInequalities(new double[1][2], new double[] {-1}),
        "the set is empty: no point meets inequality 0");
    assertRefused(
        PLANE.withInequalities(new double[][] {{1, 0}, {-1, 0}}, new double[] {0, -1}),
        "the set is empty");
  }

  @Test
  void anUnboundedSetNamesACoordinate() {
    assertRefused(PLANE, "the set is unbounded");
    assertRefused(
        PLANE.withBounds(new double[] {0, -OPEN}, new double[] {1, 1}),
        "the set is unbounded: coordinate 1 has no lower limit");
    assertRefused(
        PLANE.withBounds(0, OPEN).withInequalities(new double[][] {{1, -1}}, new double[] {1}),
        "has no upper limit");
    assertRefused(
        PLANE.withEqualities(new double[][] {{1, 1}}, new double[] {1}), "the set is unbounded");
  }

  @Test
  void rowsThatAgreeButForRoundingLeaveAPoint() {
    Polytope point =
        PLANE
            .withEqualities(new double[][] {{1, 0}, {0, 1}, {1, 1}}, new double[] {0.1, 0.2, 0.3})
            .withInequalities(new double[1][2], new double[1])
            .build();
    assertThat(point.center()).containsExactly(new double[] {0.1, 0.2}, within(1e-16));
    assertThat(point.decompose(point.center())).hasSize(1);
  }

  @Test
  void badNumbersAreRefusedWhereTheyAreGiven() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearConstraints.of(0))
        .withMessage("the dimension must be 1 or more, not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLANE.withInequalities(new double[2][2], new double[1]))
        .withMessage("A has 2 rows, but b has 1 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLANE.withEqualities(new double[1][3], new double[1]))
        .withMessage("equality 0 has 3 coefficients, not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLANE.withInequalities(new double[][] {{1, Double.NaN}}, new double[1]))
        .withMessage("coefficient 1 of inequality 0 must be finite, not NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLANE.withInequalities(new double[1][2], new double[] {OPEN}))
        .withMessage("the right side of inequality 0 must be finite, not Infinity");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLANE.withBounds(new double[2], new double[3]))
        .withMessageEndingWith("not 2 lower and 3 upper ones");
    for (double[] bounds : new double[][] {{1, 0}, {OPEN, OPEN}, {0, Double.NaN}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> PLANE.withBounds(bounds[0], bounds[1]))
          .withMessageStartingWith("no number lies within the bounds");
    }
  }

  @Test
  void theBuilderKeepsCopiesAndNeverChanges() {
    double[][] a = {{2, 1}};
    LinearConstraints cut = SQUARE.withInequalities(a, new double[] {1});
    a[0][0] = 4;
    assertThat(cut.build().upperBound(0)).isEqualTo(0.5);
    assertThat(SQUARE.build().upperBound(0)).isEqualTo(1);
  }

  /** A library greets when its classes load, which only a new JVM shows. */
  @Test
  void nothingIsPrinted() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            java, "-cp", System.getProperty("java.class.path"), Triangle.class.getName());
    // The JVM itself announces these.
    command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process process = command.redirectErrorStream(true).start();
    assertThat(process.getInputStream()).hasContent("");
    assertThat(process.waitFor()).isZero();
  }

  static final class Triangle {
    private Triangle() {}

    public static void main(String[] args) {
      SQUARE.withInequalities(new double[][] {{1, 1}}, new double[] {1}).build();
    }
  }

  private static void assertRefused(LinearConstraints constraints, String... parts) {
    assertThatIllegalArgumentException()
        .isThrownBy(constraints::build)
        .withMessageContainingAll(parts);
  }
}
