package dev.biwolfe.cli.options;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendProvider;
import dev.biwolfe.kernel.Backends;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose a backend. */
@ListedUnder(Topic.HARDWARE)
public final class BackendChoice {
  private static final String AUTO = "auto";

  @Option(
      names = "--backend",
      paramLabel = "BACKEND",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: auto, the fastest that works).")
  private String name = AUTO;

  @Mixin private HardwareOptions hardware = new HardwareOptions();

  /** Returns the checked flags. */
  public BackendOptions options() {
    if (!name.equals(AUTO) && !Names.all().contains(name)) {
      throw new UsageException(
          "--backend must be one of " + String.join(", ", Names.all()) + ", not '" + name + "'");
    }
    return hardware.options();
  }

  /**
   * Lets the backends that may be chosen get ready for states of these widths, on a thread of their
   * own.
   */
  public void warmUp(int... columns) {
    inBackground(provider -> provider.warmUp(columns));
  }

  /** Does the same for a table and a model of so many classes, or 1 for regression. */
  public void warmUpTable(int outputs) {
    inBackground(provider -> provider.warmUpTable(outputs));
  }

  private void inBackground(Consumer<BackendProvider> warmUp) {
    Thread thread =
        new Thread(
            () ->
                Backends.providers().stream()
                    .filter(provider -> name.equals(AUTO) || name.equals(provider.name()))
                    .forEach(warmUp),
            "biwolfe-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Opens the backend.
   *
   * @param workload the stored entries of the graph or table
   * @param bytes what the job takes on a GPU
   * @param warnings hears why the automatic choice passed over a faster backend
   */
  public Backend open(long workload, long bytes, Consumer<String> warnings) {
    BackendOptions options = options().withWorkload(workload);
    return name.equals(AUTO)
        ? Backends.fastest(options, bytes, warnings)
        : Backends.open(name, options);
  }

  private static final class Names implements Iterable<String> {
    static List<String> all() {
      return Stream.concat(
              Stream.of(AUTO), Backends.providers().stream().map(BackendProvider::name))
          .toList();
    }

    @Override
    public Iterator<String> iterator() {
      return all().iterator();
    }
  }
}
