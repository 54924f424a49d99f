package dev.biwolfe.distill.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.distill.internal.encoding.HeapRows;
import dev.biwolfe.internal.stopping.Stop;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LearnerTest {
  private static final int ROWS = 8000;
  private static final int COLUMNS = 5;
  private static final int SAMPLE = 800;

  @AutoClose private final Backend backend = Backends.fastest();
  private final WorkCounter work = new WorkCounter();

  /** The last column may be 0 in the first rows, which are the sample. */
  private Learner learner(Loss loss, boolean sampleLacksColumn) {
    SplittableRandom random = new SplittableRandom(1);
    double[] cells = random.doubles(ROWS * COLUMNS, -2, 2).toArray();
    for (int row = 0; sampleLacksColumn && row < SAMPLE; row++) {
      cells[row * COLUMNS + COLUMNS - 1] = 0;
    }
    double[] targets = new double[ROWS];
    for (int row = 0; row < ROWS; row++) {
      double score =
          cells[row * COLUMNS] - cells[row * COLUMNS + COLUMNS - 1] + random.nextGaussian();
      targets[row] = loss == Loss.SQUARED ? score : score > 0 ? 1 : 0;
    }
    var context =
        new LoadedRows.Context(backend, loss, loss == Loss.SQUARED ? 1 : 2, work, new Switches());
    return new Learner(
        context, new HeapRows(new TableData.Dense(ROWS, COLUMNS, cells)), targets, 1e-5, 1);
  }

  private static Fit firstRows(Learner learner, int count) {
    return learner.fit(
        IntStream.range(0, count).toArray(), WeightedLoss.equalWeights(count, 1.0 / count));
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aSamplesHessianLeadsToTheModelOfAllRowsEvenIfItLacksAColumn(Loss loss) {
    for (boolean lacking : new boolean[] {false, true}) {
      Learner learner = learner(loss, lacking);
      Matrix exact = learner.candidates().newModel();
      firstRows(learner, ROWS).solveLower(exact, 1e-10);

      Matrix guided = learner.candidates().newModel();
      learner.trainOnAll(1, firstRows(learner, SAMPLE), guided, 1e-10);
      assertThat(Arrays.stream(exact.toArray()).map(Math::abs).max().orElseThrow())
          .isGreaterThan(0.5);
      assertThat(guided.toArray()).containsExactly(exact.toArray(), within(1e-5));
    }
  }

  @Test
  void aWatchedFitStopsAtItsNextProductAndLaterOnesDoNot() {
    Learner learner = learner(Loss.CROSS_ENTROPY, false);
    Matrix w = learner.candidates().newModel();
    Fit fit = firstRows(learner, ROWS);
    AtomicInteger looks = new AtomicInteger();
    Runnable check = Stop.when(() -> looks.incrementAndGet() == 3);

    assertThat(Stop.unlessStopped(() -> work.watching(check, () -> fit.solveLower(w, 1e-10))))
        .isEmpty();
    assertThat(fit.solveLower(w, 1e-10).converged()).isTrue();
    assertThat(looks).hasValue(3);
  }
}
