package dev.biwolfe.cli.options;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.kernel.BackendOptions;
import picocli.CommandLine.Option;

/** The flags that say how much of the machine a backend may use. */
@ListedUnder(Topic.HARDWARE)
public final class HardwareOptions {
  private static final int MAX_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that may work at once (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--device", paramLabel = "N", description = "The GPU to use (default: 0).")
  private int device;

  /** Returns the checked flags. */
  public BackendOptions options() {
    UsageException.require(
        threads >= 1 && threads <= MAX_THREADS,
        "--threads must lie between 1 and " + MAX_THREADS + ", not " + threads);
    UsageException.require(device >= 0, "--device counts from 0, and cannot be " + device);
    return BackendOptions.defaults().withThreads(threads).withDevice(device);
  }
}
