package dev.biwolfe.kernel.gpu.internal.driver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * Device memory, with what was given back kept for the next request of about its size. The driver's
 * own calls are slow, and its free waits for the device. All work is on one stream, so an array may
 * be used again at once.
 */
public final class MemoryPool {
  /** The most that lies idle, and so is lost to other programs. */
  private static final long MOST_IDLE = 256 << 20;

  private final Context context;
  private final NavigableMap<Long, Deque<DeviceArray>> idle = new TreeMap<>();
  private long idleBytes;

  MemoryPool(Context context) {
    this.context = context;
  }

  /** Returns an array with undefined content, or nothing if the device has no room. */
  Optional<DeviceArray> take(long bytes) {
    // The driver refuses an empty allocation.
    long size = Math.max(1, bytes);
    Map.Entry<Long, Deque<DeviceArray>> kept = idle.ceilingEntry(size);
    if (kept != null && kept.getKey() <= size + size / 4) {
      DeviceArray array = kept.getValue().pop();
      if (kept.getValue().isEmpty()) {
        idle.remove(kept.getKey());
      }
      idleBytes -= array.bytes;
      return Optional.of(array);
    }
    Optional<DeviceArray> fresh = allocate(size);
    if (fresh.isEmpty() && idleBytes > 0) {
      flush();
      return allocate(size);
    }
    return fresh;
  }

  void give(DeviceArray array) {
    idle.computeIfAbsent(array.bytes, size -> new ArrayDeque<>()).push(array);
    idleBytes += array.bytes;
    while (idleBytes > MOST_IDLE) {
      releaseLargest();
    }
  }

  /** Returns all idle memory to the driver. */
  public void flush() {
    while (!idle.isEmpty()) {
      releaseLargest();
    }
  }

  public long freeBytes() {
    context.enter();
    long[] free = new long[1];
    Driver.check(JCudaDriver.cuMemGetInfo(free, new long[1]), "measure the free memory");
    return free[0] + idleBytes;
  }

  private Optional<DeviceArray> allocate(long size) {
    DeviceArray array = new DeviceArray(context, size);
    context.enter();
    int status = JCudaDriver.cuMemAlloc(array, size);
    if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      return Optional.empty();
    }
    Driver.check(status, "allocate memory");
    return Optional.of(array);
  }

  private void releaseLargest() {
    context.enter();
    for (DeviceArray array : idle.pollLastEntry().getValue()) {
      idleBytes -= array.bytes;
      Driver.check(JCudaDriver.cuMemFree(array), "free memory");
    }
  }
}
