package dev.biwolfe.distill;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.distill.internal.encoding.HeapEstimate;
import dev.biwolfe.distill.internal.encoding.LabelledRows;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.distill.internal.geometry.Geometry;
import dev.biwolfe.distill.internal.learner.DistillationProblem;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WorkCounter;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.sampling.ValidationSplit;
import dev.biwolfe.distill.internal.scoring.BaselineModels;
import dev.biwolfe.distill.internal.scoring.QualityMeter;
import dev.biwolfe.distill.internal.selection.Rounding;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.stopping.Stop;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A table on a backend. {@link #run} does its whole distillation, and the other methods are the
 * stages, to call by hand. A point holds one weight for each of the {@linkplain #candidates
 * candidates}.
 *
 * <pre>{@code
 * try (Distillation job = Distiller.of(50).withTest(test).open(backend, training)) {
 *   DistillationResult found = job.run(Supervisor.none());
 *   Comparison comparison = found.comparison().orElseThrow();
 * }
 * }</pre>
 */
public final class Distillation implements AutoCloseable {

  private final DistillSettings settings;
  private final Blocks blocks;
  private final SampleEncoder encoder;
  private final int[] candidates;
  private final OwnedBuffers buffers;
  private final Learner learner;
  private final Strata strata;
  private final QualityMeter validation;
  private final DistillationProblem problem;
  private final Geometry geometry;
  private final Supplier<Rounding> rounding;
  private final Switches switches = new Switches();
  private final WorkCounter work = new WorkCounter();

  Distillation(Backend backend, LabelledRows training, DistillSettings settings) {
    this.settings = settings;
    blocks = Blocks.of(backend);
    HeapEstimate.require(training);
    var context =
        new LoadedRows.Context(
            backend, training.loss(), SampleEncoder.outputs(training), work, switches);
    encoder = new SampleEncoder(training, settings.policy.standardizes(), blocks);
    ValidationSplit split = ValidationSplit.of(training, encoder, settings, switches);
    candidates = split.candidates();
    buffers = new OwnedBuffers(backend);
    learner =
        buffers.own(
            new Learner(
                context,
                encoder.encode(training.features(), candidates, blocks),
                encoder.targets(training, candidates),
                settings.regularization,
                1.0 / (settings.policy.dividesByBudget() ? settings.budget : candidates.length)));
    strata = new Strata(encoder.loss(), candidates.length, learner.candidates()::target);
    LoadedRows rows = buffers.own(validationBeside(learner, split));
    int total = settings.validation == null ? rows.count() : settings.validation.rows();
    validation = new QualityMeter(rows, total, encoder.targetUnit());
    problem = buffers.own(new DistillationProblem(learner, rows, settings));
    geometry = buffers.own(new Geometry(learner.candidates(), strata, settings));
    Learner searcher = Rounding.placed(learner, rows.count(), settings);
    LoadedRows judged =
        searcher.equals(learner) ? rows : buffers.own(validationBeside(searcher, split));
    rounding = () -> new Rounding(searcher, judged, strata, geometry, settings);
  }

  /** Every refit is judged on these rows, so they are always in this process. */
  private LoadedRows validationBeside(Learner beside, ValidationSplit split) {
    return new LoadedRows(
        beside.candidates().context(),
        encoder.table(split.source().features(), split.validation(), blocks),
        encoder.targets(split.source(), split.validation()));
  }

  private LoadedRows load(LabelledRows samples, int[] rows) {
    return new LoadedRows(
        learner.candidates().context(),
        encoder.encode(samples.features(), rows, blocks),
        encoder.targets(samples, rows));
  }

  /** Learns the weights, selects the rows, and compares them with random rows and all rows. */
  public DistillationResult run(Supervisor supervisor) {
    return run(supervisor, rows -> {});
  }

  /**
   * Runs as {@link #run(Supervisor)} does, and tells of the rows whenever better ones are found.
   */
  public DistillationResult run(Supervisor supervisor, Consumer<int[]> improved) {
    Result relaxed = relax(supervisor);
    supervisor.begin("selecting rows");
    long began = System.nanoTime();
    Subset subset = round(relaxed.point(), supervisor::proceed, improved);
    double seconds = relaxed.seconds() + (System.nanoTime() - began) / 1e9;
    Optional<LabelledRows> test = Optional.ofNullable(settings.test);
    Optional<Comparison> comparison = Optional.empty();
    if (supervisor.proceed()) {
      supervisor.begin("fitting random rows and all rows to compare");
      comparison =
          Stop.unlessStopped(
              () ->
                  work.watching(Stop.when(supervisor::interrupted), () -> compareOn(subset, test)));
    }
    Optional<Quality> onTest =
        comparison
            .flatMap(Comparison::test)
            .map(Comparison.Scores::selected)
            .or(() -> test.map(rows -> quality(subset, rows)));
    return new DistillationResult(relaxed, subset, seconds, onTest, comparison, switches.names());
  }

  /** Learns the weights. */
  Result relax(Supervisor supervisor) {
    FrankWolfe solver = settings.solver.withSeed(settings.seed).withStart(start());
    try (BilevelObjective objective = settings.hypergradient.of(problem)) {
      return supervisor.minimize(settings.tuning.apply(solver), objective, set());
    }
  }

  /** Returns the training rows that may be selected, rising: all but those held out to validate. */
  public int[] candidates() {
    return candidates.clone();
  }

  /** Returns the relaxed problem, whose state is the model with its intercept in the last row. */
  public BilevelProblem.Minimization problem() {
    return problem;
  }

  /** Returns the weights between 0 and 1 that sum to the budget. */
  public FeasibleSet set() {
    return Sets.cappedSimplex(candidates.length, settings.budget);
  }

  /** Returns a stratified random subset as a point, or equal weights with the paper's settings. */
  public double[] start() {
    if (!settings.policy.startsAtSubset()) {
      return set().center();
    }
    double[] start = new double[candidates.length];
    for (int row : strata.sample(settings.budget, settings.random(DistillSettings.Purpose.START))) {
      start[row] = 1;
    }
    return start;
  }

  /** Turns a point of the {@link #set} into a subset. */
  public Subset round(double[] point) {
    return round(point, () -> true);
  }

  /** Turns a point into a subset, and returns the best so far once {@code proceed} is false. */
  public Subset round(double[] point, BooleanSupplier proceed) {
    return round(point, proceed, rows -> {});
  }

  private Subset round(double[] point, BooleanSupplier proceed, Consumer<int[]> improved) {
    int[] earlier = settings.earlierRows.length == 0 ? new int[0] : places(settings.earlierRows);
    Optional<Subset> before =
        earlier.length == 0 ? Optional.empty() : Optional.of(subset(earlier, 0));
    Rounding.Choice choice =
        rounding
            .get()
            .round(set().admit(point), earlier, proceed, chosen -> improved.accept(rowsOf(chosen)));
    Subset found = subset(choice.rows(), choice.swaps());
    return before.filter(kept -> !found.validation().isBetterThan(kept.validation())).orElse(found);
  }

  private Subset subset(int[] chosen, int swaps) {
    try (Matrix model = train(Arrays.stream(chosen).sorted().toArray())) {
      LinearModel decoded = new LinearModel(encoder.decode(model.toArray()), model.columns());
      return new Subset(rowsOf(chosen), swaps, validation.quality(List.of(model)), decoded);
    }
  }

  private int[] rowsOf(int[] chosen) {
    return Arrays.stream(chosen).map(candidate -> candidates[candidate]).sorted().toArray();
  }

  /** Returns how well the model of a subset of this distillation predicts some samples. */
  public Quality quality(Subset subset, Samples test) {
    return quality(subset, test.content());
  }

  private Quality quality(Subset subset, LabelledRows test) {
    try (Matrix model = train(places(subset.rows()));
        LoadedRows rows = load(test, encoder.scorableRows(test))) {
      return new QualityMeter(rows, test.rows(), encoder.targetUnit()).quality(List.of(model));
    }
  }

  /** Compares a subset of this distillation with random rows and all rows. */
  public Comparison compare(Subset subset) {
    return compareOn(subset, Optional.empty());
  }

  /** Compares as {@link #compare(Subset)} does, and on test samples as well. */
  public Comparison compare(Subset subset, Samples test) {
    return compareOn(subset, Optional.of(test.content()));
  }

  private Comparison compareOn(Subset subset, Optional<LabelledRows> testRows) {
    int[] chosen = places(subset.rows());
    try (Matrix model = train(chosen);
        OwnedBuffers held = new OwnedBuffers(problem.backend())) {
      Optional<QualityMeter> test =
          testRows.map(
              rows ->
                  new QualityMeter(
                      held.own(load(rows, encoder.scorableRows(rows))),
                      rows.rows(),
                      encoder.targetUnit()));
      BaselineModels baselines =
          new BaselineModels(
              learner, strata, geometry.cells().anchors(), validation, settings, held);
      Function<QualityMeter, Comparison.Part> measure =
          meter ->
              new Comparison.Part(
                  baselines.scores(model, meter),
                  baselines.rivals(chosen, meter, geometry.embedding()));
      return new Comparison(
          measure.apply(validation),
          test.map(measure),
          baselines.draws(),
          baselines.penaltyOfAll());
    }
  }

  private int[] places(int[] rows) {
    int[] places =
        Arrays.stream(rows).map(row -> Arrays.binarySearch(candidates, row)).distinct().toArray();
    require(
        places.length == settings.budget && Arrays.stream(places).allMatch(i -> i >= 0),
        "the subset comes from another distillation");
    return places;
  }

  private Matrix train(int[] chosen) {
    Matrix model = problem.newState();
    learner.train(chosen, model, DistillPolicy.FINAL_ERROR);
    return model;
  }

  /** Releases the table. The backend stays open. */
  @Override
  public void close() {
    buffers.close();
  }
}
