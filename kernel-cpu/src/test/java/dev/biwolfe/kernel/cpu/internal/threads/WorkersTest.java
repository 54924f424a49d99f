package dev.biwolfe.kernel.cpu.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final Workers.Task COUNT = chunk -> chunk.report(chunk.to - chunk.from);

  @Test
  void tasksInQuickSuccessionEachCoverEveryItemOnce() {
    try (Workers workers = new Workers(4)) {
      for (int items = 0; items < 5000; items++) {
        workers.run(COUNT, items, 1000, 1);
        assertThat(workers.total(0)).isEqualTo(items);
      }
    }
  }

  @Test
  void aFailureReachesTheCallerAndLeavesTheWorkersUsable() {
    try (Workers workers = new Workers(4)) {
      Workers.Task failing =
          chunk -> {
            if (chunk.to == 5000) {
              throw new IllegalStateException("the last chunk");
            }
          };
      assertThatIllegalStateException()
          .isThrownBy(() -> workers.run(failing, 5000, 1000))
          .withMessage("the last chunk");
      workers.run(COUNT, 5000, 1000, 1);
      assertThat(workers.total(0)).isEqualTo(5000);
    }
  }

  @Test
  void aSmallTaskStaysOnTheCallingThread() {
    try (Workers workers = new Workers(4)) {
      AtomicReference<Thread> runner = new AtomicReference<>();
      workers.run(chunk -> runner.set(Thread.currentThread()), 1000, 8);
      assertThat(workers.chunks()).isOne();
      assertThat(runner).hasValue(Thread.currentThread());
    }
  }
}
