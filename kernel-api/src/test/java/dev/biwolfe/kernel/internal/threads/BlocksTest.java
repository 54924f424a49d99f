package dev.biwolfe.kernel.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BlocksTest {
  @Test
  void theBlocksAreTheSameOnAnyNumberOfThreadsAndEnoughFor64() {
    List<String> serial = Blocks.SERIAL.map(1_000_003, 1L << 24, (from, to) -> from + "-" + to);
    assertThat(serial).hasSizeGreaterThanOrEqualTo(4 * 64).last().asString().endsWith("-1000003");
    assertThat(new Blocks(64).map(1_000_003, 1L << 24, (from, to) -> from + "-" + to))
        .isEqualTo(serial);
  }

  /** The tasks can end only in threes, so fewer threads would never finish. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void exactlyTheGivenThreadsWork() {
    Phaser three = new Phaser(3);
    List<Thread> used =
        new Blocks(3)
            .each(
                30,
                task -> {
                  three.arriveAndAwaitAdvance();
                  return Thread.currentThread();
                });
    assertThat(Set.copyOf(used)).hasSize(3).contains(Thread.currentThread());
    assertThat(Blocks.SERIAL.each(30, task -> Thread.currentThread()))
        .containsOnly(Thread.currentThread());
  }

  @Test
  void theFirstFailureIsThrown() {
    assertThatThrownBy(() -> new Blocks(8).each(100, task -> List.of(1, 2, 3).get(task)))
        .isInstanceOf(IndexOutOfBoundsException.class)
        .hasMessageMatching("Index:? 3.*");
  }
}
