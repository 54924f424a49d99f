package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.input.TableFlags;
import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.output.ParallelText;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.cli.run.Garbage;
import dev.biwolfe.distill.Distillation;
import dev.biwolfe.distill.DistillationResult;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.kernel.Backend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Selects the rows of a table from which a linear model learns best. */
@Command(
    name = "distill",
    description = "Select the few rows of a table from which a model learns best.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe distill train.csv --budget 50 --test test.csv --out subset")
@SuppressWarnings("NullAway.Init") // picocli fills what is required.
@ListedUnder(Topic.ESSENTIAL)
public final class DistillCommand implements Runnable {
  private static final String WEIGHTS = "weights.csv";

  /** So many entries take long enough to encode for the kernels to be compiled meanwhile. */
  private static final long MANY_ENTRIES = 10_000_000;

  @Parameters(
      paramLabel = "TRAIN",
      description = "The table: CSV, xlsx, Parquet, LIBSVM, ARFF, NumPy or MATLAB.")
  private Path train;

  @Option(
      names = "--budget",
      paramLabel = "B",
      converter = Budget.Converter.class,
      description = "How many rows to select: a number such as 52, or a share such as 0.1%%.")
  private @Nullable Budget budget;

  @Option(names = "--describe", description = "Say what the files hold, and stop. Needs no budget.")
  private boolean describe;

  @ListedUnder(Topic.DATA)
  @Option(
      names = "--validation",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Rows that steer the choice (default: a fifth of TRAIN, 5,000 at most).")
  private List<Path> validation = new ArrayList<>();

  @Option(
      names = "--test",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Rows that are only scored, after the choice.")
  private List<Path> test = new ArrayList<>();

  @Mixin private final TargetFlags targetFlags = new TargetFlags();
  @Mixin private final DistillerFlags distillerFlags = new DistillerFlags();
  @Mixin private final TableFlags tableFlags = new TableFlags();

  @Mixin
  private final RunOptions options =
      new RunOptions(DistillPresets.defaults(), DistillPresets::paper);

  private final TableSite site;

  /** Creates the command for rows in this process. */
  public DistillCommand() {
    this(new LocalTables.Site());
  }

  /** Creates the command for rows that may be kept elsewhere. */
  public DistillCommand(TableSite site) {
    this.site = site;
  }

  @Override
  public void run() {
    targetFlags.check();
    if (describe) {
      TableDescription.print(this::read, targetFlags, options);
    } else {
      solve(budget());
    }
  }

  private Budget budget() {
    if (budget == null) {
      throw new ParameterException(options.commandLine(), "Missing required option: '--budget=B'");
    }
    return budget;
  }

  private RunTables read(Consumer<String> warnings) {
    return site.read(
        train,
        validation,
        test,
        tableFlags.options().withThreads(options.backend().options().threads()),
        warnings);
  }

  private void solve(Budget wanted) {
    try (CommandRun run = CommandRun.begin(options, WEIGHTS, ModelFiles.MODEL)) {
      RunTables tables = read(run::warn);
      run.reserve(selectedFile(tables));
      tables.test().ifPresent(rows -> run.reserve(ModelFiles.PREDICTIONS));
      Target target = targetFlags.target(tables);
      if (target instanceof Target.Classes classes) {
        classes.notes().forEach(run::warn);
      }
      if (tables.training().features().entryCount() >= MANY_ENTRIES
          && options.backend().options().threads() > 1) {
        options
            .backend()
            .warmUpTable(target instanceof Target.Classes classes ? classes.names().size() : 1);
      }
      int size = wanted.rowsOf(tables.training().rows());
      int[] earlier = earlierRows(run, tables.training(), size);
      try (Distillation job = open(run, tables, target, size, earlier)) {
        tables.training().discardFeatures();
        Garbage.reclaim();
        DistillFindings findings = new DistillFindings(run.findings(), tables.training(), target);
        if (earlier.length > 0) {
          requireCandidates(earlier, job.candidates(), tables.training());
          findings.selected(earlier);
        }
        distill(run, job, tables, findings);
      }
    }
  }

  private Distillation open(
      CommandRun run, RunTables tables, Target target, int size, int[] earlier) {
    targetFlags.record(run.findings());
    Distiller configured = distillerFlags.distiller(size, options, run).withEarlierRows(earlier);
    Distiller validated =
        tables.validation().map(target::samples).map(configured::withValidation).orElse(configured);
    Distiller distiller =
        tables.test().map(target::samples).map(validated::withTest).orElse(validated);
    Samples training = target.samples(tables.training());
    Backend backend =
        site.openBackend(
            run, tables.training().features().entryCount(), distiller.deviceBytes(training));
    try {
      return distiller.open(backend, training);
    } catch (IllegalArgumentException unfit) {
      throw new UsageException(tables.training().file() + ": " + unfit.getMessage());
    }
  }

  private void distill(
      CommandRun run, Distillation job, RunTables tables, DistillFindings findings) {
    int[] candidates = job.candidates();
    findings.input(candidates.length, tables.validation(), tables.test(), tables.notes());
    RowWeights weights = new RowWeights(tables.training(), candidates);
    DistillationResult found =
        job.run(
            run.supervisor(weights),
            best -> {
              findings.selected(best);
              run.checkpointChanged();
            });
    int[] rows = found.subset().rows();
    findings.result(found, candidates.length, run::warn);
    ParallelText text = new ParallelText(options.backend().options().threads());
    run.folder().write(WEIGHTS, out -> weights.writeCsv(out, found.relaxed().point(), rows, text));
    run.folder().writeBytes(selectedFile(tables), out -> tables.copyRows(rows, out));
    List<String> classes =
        findings.target() instanceof Target.Classes named ? named.names() : List.of();
    ModelFiles files = new ModelFiles(found.subset().model(), findings.target());
    run.folder().write(ModelFiles.MODEL, out -> files.writeModel(out, tables.featureNames()));
    tables
        .test()
        .ifPresent(
            rest ->
                run.writeUnlessStored(
                    ModelFiles.PREDICTIONS,
                    out -> files.writePredictions(out, rest),
                    site.store(files.model(), rest, classes)));
    run.finish(found.relaxed(), found.seconds());
  }

  /**
   * Returns the rows that the run of {@code --start} selected, if it had this budget and purpose.
   */
  private int[] earlierRows(CommandRun run, Rows training, int size) {
    Optional<JsonValue> earlier =
        run.startResult()
            .filter(result -> result.has("selected") && distillerFlags.continues(result, options));
    if (earlier.isEmpty()) {
      return new int[0];
    }
    int[] numbers = IntStream.range(0, training.rows()).map(training::rowNumber).toArray();
    int[] rows =
        Arrays.stream(earlier.get().get("selected").numbers())
            .mapToInt(number -> Arrays.binarySearch(numbers, (int) number))
            .filter(row -> row >= 0)
            .distinct()
            .toArray();
    return rows.length == size ? rows : new int[0];
  }

  private static void requireCandidates(int[] rows, int[] candidates, Rows training) {
    for (int row : rows) {
      UsageException.require(
          Arrays.binarySearch(candidates, row) >= 0,
          "--start selected row "
              + training.rowNumber(row)
              + ", which is now held out to validate; use the --seed of"
              + " the run that made this start, or give --validation");
    }
  }

  private static String selectedFile(RunTables tables) {
    return "selected." + tables.extension();
  }
}
