package dev.biwolfe.cli.options;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.StepRule;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that configure the solver. A command sets its defaults through the setters, and its
 * help then shows them.
 */
@ListedUnder(Topic.RUN)
public final class SolverFlags {
  /** The values of {@code --method}. */
  public enum MethodName {
    FW,
    AWAY,
    PAIRWISE,
    BLENDED,
    INVARIANT,
    BFGS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The values of {@code --step}. */
  public enum StepName {
    SHORT,
    ARMIJO,
    ADAPTIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The values of {@code --hypergradient}. */
  public enum Estimator {
    ITD,
    AID,
    CG;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @ListedUnder(Topic.METHOD)
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "The outer method: fw, away, pairwise, blended (blended pairwise), invariant"
              + " (pairwise with no active set) or bfgs (invariant on a quadratic model)"
              + DEFAULT)
  private MethodName method = MethodName.PAIRWISE;

  @ListedUnder(Topic.METHOD)
  @Option(
      names = "--max-swaps",
      paramLabel = "R",
      converter = Ranges.Count.class,
      description = "The most swap steps in a row of pairwise" + DEFAULT)
  private int maxSwaps = 10;

  @ListedUnder(Topic.METHOD)
  @Option(
      names = "--step",
      paramLabel = "RULE",
      description = "The step rule: short, armijo or adaptive" + DEFAULT)
  private StepName step = StepName.ADAPTIVE;

  @ListedUnder(Topic.METHOD)
  @Option(
      names = "--lipschitz",
      paramLabel = "L",
      converter = Ranges.Positive.class,
      description = "The constant of short, or the first guess of adaptive (default: estimated).")
  private @Nullable Double lipschitz;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(
      names = "--hypergradient",
      paramLabel = "KIND",
      description = "The estimator: itd, aid or cg" + DEFAULT)
  private Estimator estimator = Estimator.CG;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(
      names = "--inner-iterations",
      paramLabel = "T",
      converter = Ranges.PositiveCount.class,
      description = "Exactly this many lower-level steps of itd and aid.")
  private @Nullable Integer innerIterations;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(
      names = "--adjoint-iterations",
      paramLabel = "K",
      converter = Ranges.PositiveCount.class,
      description = "Exactly this many adjoint steps of aid (default: T).")
  private @Nullable Integer adjointIterations;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(
      names = "--inner-step",
      paramLabel = "ETA",
      converter = Ranges.Positive.class,
      description = "The lower-level step size of itd and aid (default: by power iteration).")
  private @Nullable Double innerStep;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(
      names = "--inner-tolerance",
      paramLabel = "X",
      converter = Ranges.Fraction.class,
      description = "The relative residual of every inner solve of cg (default: follows the gap).")
  private @Nullable Double innerTolerance;

  @ListedUnder(Topic.HYPERGRADIENT)
  @Option(names = "--no-warm-start", description = "Start every inner solve of cg afresh.")
  private boolean noWarmStart;

  @Option(
      names = "--tolerance",
      paramLabel = "TAU",
      converter = Ranges.NonNegative.class,
      description = "Stop at this Frank-Wolfe gap" + DEFAULT)
  private double tolerance = 1e-4;

  @Option(
      names = "--relative-tolerance",
      paramLabel = "SHARE",
      converter = Ranges.Fraction.class,
      description = "Also stop once the gap is this share of the objective.")
  private @Nullable Double relativeTolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "The most steps of a start; 0 only evaluates it" + DEFAULT)
  private int maxIterations = 200;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = Ranges.NonNegative.class,
      description = "Stop solving after this long, and write the result.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--starts",
      paramLabel = "N",
      converter = Ranges.PositiveCount.class,
      description = "Keep the best of N starts, the later ones random" + DEFAULT)
  private int starts = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice" + DEFAULT)
  private long seed;

  private @Nullable Integer maxInnerIterations;

  /** Sets the outer method. */
  public SolverFlags method(MethodName method) {
    this.method = method;
    return this;
  }

  /** Sets the cap on swaps in a row. */
  public SolverFlags maxSwaps(int maxSwaps) {
    this.maxSwaps = maxSwaps;
    return this;
  }

  /** Sets the step rule. */
  public SolverFlags step(StepName step) {
    this.step = step;
    return this;
  }

  /** Sets the hypergradient estimator. */
  public SolverFlags estimator(Estimator estimator) {
    this.estimator = estimator;
    return this;
  }

