package dev.biwolfe.distill.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.distill.internal.learner.WorkCounter;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CondensedRowsTest {
  private final Random random = new Random(0);

  /** Draws rows whose last column repeats the first, and whose third is 0. */
  private LoadedRows draw(Backend backend, int rows) {
    double[] cells = random.doubles(4L * rows, -1, 2).toArray();
    Arrays.setAll(cells, at -> at % 4 == 3 ? cells[at - 3] : at % 4 == 2 ? 0 : cells[at]);
    return new LoadedRows(
        new LoadedRows.Context(backend, Loss.SQUARED, 1, new WorkCounter(), new Switches()),
        new TableData.Dense(rows, 4, cells),
        random.doubles(rows).toArray());
  }

  @Test
  void aModelHasTheSameErrorOnTheCondensedRows() {
    try (Backend backend = Backends.open("scalar", BackendOptions.defaults())) {
      LoadedRows few = draw(backend, 30);
      LoadedRows many = draw(backend, 5000);
      LoadedRows condensed = CondensedRows.of(List.of(few, many), 0.25, 0.75);
      Matrix model = backend.vector(0.3, -2, 5, 1);
      double expected =
          0.25 * WeightedLoss.mean(few).value(model) + 0.75 * WeightedLoss.mean(many).value(model);
      assertThat(condensed.count()).isEqualTo(5);
      assertThat(WeightedLoss.mean(condensed).value(model)).isCloseTo(expected, within(1e-10));
    }
  }
}
