package dev.biwolfe.solver;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.GapCheck;
import dev.biwolfe.solver.internal.evaluation.GapVerifier;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.evaluation.SampledLipschitz;
import dev.biwolfe.solver.internal.search.CoordinateBounds;
import dev.biwolfe.solver.internal.variant.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** One call of the solver: its starts, what they share, and the check of the best one. */
final class Minimizer {
  final SolverSettings settings;
  final FeasibleSet set;
  final Evaluator evaluator;
  final CoordinateBounds bounds;
  final GapVerifier verifier;

  final Cost cost;
  private final List<String> warnings = new ArrayList<>();
  private final long began = System.nanoTime();
  private final SplittableRandom startRandom;
  private final SplittableRandom lipschitzRandom;
  private OptionalDouble lipschitz;
  private boolean interrupted;

  private Minimizer(SolverSettings settings, Objective objective, FeasibleSet set, Cost cost) {
    this.settings = settings;
    this.set = set;
    this.cost = cost;
    evaluator = new Evaluator(objective);
    verifier = new GapVerifier(evaluator, set, cost);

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
    Ending best = new Descent(this, settings.start.apply(set), 0).finish();
    Status last = best.status();
    int done = 1;
    for (; done < settings.starts && !interrupted && !timeIsUp(); done++) {
      Optional<Ending> next = fromSampledStart(done).map(Descent::finish);
      last = next.map(Ending::status).orElse(last);
      if (next.isPresent() && next.get().last().objective() < best.last().objective()) {
        best = next.get();
      }
    }
    Status status = best.status();
    if (done < settings.starts || last == Status.INTERRUPTED || last == Status.TIME_LIMIT) {
      status = interrupted ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }
    Ending ending =
        best.with(status, status == Status.INTERRUPTED ? new GapCheck.Absent() : check(best));
    evaluator.requestTolerance(InexactObjective.STANDALONE_TOLERANCE);
    warnings.addAll(evaluator.takeWarnings());
    new Diagnosis(ending).warning().ifPresent(warnings::add);
    return result(ending, List.copyOf(warnings));
  }

  /** The user did not choose this start, so one where the objective is undefined is no error. */
  private Optional<Descent> fromSampledStart(int number) {
    try {
      return Optional.of(new Descent(this, Start.at(set.sample(startRandom)), number));
    } catch (ArithmeticException undefined) {
      if (warnings.isEmpty()) {
        warnings.add("some sampled starts were left out: " + undefined.getMessage());
      }
      return Optional.empty();
    }
  }

  private GapCheck check(Ending ending) {
    return settings.verify && ending.check() instanceof GapCheck.Absent
        ? verifier.check(ending.position().point(), ending.tolerance(), ending.verifyingTolerance())
        : ending.check();
  }

  Result snapshot(Ending ending) {
    return result(ending.with(ending.status(), new GapCheck.Absent()), List.of());
  }

  private Result result(Ending ending, List<String> warned) {
    return new Result(
        set,
        ending,
        new Result.Totals(
            evaluator.evaluations(), evaluator.innerSteps(), seconds(), lipschitz, warned));
  }

  /** Calls the set's oracle on a sample's gradient. */
  Linearization linearize(EvaluatedPoint sample) {
    return Linearization.of(set, cost, sample.point, sample.gradient);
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