  /** Sets the exact step count of ITD and AID. */
  public SolverFlags innerIterations(int count) {
    innerIterations = count;
    return this;
  }

  /** Sets the cap on the steps of ITD and AID, which holds where no exact count does. */
  public SolverFlags maxInnerIterations(int count) {
    maxInnerIterations = count;
    return this;
  }

  /** Sets the step size of ITD and AID. */
  public SolverFlags innerStep(double size) {
    innerStep = size;
    return this;
  }

  /** Sets the gap at which to stop. */
  public SolverFlags tolerance(double tolerance) {
    this.tolerance = tolerance;
    return this;
  }

  /** Sets the most steps of a start. */
  public SolverFlags maxIterations(int count) {
    maxIterations = count;
    return this;
  }

  /** Sets the number of starts. */
  public SolverFlags starts(int count) {
    starts = count;
    return this;
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns the most steps of a start. */
  public int maxIterations() {
    return maxIterations;
  }

  /** Returns the number of starts. */
  public int starts() {
    return starts;
  }

  /** Returns the step rule. */
  public StepName step() {
    return step;
  }

  /** Returns the hypergradient estimator. */
  public Estimator estimator() {
    return estimator;
  }

  /** Returns the time limit in seconds, which is infinite if there is none. */
  public double timeLimit() {
    return Objects.requireNonNullElse(timeLimit, Double.POSITIVE_INFINITY);
  }

  /** Returns a solver with these flags. It keeps its start and its listener. */
  public FrankWolfe applyTo(FrankWolfe base) {
    FrankWolfe solver =
        base.withMethod(outerMethod())
            .withStepRule(stepRule())
            .withTolerance(tolerance)
            .withRelativeTolerance(Objects.requireNonNullElse(relativeTolerance, 0.0))
            .withMaxIterations(maxIterations)
            .withStarts(starts)
            .withSeed(seed);
    return timeLimit == null
        ? solver
        : solver.withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
  }

  /** Returns the estimator, which turns a bilevel problem into an objective. */
  public Hypergradient hypergradient() {
    if (estimator == Estimator.CG) {
      Hypergradient cg = Hypergradient.cg().withWarmStart(!noWarmStart);
      return innerTolerance == null ? cg : cg.withTolerance(innerTolerance);
    }
    Hypergradient steps = estimator == Estimator.ITD ? Hypergradient.itd() : Hypergradient.aid();
    if (innerIterations != null) {
      steps = steps.withInnerIterations(innerIterations);
    } else if (maxInnerIterations != null) {
      steps = steps.withMaxInnerIterations(maxInnerIterations);
    }
    if (adjointIterations != null && estimator == Estimator.AID) {
      steps = steps.withAdjointIterations(adjointIterations);
    }
    return innerStep == null ? steps : steps.withInnerStep(innerStep);
  }

  /** Returns the flags that have no effect under these settings, each with what it needs. */
  Map<String, String> idleFlags() {
    Map<String, String> idle = new LinkedHashMap<>();
    if (method != MethodName.PAIRWISE) {
      idle.put("--max-swaps", "--method pairwise");
    }
    if (step == StepName.ARMIJO) {
      idle.put("--lipschitz", "--step short or adaptive");
    }
    if (estimator != Estimator.AID) {
      idle.put("--adjoint-iterations", "--hypergradient aid");
    }
    if (estimator == Estimator.CG) {
      idle.put("--inner-iterations", "--hypergradient itd or aid");
      idle.put("--inner-step", "--hypergradient itd or aid");
    } else {
      idle.put("--inner-tolerance", "--hypergradient cg");
      idle.put("--no-warm-start", "--hypergradient cg");
    }
    return idle;
  }

  private Method outerMethod() {
    return switch (method) {
      case FW -> Method.vanilla();
      case AWAY -> Method.awayStep();
      case PAIRWISE -> Method.pairwise(maxSwaps);
      case BLENDED -> Method.blendedPairwise();
      case INVARIANT -> Method.decompositionInvariant();
      case BFGS -> Method.bfgs();
    };
  }

  private StepRule stepRule() {
    return switch (step) {
      case SHORT -> lipschitz == null ? StepRule.shortStep() : StepRule.shortStep(lipschitz);
      case ARMIJO -> StepRule.armijo();
      case ADAPTIVE -> lipschitz == null ? StepRule.adaptive() : StepRule.adaptive(lipschitz);
    };
  }
}
