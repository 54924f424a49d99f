package dev.biwolfe.distill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.solver.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The rows suit what they are chosen for, and the baselines are fair. */
class SelectionPurposeTest {
  @AutoClose private final Backend backend = Backends.open("scalar", BackendOptions.defaults());
  private final Random random = new Random(0);

  private double[][] draw(int rows, int columns) {
    double[][] x = new double[rows][columns];
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, column -> random.nextGaussian()));
    return x;
  }

  /** Returns rows whose class is the sign of a function. */
  private Samples signs(int rows, int columns, ToDoubleFunction<double[]> rule) {
    double[][] x = draw(rows, columns);
    return Samples.classification(
        Features.dense(x),
        Arrays.stream(x).mapToInt(row -> rule.applyAsDouble(row) > 0 ? 1 : 0).toArray());
  }

  private Comparison compare(Distiller distiller, Samples training, Samples test) {
    try (Distillation job = distiller.withTest(test).open(backend, training)) {
      return job.run(Supervisor.none()).comparison().orElseThrow();
    }
  }

  private static double accuracy(Quality quality) {
    return ((Quality.Classification) quality).accuracy();
  }

  @Test
  void rowsForAnyModelAreReportedAsTheyImprove() {
    List<int[]> reported = new ArrayList<>();
    try (Distillation job =
        Distiller.of(10).withAnyModel(true).open(backend, signs(300, 3, row -> row[0]))) {
      int[] rows = job.run(Supervisor.none(), reported::add).subset().rows();

      assertThat(reported).hasSizeGreaterThan(1).last().isEqualTo(rows);
    }
  }

  @Test
  void frankWolfeAloneBeatsRandomAndHerdedRows() {
    ToDoubleFunction<double[]> rule = row -> row[0] + row[1];
    Comparison found =
        compare(Distiller.of(24).withEffort(0), signs(1500, 15, rule), signs(1500, 15, rule));
    Comparison.Scores test = found.test().orElseThrow();
    assertThat(accuracy(test.selected()))
        .isGreaterThan(accuracy(test.random()) + 0.08)
        .isGreaterThan(accuracy(found.testRivals().orElseThrow().herding()));
  }

  @Test
  void rowsForAnyModelServeNearestNeighborsWhereNoLineDividesTheClasses() {
    ToDoubleFunction<double[]> rule = row -> row[0] * row[1];
    Samples training = signs(1500, 3, rule);
    Samples test = signs(1500, 3, rule);
    Comparison.Rivals any =
        compare(Distiller.of(30).withAnyModel(true), training, test).testRivals().orElseThrow();
    Comparison.Rivals linear = compare(Distiller.of(30), training, test).testRivals().orElseThrow();
    assertThat(any.selectedNeighbor())
        .isGreaterThan(any.randomNeighbor() + 0.05)
        .isGreaterThan(linear.selectedNeighbor() + 0.05);
    assertThat(accuracy(any.constant())).isCloseTo(0.5, within(0.04));
  }

  @Test
  void allRowsGetASmallerPenaltyAndARegressionCanServeAnyModel() {
    double[][] x = draw(1200, 6);
    double[] y = Arrays.stream(x).mapToDouble(row -> 100 + 3 * row[0] - row[1]).toArray();
    Samples rows = Samples.regression(Features.dense(x), y);
    Comparison found = compare(Distiller.of(20).withAnyModel(true), rows, rows);
    assertThat(found.regularizationOfAll()).isLessThan(0.01);
    assertThat(found.validation().all().isBetterThan(found.validation().selected())).isTrue();
    Comparison.Rivals rivals = found.testRivals().orElseThrow();
    assertThat(rivals.selectedNeighbor()).isLessThan(rivals.randomNeighbor());
    assertThat(((Quality.Regression) rivals.constant()).rootMeanSquaredError())
        .isCloseTo(Math.sqrt(10), within(0.2));
  }

  @Test
  void withoutPoolingTheRowsFollowValidationRowsThatDifferOnPurpose() {
    Samples training = signs(1500, 5, row -> row[0] + 0.7 * random.nextGaussian());
    ToDoubleFunction<double[]> wanted = row -> row[0] + 1.5 * row[1];
    Distiller distiller = Distiller.of(20).withValidation(signs(150, 5, wanted));
    Samples test = signs(1000, 5, wanted);
    double alone =
        accuracy(
            compare(distiller.withPooling(false), training, test).test().orElseThrow().selected());
    double pooled = accuracy(compare(distiller, training, test).test().orElseThrow().selected());
    assertThat(alone).isGreaterThan(0.9).isGreaterThan(pooled + 0.1);
  }

  @Test
  void theLastRowsThatARunTellsOfAreItsResult() {
    List<int[]> told = new ArrayList<>();
    try (Distillation job = Distiller.of(10).open(backend, signs(400, 8, row -> row[0]))) {
      int[] rows = job.run(Supervisor.none(), told::add).subset().rows();
      assertThat(told).hasSizeGreaterThan(1).last().isEqualTo(rows);
    }
  }
}
