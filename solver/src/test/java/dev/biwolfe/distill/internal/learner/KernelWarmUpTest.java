package dev.biwolfe.distill.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Loss;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelWarmUpTest {
  @ParameterizedTest
  @CsvSource({"SQUARED, 1", "CROSS_ENTROPY, 2", "CROSS_ENTROPY, 64"})
  void itsWorkIsNotChargedToTheJob(Loss loss, int outputs) {
    try (Backend backend = Backends.fastest()) {
      var context =
          new LoadedRows.Context(backend, loss, outputs, new WorkCounter(), new Switches());
      assertThat(KernelWarmUp.during(context, Long.MAX_VALUE, KernelWarmUpTest::encodeSlowly))
          .isEqualTo("table");
      assertThat(context.work().done()).isZero();
    }
  }

  @Test
  void anErrorOfTheEncodingReachesTheCallerAsItIs() {
    try (Backend backend = Backends.fastest()) {
      var context =
          new LoadedRows.Context(backend, Loss.SQUARED, 1, new WorkCounter(), new Switches());
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> KernelWarmUp.during(context, Long.MAX_VALUE, () -> Integer.parseInt("x")));
    }
  }

  private static String encodeSlowly() {
    LockSupport.parkNanos(50_000_000);
    return "table";
  }
}
