package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableWarmUpTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 24, Integer.MAX_VALUE})
  void theKernelsAcceptItsOperands(int outputs) {
    assertThatNoException().isThrownBy(() -> new SimdProvider().warmUpTable(outputs));
  }
}
