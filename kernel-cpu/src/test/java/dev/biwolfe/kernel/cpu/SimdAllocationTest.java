package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.cpu.internal.loops.Lanes;
import dev.biwolfe.kernel.cpu.internal.loops.MarkLoops;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A vector operation that C2 cannot turn into instructions boxes its vectors, so a kernel that
 * allocates nothing has no software fallback in it. The build runs these tests with -Xbatch, which
 * makes compilation follow the count of calls and not the clock.
 */
class SimdAllocationTest {
  private static final int MAX_WARM_UP_RUNS = 1000;

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 10, 35})
  void compiledKernelsAllocateNothing(int columns) {
    try (Backend backend = Backends.open("simd", BackendOptions.defaults().withThreads(1))) {
      assertStopsAllocating(new Workload(backend, columns)::run);
    }
  }

  @Test
  void compiledMarksAllocateNothing() {
    MarkLoops marks = Lanes.loops().marks();
    long[] checksum = new long[1];
    double[] values = new SplittableRandom(1).doubles(10_000).toArray();
    assertStopsAllocating(
        () -> {
          long all = 0;
          for (int from = 0; from <= values.length - Long.SIZE; from += Long.SIZE) {
            all +=
                marks.below(0.3, values, from, Long.SIZE)
                    ^ marks.above(0.6, values, from, Long.SIZE);
          }
          checksum[0] = all;
        });
  }

  private static void assertStopsAllocating(Runnable kernels) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    for (int run = 0; run < MAX_WARM_UP_RUNS && allocated > 0; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      kernels.run();
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).as("bytes allocated by one run").isZero();
  }
}
