package dev.biwolfe.kernel.gpu.internal.driver;

import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.InsufficientMemoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The device arrays of one purpose, which are freed together. If one does not fit, the arena frees
 * the others before it throws, so a constructor that fails leaves nothing behind.
 */
public final class Arena implements Buffer {
  /** More than any device holds, and few enough that their bytes fit in a long. */
  private static final long MOST_DOUBLES = 1L << 59;

  private final Context context;
  private final String purpose;
  private final List<DeviceArray> arrays = new ArrayList<>();
  private long bytes;

  /** Opens an arena for a purpose that an error can name, such as "a 1000 x 8 matrix". */
  public Arena(Context context, String purpose) {
    context.requireOpen();
    this.context = context;
    this.purpose = purpose;
    context.own(this);
  }

  /** Allocates an array, and leaves its content undefined. */
  public DeviceArray bytes(long count) {
    Optional<DeviceArray> found = context.pool.take(count);
    if (found.isEmpty()) {
      close();
      throw new InsufficientMemoryException(
          "device memory", purpose, bytes + count, context.pool.freeBytes());
    }
    DeviceArray array = found.get();
    arrays.add(array);
    bytes += count;
    return array;
  }

  public DeviceArray ints(long count) {
    return bytes(Integer.BYTES * count);
  }

  public DeviceArray doubles(long count) {
    return bytes(Double.BYTES * Math.min(count, MOST_DOUBLES));
  }

  public DeviceArray copyOf(int[] values) {
    DeviceArray array = ints(values.length);
    array.upload(values);
    return array;
  }

  public DeviceArray copyOf(double[] values) {
    DeviceArray array = doubles(values.length);
    array.upload(values);
    return array;
  }

  /** Frees one array before the others. */
  public void free(DeviceArray array) {
    arrays.remove(array);
    context.pool.give(array);
  }

  @Override
  public void close() {
    if (context.disown(this)) {
      List.copyOf(arrays).forEach(this::free);
    }
  }
}
