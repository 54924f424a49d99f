package dev.biwolfe.distill;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.internal.encoding.HeapEstimate;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Supervisor;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Selects the rows of a table from which a linear model, or any, learns best. An instance is an
 * immutable choice of settings. The {@code distill} command runs {@link Distillation#run}, so both
 * give the same numbers.
 *
 * <pre>{@code
 * Samples training = Samples.classification(Features.dense(x), classes);
 * int[] rows = Distiller.of(50).distill(training).rows();
 * }</pre>
 */
public final class Distiller {
  /** How weights become a subset. */
  public enum Selection {
    /**
     * The best of Frank-Wolfe on cells of similar rows and of draws by weight, improved by swaps.
     */
    SWAPS,
    /** The largest weights, which are often worse than random rows. */
    LARGEST
  }

  /** Where a cold solve of the lower problem starts. */
  public enum InnerStart {
    /** At zero. */
    ZERO,
    /** With coefficients from N(0, 0.01²) and an intercept of zero. */
    NORMAL
  }

  /** The Frank-Wolfe steps before the rounding. More would cost time and select no better rows. */
  public static final int ITERATIONS = 20;

  private final DistillSettings settings;

  private Distiller(DistillSettings settings) {
    require(settings.budget > 0, "the budget must be 1 row or more, not " + settings.budget);
    this.settings = settings;
  }

  /** Returns the distiller that selects this many rows, with the default settings. */
  public static Distiller of(int budget) {
    return new Distiller(new DistillSettings(budget, DistillPolicy.STANDARD));
  }

  /**
   * Returns the distiller with the model of Palmieri et al.: raw features, a lower loss divided by
   * the number of rows, s = 2000, a uniform start, and the largest weights as the subset.
   */
  public static Distiller paper(int budget) {
    return new Distiller(new DistillSettings(budget, DistillPolicy.PAPER));
  }

  /** Returns this distiller with validation samples, in place of held-out training rows. */
  public Distiller withValidation(Samples validation) {
    return with(next -> next.validation = validation.content());
  }

  /** Returns this distiller with samples that {@link Distillation#run} scores, and nothing more. */
  public Distiller withTest(Samples test) {
    return with(next -> next.test = test.content());
  }

  /** Returns this distiller with a change to its solver, such as {@code s -> s.withStarts(5)}. */
  public Distiller withSolver(UnaryOperator<FrankWolfe> tuning) {
    return with(next -> next.tuning = tuning);
  }

  /** Returns this distiller with another estimator of the hypergradient than {@code cg}. */
  public Distiller withHypergradient(Hypergradient hypergradient) {
    return with(next -> next.hypergradient = hypergradient);
  }

  /**
   * Returns this distiller with the solver of Palmieri et al.: 200 short steps, on 50 inner steps
   * of 1e-7. They name no estimator, and this takes AID, the cheaper one. On {@link #paper}, that
   * makes {@code --preset paper}.
   */
  public Distiller withPaperSolver() {
    return withHypergradient(DistillPolicy.PAPER.hypergradient())
        .with(next -> next.solver = DistillPolicy.PAPER.solver());
  }

  /** Returns this distiller with another ridge s than 0.01. */
  public Distiller withRegularization(double regularization) {
    require(
        regularization > 0 && Double.isFinite(regularization),
        "the regularization must be positive and finite, not " + regularization);
    return with(next -> next.regularization = regularization);
  }

  /** Returns this distiller with another way from weights to a subset. */
  public Distiller withSelection(Selection selection) {
    return with(next -> next.selection = selection);
  }

  /**
   * Returns this distiller with rows that also serve forests, kernel machines and nearest
   * neighbors, or with the best ones for a linear model. The former take no swaps, whatever the
   * selection.
   */
  public Distiller withAnyModel(boolean anyModel) {
    return with(next -> next.anyModel = anyModel);
  }

  /**
   * Returns this distiller with the training rows that an earlier run selected. The swaps go on
   * from them, and they are kept unless other rows do better on the validation rows.
   */
  public Distiller withEarlierRows(int... rows) {
    int[] copy = rows.clone();
    return with(next -> next.earlierRows = copy);
  }

  /** Returns this distiller with a multiple of the usual work for its swaps. 0 makes none. */
  public Distiller withEffort(double effort) {
    require(
        effort >= 0 && Double.isFinite(effort),
        "the effort must be finite and 0 or more, not " + effort);
    return with(next -> next.effort = effort);
  }

  /**
   * Returns this distiller with or without training rows that help few validation rows to judge the
   * swaps. Turn them off if the validation rows are unlike the training rows on purpose.
   */
  public Distiller withPooling(boolean pooling) {
    return with(next -> next.pooling = pooling);
  }

  /** Returns this distiller with another start for the lower problem. */
  public Distiller withInnerStart(InnerStart innerStart) {
    return with(next -> next.innerStart = innerStart);
  }

  /** Returns this distiller with another seed for every random choice. */
  public Distiller withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Returns the ridge s. */
  public double regularization() {
    return settings.regularization;
  }

  /** Returns how weights become a subset. */
  public Selection selection() {
    return settings.selection;
  }

  /** Returns where a cold solve of the lower problem starts. */
  public InnerStart innerStart() {
    return settings.innerStart;
  }

  /** Returns an ample estimate of the memory that a job takes on a GPU. */
  public long deviceBytes(Samples training) {
    int outputs = SampleEncoder.outputs(training.content());
    return Stream.of(training.content(), settings.validation, settings.test)
        .filter(Objects::nonNull)
        .mapToLong(rows -> HeapEstimate.onDevice(rows.features(), outputs))
        .sum();
  }

  /** Selects the rows, on the fastest backend that has room. */
  public Subset distill(Samples training) {
    long workload = training.content().features().entryCount();
    try (Backend backend =
        Backends.fastest(BackendOptions.defaults().withWorkload(workload), deviceBytes(training))) {
      return distill(backend, training);
    }
  }

  /** Selects the rows on a backend, which stays open. */
  public Subset distill(Backend backend, Samples training) {
    try (Distillation job = open(backend, training)) {
      return job.round(job.relax(Supervisor.none()).point());
    }
  }

  /**
   * Loads the samples, for a caller who wants more than the rows.
   *
   * @throws IllegalArgumentException if the samples do not suit the budget or each other
   * @throws dev.biwolfe.kernel.InsufficientMemoryException if the job cannot fit in the heap
   */
  public Distillation open(Backend backend, Samples training) {
    return new Distillation(backend, training.content(), settings);
  }

  private Distiller with(Consumer<DistillSettings> change) {
    DistillSettings next = settings.copy();
    change.accept(next);
    return new Distiller(next);
  }
}
