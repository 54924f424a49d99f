package dev.biwolfe.kernel;

import java.util.Optional;

/** Opens one kind of backend. {@link Backends} finds providers through the service loader. */
public interface BackendProvider {
  /** Returns the name that selects the backend. */
  String name();

  /** Returns the rank in the automatic choice, which tries the highest first. */
  int priority();

  /** Returns whether the automatic choice should try this backend. It must answer at once. */
  default boolean suits(BackendOptions options) {
    return true;
  }

  /**
   * Returns why the backend would run here, but slowly. The automatic choice then passes over it.
   */
  default Optional<String> slowBecause() {
    return Optional.empty();
  }

  /** Returns whether users expect this backend to run, and so want to hear why it does not. */
  default boolean expected() {
    return true;
  }

  /**
   * Does ahead what would slow the first graph kernels on matrices with these numbers of columns,
   * such as having them compiled. A program may call it on a thread of its own while it prepares a
   * large graph. It never fails.
   */
  default void warmUp(int... columns) {}

  /**
   * Does the same for the kernels of a table and a model of so many classes, or 1 for regression.
   */
  default void warmUpTable(int outputs) {}

  /**
   * Opens the backend.
   *
   * @throws BackendUnavailableException with the reason and the remedy, if it cannot run here
   */
  Backend open(BackendOptions options);
}
