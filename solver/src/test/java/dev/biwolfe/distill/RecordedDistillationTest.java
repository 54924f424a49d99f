package dev.biwolfe.distill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distillation problem as two expressions, against its hand-written derivatives. */
class RecordedDistillationTest {
  private static final int ROWS = 200;
  private static final int FEATURES = 40;
  private static final int BUDGET = 10;
  private static final double RIDGE = 0.5;

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void bothGiveTheSameValueAndHypergradient(boolean regression, boolean sparse) {
    Cloud cloud = new Cloud(ROWS, FEATURES, 3, sparse ? 0.05 : 1, 1);
    Samples training = sparse ? cloud.sparseSamples(regression) : cloud.samples(regression);
    Samples validation = new Cloud(50, FEATURES, 3, sparse ? 0.05 : 1, 2).samples(regression);
    Distiller distiller = Distiller.of(BUDGET).withRegularization(RIDGE).withValidation(validation);
    try (Tape tape = Tape.open();
        Distillation job = distiller.open(tape.backend(), training)) {
      SampleEncoder encoder = new SampleEncoder(training.content(), true, Blocks.SERIAL);
      Expression w = tape.state("model", FEATURES + 1, encoder.outputs());
      Expression weights = tape.point("weights", ROWS);
      Expression fit = rowLosses(tape, encoder, training, w).dot(weights).dividedBy(BUDGET);
      BilevelProblem recorded =
          tape.minimization(
              rowLosses(tape, encoder, validation, w).mean(),
              fit.plus(w.squaredNorm().times(RIDGE / 2)));
      for (Hypergradient estimator :
          List.of(
              Hypergradient.cg().withTolerance(1e-12),
              Hypergradient.aid().withInnerStep(0.05).withInnerIterations(20),
              Hypergradient.itd().withInnerStep(0.05).withInnerIterations(20))) {
        try (BilevelObjective byHand = estimator.of(job.problem());
            BilevelObjective derived = estimator.of(recorded)) {
          assertAgree(byHand, derived, job.start());
          assertAgree(byHand, derived, job.set().center());
        }
      }
    }
  }

  private static Expression rowLosses(
      Tape tape, SampleEncoder encoder, Samples samples, Expression w) {
    int[] rows = IntStream.range(0, samples.content().rows()).toArray();
    double[] targets = encoder.targets(samples.content(), rows);
    Expression scores =
        tape.constant(encoder.table(samples.content().features(), rows, Blocks.SERIAL)).matmul(w);
    return encoder.loss() == Loss.SQUARED
        ? scores.minus(tape.constant(targets)).square().dividedBy(2)
        : scores.crossEntropy(Arrays.stream(targets).mapToInt(label -> (int) label).toArray());
  }

  private static void assertAgree(BilevelObjective byHand, BilevelObjective derived, double[] x) {
    double[] expected = new double[ROWS];
    double[] actual = new double[ROWS];
    assertThat(derived.evaluate(x, actual)).isCloseTo(byHand.evaluate(x, expected), within(1e-8));
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(largest).isPositive();
    assertThat(actual).containsExactly(expected, within(1e-8 * largest));
  }
}
