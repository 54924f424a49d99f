package dev.biwolfe.distill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistillationProblemTest {
  private static final Hypergradient EXACT = Hypergradient.cg().withTolerance(1e-12);

  private final Backend backend = Backends.fastest();

  @AfterEach
  void close() {
    backend.close();
  }

  @ParameterizedTest
  @CsvSource({"itd,false", "aid,false", "cg,false", "itd,true", "aid,true", "cg,true"})
  void hypergradientsMatchFiniteDifferences(String name, boolean regression) {
    Hypergradient estimator =
        switch (name) {
          // Five steps are far from the solution, and ITD is still their exact derivative.
          case "itd" -> Hypergradient.itd().withInnerStep(0.2).withInnerIterations(5);
          case "aid" -> Hypergradient.aid().withInnerStep(0.2).withInnerIterations(200);
          default -> EXACT;
        };
    try (Distillation job = small(regression);
        BilevelObjective objective = estimator.of(job.problem())) {
      double[] x = new SplittableRandom(1).doubles(12, 0.1, 0.6).toArray();
      x[3] = 0;
      double[] gradient = gradient(objective, x);
      for (int i = 0; i < x.length; i++) {
        double[] moved = x.clone();
        moved[i] = x[i] + 1e-4;
        double above = objective.value(moved);
        moved[i] = x[i] - 1e-4;
        assertThat(gradient[i]).isCloseTo((above - objective.value(moved)) / 2e-4, within(1e-7));
      }
      assertThat(Arrays.stream(gradient).map(Math::abs).max().orElseThrow()).isGreaterThan(1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyDerivativePassesTheGradientCheck(boolean regression) {
    try (Distillation job = small(regression)) {
      GradientCheck check = GradientCheck.of(job.problem(), job.set().center());
      assertThat(check.passed()).as(check.toString()).isTrue();
    }
  }

  /** Two rows hold few of the columns, so they are fitted on those alone; thirty are not. */
  @ParameterizedTest
  @CsvSource({"2,false", "30,false", "2,true", "30,true"})
  void aSparseTableGivesTheNumbersOfTheDenseOne(int budget, boolean regression) {
    Cloud training = new Cloud(40, 80, 3, 0.05, 1);
    Samples sparse = training.sparseSamples(regression);
    assertThat(SampleEncoder.isSparse(sparse.content().features())).isTrue();
    assertThat(SampleEncoder.isSparse(training.samples(regression).content().features())).isFalse();
    Distiller distiller =
        Distiller.of(budget).withValidation(new Cloud(20, 80, 3, 0.05, 2).samples(regression));
    try (Distillation a = distiller.open(backend, training.samples(regression));
        Distillation b = distiller.open(backend, sparse);
        BilevelObjective ofDense = EXACT.of(a.problem());
        BilevelObjective ofSparse = EXACT.of(b.problem())) {
      double[] x = a.start();
      assertThat(ofSparse.value(x)).isCloseTo(ofDense.value(x), within(1e-8));
      assertThat(gradient(ofSparse, x)).containsExactly(gradient(ofDense, x), within(1e-6));
    }
  }

  @Test
  void theUnitsOfAColumnChangeNothing() {
    Cloud plain = new Cloud(30, 4, 3, 1, 1);
    Cloud scaled = new Cloud(30, 4, 3, 1, 1);
    for (int i = 0; i < 30; i++) {
      scaled.rows[i][0] = 1e9 + 1e3 * scaled.rows[i][0];
      plain.rows[i][3] = 0;
      scaled.rows[i][3] = 0.1;
    }
    assertThat(valueAtStart(scaled)).isCloseTo(valueAtStart(plain), within(1e-7));
  }

  private double valueAtStart(Cloud cloud) {
    try (Distillation job = Distiller.of(6).open(backend, cloud.samples(false));
        BilevelObjective objective = EXACT.of(job.problem())) {
      return objective.value(job.start());
    }
  }

  private Distillation small(boolean regression) {
    return Distiller.of(4)
        .withRegularization(0.5)
        .withValidation(new Cloud(9, 4, 3, 1, 2).samples(regression))
        .open(backend, new Cloud(12, 4, 3, 1, 1).samples(regression));
  }

  private static double[] gradient(BilevelObjective objective, double[] x) {
    double[] gradient = new double[x.length];
    objective.gradient(x, gradient);
    return gradient;
  }
}
