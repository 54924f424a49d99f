package dev.biwolfe.kernel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Chooses among the backends on the class path. */
public final class Backends {
  private Backends() {}

  /** Opens the fastest backend that works, on all cores, and logs why a faster one did not. */
  public static Backend fastest() {
    return fastest(BackendOptions.defaults());
  }

  /** Opens the fastest backend that works and suits the options, and logs as the above does. */
  public static Backend fastest(BackendOptions options) {
    return fastest(options, Backends::log);
  }

  /**
   * Opens the fastest backend that works and suits the options.
   *
   * @param warnings hears why a backend that users expect, such as {@code simd}, was passed over
   * @throws BackendUnavailableException if there is none
   */
  public static Backend fastest(BackendOptions options, Consumer<String> warnings) {
    return fastest(options, Double.BYTES * Math.min(options.workload(), 1L << 59), warnings);
  }

  /**
   * Opens the fastest backend that also has room for a job, and logs why a faster one was passed
   * over.
   */
  public static Backend fastest(BackendOptions options, long bytes) {
    return fastest(options, bytes, Backends::log);
  }

  /**
   * Opens the fastest backend that works, suits the options, and has room for a job.
   *
   * @param bytes what the job takes on a device
   * @param warnings hears why a backend that users expect was passed over
   * @throws BackendUnavailableException if there is none
   */
  public static Backend fastest(BackendOptions options, long bytes, Consumer<String> warnings) {
    for (BackendProvider provider : providers()) {
      if (provider.suits(options)) {
        try {
          Backend backend = withRoom(provider.open(options), bytes);
          Optional<String> slow = provider.slowBecause();
          if (slow.isEmpty()) {
            return backend;
          }
          backend.close();
          warnings.accept("passed over the " + provider.name() + " backend: " + slow.get());
        } catch (BackendUnavailableException e) {
          if (provider.expected()) {
            warnings.accept(cannotRun(provider, e) + "; using a slower backend");
          }
        }
      }
    }
    throw new BackendUnavailableException(
        "no backend can run: add dev.biwolfe:biwolfe-kernel-cpu to the class path");
  }

  /**
   * Opens the backend with this name.
   *
   * @throws BackendUnavailableException if there is none, or it cannot run here
   */
  public static Backend open(String name, BackendOptions options) {
    List<BackendProvider> providers = providers();
    for (BackendProvider provider : providers) {
      if (provider.name().equals(name)) {
        try {
          return provider.open(options);
        } catch (BackendUnavailableException e) {
          throw new BackendUnavailableException(cannotRun(provider, e), e);
        }
      }
    }
    List<String> names = providers.stream().map(BackendProvider::name).toList();
    throw new BackendUnavailableException(
        "there is no backend named '" + name + "'; choose one of " + String.join(", ", names));
  }

  /** Returns every provider on the class path, fastest first, whether it can run here or not. */
  public static List<BackendProvider> providers() {
    return ServiceLoader.load(BackendProvider.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparingInt(BackendProvider::priority).reversed())
        .toList();
  }

  private static Backend withRoom(Backend backend, long bytes) {
    long free = backend.freeBytes().orElse(Long.MAX_VALUE);
    if (free >= bytes) {
      return backend;
    }
    backend.close();
    var shortage = new InsufficientMemoryException("device memory", "this job", bytes, free);
    throw new BackendUnavailableException(String.valueOf(shortage.getMessage()), shortage);
  }

  private static void log(String warning) {
    System.getLogger(Backends.class.getName()).log(System.Logger.Level.WARNING, warning);
  }

  private static String cannotRun(BackendProvider provider, BackendUnavailableException e) {
    return "the " + provider.name() + " backend cannot run: " + e.getMessage();
  }
}
