package dev.biwolfe.internal.lazy;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first asked for, and then kept. */
public final class Once<T> implements Supplier<T> {
  private final Supplier<T> computing;
  private @Nullable T value;

  public Once(Supplier<T> computing) {
    this.computing = computing;
  }

  @Override
  public T get() {
    if (value == null) {
      value = computing.get();
    }
    return value;
  }
}
