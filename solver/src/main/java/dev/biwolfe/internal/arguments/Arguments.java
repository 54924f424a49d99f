package dev.biwolfe.internal.arguments;

/** Checks what users pass in. */
public final class Arguments {
  private Arguments() {}

  /** Throws an {@link IllegalArgumentException} that states the rule, unless it holds. */
  public static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
