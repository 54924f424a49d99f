package dev.biwolfe.kernel.gpu.internal.driver;

import org.jspecify.annotations.Nullable;

/** Working memory that grows to the largest request, so that inner loops allocate nothing. */
public final class Scratch {
  private final Context context;
  private final String purpose;
  private @Nullable Arena arena;
  private @Nullable DeviceArray array;
  private long capacity;

  public Scratch(Context context, String purpose) {
    this.context = context;
    this.purpose = purpose;
  }

  /** Returns room for this many doubles. It is valid until the next request. */
  public DeviceArray doubles(long count) {
    if (array == null || count > capacity) {
      array = null;
      if (arena != null) {
        arena.close();
      }
      arena = new Arena(context, purpose);
      array = arena.doubles(count);
      capacity = count;
    }
    return array;
  }

  public DeviceArray ints(long count) {
    return doubles((count + 1) / 2);
  }
}
