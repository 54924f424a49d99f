package dev.biwolfe.multilayer.internal.scores;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that several scores share, and that is computed only if one of them is used. */
final class Once<T> {
  private final Supplier<T> computing;
  private @Nullable T value;

  Once(Supplier<T> computing) {
    this.computing = computing;
  }

  T get() {
    if (value == null) {
      value = computing.get();
    }
    return value;
  }
}
