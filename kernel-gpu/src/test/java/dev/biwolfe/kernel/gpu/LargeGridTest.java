package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.launch.Reductions;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Sizes at which a reduction fills its largest grid, which the conformance suite stays below. */
@ExtendWith(Gpu.class)
class LargeGridTest {
  private static final int LENGTH = 1_100_003;

  @Test
  void reductionsAndSelectionsCoverEveryBlock() {
    assertThat(Reductions.blocks(LENGTH)).isEqualTo(Reductions.blocks(Long.MAX_VALUE >> 24));
    // Each value but the one planted at the end occurs all over the vector.
    double[] values = IntStream.range(0, LENGTH).mapToDouble(i -> i % 1009).toArray();
    values[LENGTH - 2] = -2000;
    try (Backend backend = Gpu.open()) {
      Matrix vector = backend.vector(values);
      assertThat(vector.dot(vector)).isEqualTo(Arrays.stream(values).map(t -> t * t).sum());
      assertThat(vector.maxAbs()).isEqualTo(2000);
      int[] expected =
          IntStream.range(0, LENGTH)
              .filter(i -> values[i] <= 0 || (values[i] == 1 && i < 500 * 1009))
              .toArray();
      assertThat(backend.search().smallest(vector, 0, LENGTH, expected.length)).isEqualTo(expected);
    }
  }
}
