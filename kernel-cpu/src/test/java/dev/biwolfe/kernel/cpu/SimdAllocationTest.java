package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import java.lang.management.ManagementFactory;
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
  @ValueSource(ints = {3, 8, 35})
  void compiledKernelsAllocateNothing(int columns) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Backend backend = Backends.open("simd", BackendOptions.defaults().withThreads(1))) {
      Workload workload = new Workload(backend, columns);
      long allocated = Long.MAX_VALUE;
      for (int run = 0; run < MAX_WARM_UP_RUNS && allocated > 0; run++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        workload.run();
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(allocated).as("bytes allocated by one run").isZero();
    }
  }
}
