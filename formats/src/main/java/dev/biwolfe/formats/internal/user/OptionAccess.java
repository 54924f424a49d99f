package dev.biwolfe.formats.internal.user;

import dev.biwolfe.formats.ReadOptions;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets biwolfe's readers on Spark see the values of a {@link ReadOptions}, which has no getters.
 */
public final class OptionAccess {
  private static @Nullable Function<ReadOptions, OptionValues> getter;

  private OptionAccess() {}

  /** {@link ReadOptions} calls this as it is loaded. */
  public static void grant(Function<ReadOptions, OptionValues> values) {
    getter = values;
  }

  public static OptionValues valuesOf(ReadOptions options) {
    return Objects.requireNonNull(getter).apply(options);
  }
}
