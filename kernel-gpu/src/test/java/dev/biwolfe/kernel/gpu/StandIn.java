package dev.biwolfe.kernel.gpu;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.biwolfe.kernel.gpu.internal.driver.Driver;
import java.util.EnumMap;
import java.util.Map;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a test the stand-in itself, and skips the test on a physical GPU. */
final class StandIn extends Gpu implements AfterEachCallback {
  /** The stand-in's counters and settings, in the order of {@code driver.h}. */
  enum Dial {
    BYTES_TRANSFERRED,
    ALLOCATIONS,
    BYTES_IN_USE,
    FAILING_ALLOCATION,
    CAPACITY,
    DEVICES,
    DRIVER_VERSION,
    LAUNCHES,
    DOWNLOADS;

    /** They pose as limits of the context, since JCuda can reach those. */
    private static final int FIRST_LIMIT = 0x5100;

    long get() {
      long[] value = new long[1];
      Driver.check(JCudaDriver.cuCtxGetLimit(value, limit()), "read " + this);
      return value[0];
    }

    /** Sets the dial until the end of the test. */
    void set(long value) {
      ORIGINALS.putIfAbsent(this, get());
      Driver.check(JCudaDriver.cuCtxSetLimit(limit(), value), "set " + this);
    }

    /** Returns how far the work moves this counter. */
    long during(Runnable work) {
      long before = get();
      work.run();
      return get() - before;
    }

    @SuppressWarnings("EnumOrdinal")
    private int limit() {
      return FIRST_LIMIT + ordinal();
    }
  }

  private static final Map<Dial, Long> ORIGINALS = new EnumMap<>(Dial.class);

  /** Lets so many allocations succeed, and fails the one after them. */
  static void failAllocationAfter(long successes) {
    Dial.FAILING_ALLOCATION.set(Dial.ALLOCATIONS.get() + successes + 1);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    assumeFalse(PHYSICAL, "it needs the stand-in");
    super.beforeEach(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Map.copyOf(ORIGINALS).forEach(Dial::set);
  }
}
