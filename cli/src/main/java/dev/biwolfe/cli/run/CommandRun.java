package dev.biwolfe.cli.run;

import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Listener;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import dev.biwolfe.solver.Supervisor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * One run of a solving command. The command reads its input, calls the library and writes what that
 * returns. The rest is here: the shared flags, progress, checkpoints and the report.
 *
 * <pre>{@code
 * try (CommandRun run = CommandRun.begin(options, "predictions.csv")) {
 *   Data data = read();
 *   run.findings().title("...").data("nodes", data.nodes());
 *   Fit fit = model.fit(run.openBackend(data.size(), bytes), data, run.supervisor(format));
 *   run.folder().write("predictions.csv", out -> ...);
 *   run.finish(fit.result(), fit.result().seconds());
 * }
 * }</pre>
 */
public final class CommandRun implements AutoCloseable {
  private final long began = System.nanoTime();
  private final RunOptions options;
  private final OutputFolder folder;
  private final ProgressLine progress;
  private final Interruption interruption;
  private final Findings findings = new Findings();

  /** Files that go once the new ones are all there. */
  private final List<String> outdated = new ArrayList<>(List.of(RunOutcome.CHECKPOINT));

  private @Nullable StartFile start;
  private @Nullable Backend backend;
  private volatile @Nullable Solving solving;
  private boolean timedOut;

  /** What exists once the first solve has begun. */
  private record Solving(PointFormat format, double since, Checkpoints checkpoints) {}

  private CommandRun(RunOptions options) {
    this.options = options;
    progress = new ProgressLine(options.commandLine().getErr(), options.quiet());
    folder = options.openFolder();
    interruption = new Interruption(progress, folder);
  }

  /**
   * Checks the flags, the start and the output folder, and starts the clock of the reading.
   *
   * @param outputs the names of the command's own files; see also {@link #reserve}
   */
  public static CommandRun begin(RunOptions options, String... outputs) {
    // The library's loops on the host use the common pool, beside the thread that calls them.
    System.setProperty(
        "java.util.concurrent.ForkJoinPool.common.parallelism",
        Integer.toString(options.backend().options().threads() - 1));
    CommandRun run = new CommandRun(options);
    try {
      run.start = options.start().map(file -> StartFile.read(file, run::warn)).orElse(null);
      run.reserve(RunOutcome.RESULT, RunOutcome.CHECKPOINT, RunOutcome.TRACE, RunOutcome.REPORT);
      run.reserve(outputs);
      run.status("reading");
      return run;
    } catch (RuntimeException e) {
      run.close();
      throw e;
    }
  }

  /** Checks, before the solve, that files of these names may be written. */
  public void reserve(String... outputs) {
    folder.reserve(outputs);
    for (String name : outputs) {
      if (start != null) {
        start.protectFrom(folder.path().resolve(name));
      }
    }
  }

  /** Returns the folder for the command's own files, which {@link #finish} commits. */
  public OutputFolder folder() {
    return folder;
  }

  /** Returns what the command adds to the output. Checkpoints hold what is added by then. */
  public Findings findings() {
    return findings;
  }

  /** Returns the point of {@code --start}, for a command whose model depends on its shape. */
  public Optional<JsonValue> startPoint() {
    return Optional.ofNullable(start).map(StartFile::point);
  }

  /** Returns the whole file of {@code --start}, for a command that resumes more than the point. */
  public Optional<JsonValue> startResult() {
    return Optional.ofNullable(start).map(StartFile::root);
  }

  /** Has the next checkpoint saved although the point is the same, since the findings are not. */
  public void checkpointChanged() {
    Objects.requireNonNull(solving).checkpoints().touch();
  }

  /** Shows on a terminal what is going on. */
  public void status(String activity) {
    progress.show(activity);
  }

  /** Prints a warning, which also goes into result.json and the report. */
  public void warn(String warning) {
    progress.warn(warning);
  }

  /** Opens the backend for a problem with this many stored entries. The run closes it. */
  public Backend openBackend(long workload, long deviceBytes) {
    status("preparing");
    backend = options.backend().open(workload, deviceBytes, this::warn);
    return backend;
  }

  /** Takes a backend that the flags do not choose. The run closes it. */
  public void adopt(Backend opened) {
    status("preparing");
    backend = opened;
  }

  /** Drafts the file of predictions, or tells where they have been stored in its place. */
  public void writeUnlessStored(String name, OutputFolder.Text content, Optional<String> stored) {
    if (stored.isEmpty()) {
      folder.write(name, content);
      return;
    }
    outdated.add(name);
    findings
        .field("predictions", stored.get())
        .show(new Section.Facts("Stored", Map.of("predictions", stored.get()), List.of()));
  }

