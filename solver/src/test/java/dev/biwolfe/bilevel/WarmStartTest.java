package dev.biwolfe.bilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.estimator.WarmStart;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WarmStartTest {
  private final ArrayAdapter adapter = ArrayAdapter.open(new Problems.Shift(0.5, 1, 2));
  private final LowerLevel lower = new LowerLevel(adapter.problem());
  private final Matrix state = lower.newState();

  @AfterEach
  void close() {
    adapter.close();
  }

  @Test
  void aSolutionThatIsAffineInThePointIsPredicted() {
    WarmStart history = new WarmStart(lower, 1000);
    assertThat(history.predict(new double[2], state)).isFalse();
    remember(history, 0, 0);
    remember(history, 1, 0);
    remember(history, 1, 1);
    assertThat(predict(history, 0.8, 1.3)).containsExactly(solution(0.8, 1.3), within(0.01));
  }

  @Test
  void aKnownPointGetsItsLatestSolutionBack() {
    WarmStart history = new WarmStart(lower, 0);
    remember(history, 0, 0);
    history.remember(new double[] {1, 0}, state);
    remember(history, 1, 0);
    assertThat(predict(history, 1, 0)).isEqualTo(solution(1, 0));
    assertThat(predict(history, 0, 0)).isEqualTo(solution(0, 0));
  }

  @Test
  void withoutMemoryOnlyTwoSolutionsAreKept() {
    WarmStart history = new WarmStart(lower, 0);
    remember(history, 0, 1);
    remember(history, 0, 0);
    remember(history, 1, 0);
    assertThat(predict(history, 0, 1)).isEqualTo(solution(0, 0));
  }

  private void remember(WarmStart history, double... x) {
    state.upload(solution(x));
    history.remember(x, state);
  }

  private double[] predict(WarmStart history, double... x) {
    assertThat(history.predict(x, state)).isTrue();
    return state.toArray();
  }

  private static double[] solution(double... x) {
    return new double[] {5 + 2 * x[0] - x[1], 3 * x[1]};
  }
}
