package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Selections that are large enough for a bracket, with the inputs that defeat one. */
class SimdLargeSelectionTest {
  private static final int FROM = 5;
  private static final int TO = 100_003;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(strings = {"simd", "scalar"})
  void theSmallestAreThoseOfAStableSort(String name) {
    List<IntToDoubleFunction> laws =
        List.of(
            i -> random.nextDouble(),
            i -> Math.rint(100 * random.nextDouble(-1, 1)),
            i -> Math.copySign(0, random.nextDouble(-1, 1)),
            i -> i % 25 == 0 ? (i % 2 - 0.5) * Double.POSITIVE_INFINITY : random.nextDouble(),
            i -> -i,
            i -> (i - FROM) % 12 == 0 ? -i : i);
    try (Backend backend = Backends.open(name, BackendOptions.defaults().withThreads(3))) {
      for (IntToDoubleFunction law : laws) {
        double[] values = IntStream.range(0, TO + 2).mapToDouble(law).toArray();
        // Adding 0 turns -0 into 0.
        int[] order =
            IntStream.range(FROM, TO)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i] + 0.0))
                .mapToInt(i -> i)
                .toArray();
        Matrix vector = backend.vector(values);
        for (int count : new int[] {1900, 10_000, 50_000, 99_000, order.length}) {
          assertThat(backend.search().smallest(vector, FROM, TO, count))
              .isEqualTo(Arrays.stream(order, 0, count).sorted().toArray());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"simd", "scalar"})
  void aNanIsAnErrorWhetherOrNotTheSampleMeetsIt(String name) {
    try (Backend backend = Backends.open(name, BackendOptions.defaults())) {
      for (int place : new int[] {FROM, FROM + 1, TO - 1}) {
        double[] values = random.doubles(TO).toArray();
        values[place] = Double.NaN;
        assertThatThrownBy(
                () -> backend.search().smallest(backend.vector(values), FROM, TO, 10_000))
            .isInstanceOf(ArithmeticException.class)
            .hasMessage("entry " + place + " is NaN");
      }
    }
  }
}