  /**
   * Returns what follows a model's job for this run: its first solve takes the point of {@code
   * --start}. It shows progress, saves checkpoints, and ends the job at Ctrl-C or the time limit.
   */
  public Supervisor supervisor(PointFormat format) {
    return new Supervisor() {
      @Override
      public void begin(String stage) {
        status(stage);
        Garbage.reclaim();
      }

      @Override
      public Result minimize(FrankWolfe solver, Objective objective, FeasibleSet set) {
        return solve(
            start == null || solving != null
                ? solver
                : solver.withStart(start.coordinates(format, set)),
            objective,
            set,
            format);
      }

      @Override
      public boolean proceed() {
        return mayGoOn();
      }

      @Override
      public boolean interrupted() {
        return interruption.requested();
      }
    };
  }

  /** Minimizes with progress and checkpoints. After Ctrl-C it returns the best iterate so far. */
  private Result solve(
      FrankWolfe solver, Objective objective, FeasibleSet set, PointFormat format) {
    options.warnings().forEach(this::warn);
    SolverFlags settings = options.settings();
    Checkpoints checkpoints =
        new Checkpoints(settings.step() != SolverFlags.StepName.SHORT, this::now, this::checkpoint);
    Solving earlier = solving;
    solving = new Solving(format, earlier == null ? now() : earlier.since(), checkpoints);
    interruption.allowGracefulStop(checkpoints::save);
    status("evaluating the start");
    Listener listener =
        iterate -> {
          checkpoints.offer(iterate);
          progress.show("solving", iterate);
          return !interruption.requested();
        };
    FrankWolfe timed = solver;
    if (earlier != null && Double.isFinite(settings.timeLimit())) {
      double left = Math.max(0, settings.timeLimit() - (now() - earlier.since()));
      timed = solver.withTimeLimit(Duration.ofNanos((long) (left * 1e9)));
    }
    Result last = timed.withListener(listener).minimize(objective, set);
    last.warnings().forEach(this::warn);
    Result best = checkpoints.bestOf(last);
    checkpoints.saveIfDue();
    status("finishing");
    return last.status() == Status.INTERRUPTED ? best : last;
  }

  /** Returns whether optional work after the solve may go on: no Ctrl-C, and time is left. */
  private boolean mayGoOn() {
    Solving current = Objects.requireNonNull(solving);
    current.checkpoints().saveIfDue();
    timedOut |= now() - current.since() >= options.settings().timeLimit();
    return !timedOut && !interruption.requested();
  }

  /** Writes the shared files, commits them with the command's own, and prints the summary. */
  public void finish(Result result, double solveSeconds) {
    Status status =
        interruption.requested()
            ? Status.INTERRUPTED
            : timedOut ? Status.TIME_LIMIT : result.status();
    RunOutcome outcome = outcome(result, status, solveSeconds);
    Presentation presentation = new Presentation(outcome);
    status("writing");
    findings.field(EarlierFiles.KEY, folder.sizes());
    folder.write(RunOutcome.TRACE, outcome::writeTrace);
    folder.write(RunOutcome.REPORT, presentation.report());

    outdated.addAll(EarlierFiles.in(folder.path()));
    // Last, so that a new result.json means that the other files are new as well.
    folder.write(RunOutcome.RESULT, outcome::writeJson);
    interruption.allowGracefulStop(() -> {});
    List<String> written = folder.commit();
    outdated.stream().filter(name -> !written.contains(name)).forEach(folder::remove);
    progress.close();

    PrintWriter out = options.commandLine().getOut();
    if (options.json()) {
      try {
        outcome.writeJson(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else if (!options.quiet()) {
      out.print(presentation.summary() + "\n");
      out.print(PlainText.oneLine("Wrote to " + folder.name() + ": " + String.join(", ", written)));
      out.print('\n');
    }
    out.flush();
  }

  @Override
  public void close() {
    try (interruption;
        folder;
        progress) {
      if (backend != null) {
        backend.close();
      }
    }
  }

  private void checkpoint(Result best) {
    try {
      RunOutcome outcome = outcome(best, Status.INTERRUPTED, best.seconds());
      folder.replace(RunOutcome.CHECKPOINT, outcome::writeJson);
    } catch (UncheckedIOException e) {
      warn(e.getMessage() + "; going on without it");
    }
  }

  private RunOutcome outcome(Result result, Status status, double solve) {
    Solving current = Objects.requireNonNull(solving);
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("read", current.since());
    seconds.put("solve", solve);
    seconds.put("finish", Math.max(0, now() - current.since() - solve));
    Map<String, Object> settings = options.inForce();
    result.lipschitz().ifPresent(constant -> settings.put("lipschitz", constant));
    settings.putAll(Findings.copy(findings.settings));
    CommandLine root = options.commandLine().getCommandSpec().root().commandLine();
    return new RunOutcome(
        result,
        status,
        current.format(),
        Objects.requireNonNull(backend),
        findings,
        settings,
        root.getParseResult().originalArgs(),
        seconds,
        progress.warnings());
  }

  private double now() {
    return (System.nanoTime() - began) / 1e9;
  }
}
