package dev.biwolfe.internal.stopping;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Ends a stage from within its loops, once the job should stop. Whoever began the stage catches it.
 */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Stop() {
    super(null, null, /* enableSuppression= */ true, /* writableStackTrace= */ false);
  }

  /** Returns a check for those loops to call. */
  public static Runnable when(BooleanSupplier wanted) {
    return () -> {
      if (wanted.getAsBoolean()) {
        throw new Stop();
      }
    };
  }

  /** Returns the result of a stage, or nothing if it was stopped. */
  public static <T> Optional<T> unlessStopped(Supplier<T> stage) {
    try {
      return Optional.of(stage.get());
    } catch (Stop stopped) {
      return Optional.empty();
    }
  }
}
