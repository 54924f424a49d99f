package dev.biwolfe.cli.run;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Listener;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Progress;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Supervisor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run inside another program, such as Python. It has a command's findings and report, but reads
 * no flags, takes no signals and writes nothing.
 */
public final class EmbeddedRun implements Supervisor, AutoCloseable {
  private final long began = System.nanoTime();
  private final String backendName;
  private final BackendOptions options;
  private final Consumer<String> progress;
  private final Findings findings = new Findings();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Backend backend;
  private volatile boolean cancelled;

  /** Takes the name of a backend or {@code auto}, and what hears of each stage and iterate. */
  public EmbeddedRun(String backendName, BackendOptions options, Consumer<String> progress) {
    this.backendName = backendName;
    this.options = options;
    this.progress = progress;
  }

  public int threads() {
    return options.threads();
  }

  public Findings findings() {
    return findings;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Makes the run end soon in a {@link CancellationException}. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  /** Opens the backend for a problem with this many stored entries. The run closes it. */
  public Backend openBackend(long workload, long deviceBytes) {
    begin("preparing");
    BackendOptions sized = options.withWorkload(workload);
    backend =
        backendName.equals("auto")
            ? Backends.fastest(sized, deviceBytes, this::warn)
            : Backends.open(backendName, sized);
    return backend;
  }

  @Override
  public void begin(String stage) {
    proceed();
    progress.accept(stage);
  }

  @Override
  public Result minimize(FrankWolfe solver, Objective objective, FeasibleSet set) {
    Listener listener =
        iterate -> {
          Progress now = iterate.progress();
          begin(
              String.format(
                  Locale.ROOT,
                  "iteration %d: objective %.6g, gap %.1e",
                  now.iteration(),
                  now.objective(),
                  now.gap()));
          return true;
        };
    Result result = solver.withListener(listener).minimize(objective, set);
    warnings.addAll(result.warnings());
    return result;
  }

  @Override
  public boolean proceed() {
    if (cancelled) {
      throw new CancellationException();
    }
    return true;
  }

  @Override
  public boolean interrupted() {
    return !proceed();
  }

  /** Returns the page that a command would write as report.html. */
  public String report(Result result, PointFormat format) {
    Map<String, Double> seconds = Map.of("fit", (System.nanoTime() - began) / 1e9);
    return new Presentation(
            new RunOutcome(
                result,
                result.status(),
                format,
                Objects.requireNonNull(backend),
                findings,
                Findings.copy(findings.settings),
                List.of(),
                seconds,
                warnings()))
        .report();
  }

  @Override
  public void close() {
    if (backend != null) {
      backend.close();
    }
  }
}
