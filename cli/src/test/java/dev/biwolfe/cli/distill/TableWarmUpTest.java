package dev.biwolfe.cli.distill;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableWarmUpTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 24})
  void theKernelsAcceptItsOperands(int outputs) {
    assertThatNoException().isThrownBy(() -> TableWarmUp.run(outputs));
  }
}
