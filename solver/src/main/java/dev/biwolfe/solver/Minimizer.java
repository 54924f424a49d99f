package dev.biwolfe.solver;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.evaluation.SampledLipschitz;
import dev.biwolfe.solver.internal.search.CoordinateBounds;
import dev.biwolfe.solver.internal.variant.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** One call of the solver: its starts, what they share, and the check of the best one. */
final class Minimizer {
  /** The share by which the gap may differ from the verified gap, as σ below 1/3 allows. */
  private static final double AGREEMENT = 0.25;

  /** Up to this dimension, minimizing a model costs less than the inner solves that it saves. */
  private static final int LARGEST_MODEL = 1000;

  final SolverSettings settings;
  final FeasibleSet set;
  final Evaluator evaluator;
  final CoordinateBounds bounds;
  private final Cost cost;
  private final long began = System.nanoTime();
  private final SplittableRandom startRandom;
  private final SplittableRandom lipschitzRandom;
  private OptionalDouble lipschitz;
  private boolean interrupted;

  /** A finished start, with the tolerance it ended at and the one that would verify it. */
  private record Candidate(Result.Ending ending, double innerTolerance, double verifying) {}

  private Minimizer(SolverSettings settings, Objective objective, FeasibleSet set, Cost cost) {
    this.settings = settings;
    this.set = set;
    this.cost = cost;
    evaluator = new Evaluator(objective);
    bounds = new CoordinateBounds(set);
    SplittableRandom random = new SplittableRandom(settings.seed);
    startRandom = random.split();
    lipschitzRandom = random.split();
    lipschitz =
        settings.stepRule instanceof StepRules.ShortStep rule
            ? rule.lipschitz()
            : OptionalDouble.empty();
  }

  static Result run(
      SolverSettings settings, Objective objective, FeasibleSet set, Backend backend) {
    try (Cost cost = Cost.on(backend, set.dimension())) {
      return new Minimizer(settings, objective, set, cost).runStarts();
    }
  }

  private Result runStarts() {
    Candidate best = runFrom(settings.start.apply(set), 0);
    Status last = best.ending().status();
    int done = 1;
    for (; done < settings.starts && !interrupted && !timeIsUp(); done++) {
      Candidate next = runFrom(Start.at(set.sample(startRandom)), done);
      last = next.ending().status();
      if (next.ending().last().objective() < best.ending().last().objective()) {
        best = next;
      }
    }
    Result.Ending ending = best.ending();
    if (done < settings.starts || last == Status.INTERRUPTED || last == Status.TIME_LIMIT) {
      Status status = interrupted ? Status.INTERRUPTED : Status.TIME_LIMIT;
      ending = new Result.Ending(status, ending.position(), ending.gradient(), ending.trace());
    }
    boolean verify = settings.verify && ending.status() != Status.INTERRUPTED;
    OptionalDouble verifiedGap = verify ? verifiedGap(best) : OptionalDouble.empty();
    evaluator.requestTolerance(InexactObjective.STANDALONE_TOLERANCE);
    return result(ending, verifiedGap, warnings(ending, verifiedGap));
  }

  private Candidate runFrom(Start start, int number) {
    Descent run = new Descent(this, start, number);
    return new Candidate(run.finish(), run.innerTolerance(), run.verifyingTolerance());
  }

  private OptionalDouble verifiedGap(Candidate best) {
    if (best.innerTolerance() > 0 && best.innerTolerance() <= best.verifying()) {
      return OptionalDouble.of(best.ending().last().gap());
    }
    double[] point = best.ending().position().point();
    return evaluator
        .tightGradient(point, best.verifying())
        .map(gradient -> OptionalDouble.of(linearize(point, gradient).gap()))
        .orElse(OptionalDouble.empty());
  }

  private List<String> warnings(Result.Ending ending, OptionalDouble verifiedGap) {
    List<String> warnings = new ArrayList<>(evaluator.takeWarnings());
    double gap = ending.last().gap();
    double verified = verifiedGap.orElse(gap);
    double rounding = 1e-13 * Math.abs(ending.last().objective());
    if (Math.abs(verified - gap) > AGREEMENT * Math.max(gap, settings.tolerance) + rounding) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the inner solves were too loose: the gap is %.2e, but a tight solve gives %.2e;"
                  + " use more inner iterations or a smaller inner tolerance",
              gap,
              verified));
    }
    return List.copyOf(warnings);
  }

  Result snapshot(Result.Ending ending) {
    return result(ending, OptionalDouble.empty(), List.of());
  }

  private Result result(Result.Ending ending, OptionalDouble verifiedGap, List<String> warnings) {
    return new Result(
        set,
        ending,
        new Result.Totals(
            evaluator.evaluations(),
            evaluator.innerSteps(),
            seconds(),
            lipschitz,
            verifiedGap,
            warnings));
  }

  Method method() {
    if (settings.method != null) {
      return settings.method;
    } else if (set instanceof BoxedPolytope) {
      boolean modelPays = evaluator.isInexact() && set.dimension() <= LARGEST_MODEL;
      return modelPays ? Method.bfgs() : Method.decompositionInvariant();
    }
    return set instanceof Polytope ? Method.blendedPairwise() : Method.vanilla();
  }

  /** Calls the set's oracle on a sample's gradient. */
  Linearization linearize(EvaluatedPoint sample) {
    return linearize(sample.point, sample.gradient);
  }

  private Linearization linearize(double[] point, double[] gradient) {
    return Linearization.of(set, cost, point, gradient);
  }

  /** Returns the most that two gradients at one point differ by along a chord from that point. */
  double largestSlopeError(EvaluatedPoint loose, EvaluatedPoint tight) {
    double[] error = new double[tight.point.length];
    Arrays.setAll(error, i -> loose.gradient[i] - tight.gradient[i]);
    double downwards = linearize(tight.point, error).gap();
    Arrays.setAll(error, i -> -error[i]);
    return Math.max(downwards, linearize(tight.point, error).gap());
  }

  /** Returns the short step's constant. An estimate is made once, when a step first needs it. */
  double lipschitz() {
    if (lipschitz.isEmpty()) {
      lipschitz =
          OptionalDouble.of(
              SampledLipschitz.estimate(evaluator, set, lipschitzRandom, this::timeIsUp));
    }
    return lipschitz.getAsDouble();
  }

  void interrupt() {
    interrupted = true;
  }

  boolean timeIsUp() {
    return seconds() >= settings.timeLimit;
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }
}
