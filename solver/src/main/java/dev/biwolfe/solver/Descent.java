package dev.biwolfe.solver;

import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.Line;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import dev.biwolfe.solver.internal.variant.Start;
import dev.biwolfe.solver.internal.variant.Variant;
import java.util.Optional;

/** The loop that all methods share, from one start: evaluate, test, step. */
final class Descent implements Iterate {
  private final Minimizer solve;
  private final SolverSettings settings;
  private final int startNumber;
  private final Variant variant;
  private final InnerAccuracy accuracy;
  private final Line line;
  private final LineSearch search;
  private Trace trace;
  private Linearization here;

  /** Sets a run up and evaluates its start. */
  Descent(Minimizer solve, Start start, int startNumber) {
    this.solve = solve;
    this.settings = solve.settings;
    this.startNumber = startNumber;
    variant = Variant.of(solve.method(), solve.set, start);
    accuracy = new InnerAccuracy(solve.evaluator, settings.tolerance);
    line = new Line(solve.evaluator, accuracy, solve.bounds, start.point());
    search = StepRules.search(settings.stepRule, line, solve::lipschitz);
    line.evaluate();
    here = solve.linearize(line.here());
    settle(true);
    trace = new Trace(null, describe(0, StepKind.START, 0));
  }

  /** Iterates to the end. The test comes before the step, so it speaks of the point returned. */
  Result.Ending finish() {
    while (true) {
      boolean proceed = settings.listener.proceed(this) && !Thread.currentThread().isInterrupted();
      if (!proceed) {
        solve.interrupt();
      }
      if (here.gap() <= settings.tolerance) {
        return ending(Status.CONVERGED);
      } else if (!proceed) {
        return ending(Status.INTERRUPTED);
      } else if (progress().iteration() >= settings.maxIterations) {
        return ending(Status.MAX_ITERATIONS);
      } else if (solve.timeIsUp()) {
        return ending(Status.TIME_LIMIT);
      }
      Optional<Step> step = nextStep();
      if (step.isEmpty()) {
        return ending(here.gap() <= settings.tolerance ? Status.CONVERGED : Status.STALLED);
      }
      StepKind kind = line.advance(step.get());
      here = solve.linearize(line.here());
      int iteration = progress().iteration() + 1;
      boolean last = here.gap() <= settings.tolerance || iteration == settings.maxIterations;
      settle(last || InnerAccuracy.isDueForMeasurement(iteration));
      trace = new Trace(trace, describe(iteration, kind, step.get().size()));
    }
  }

  /** Returns the tolerance of the last evaluation of the iterate, or 0 if it had none. */
  double innerTolerance() {
    return accuracy.tolerance();
  }

  /** Returns the tolerance that a check of the last gap needs. */
  double verifyingTolerance() {
    return accuracy.verifying(here.gap());
  }

  /** Searches for a step. While that fails, it evaluates the iterate more accurately. */
  private Optional<Step> nextStep() {
    double evaluated = accuracy.tolerance();
    accuracy.follow(here.gap());
    Optional<Step> step = variant.step(here, search);
    while (step.isEmpty() && accuracy.tightenAfterFailure()) {
      reevaluate(evaluated);
      evaluated = accuracy.tolerance();
      Progress stale = progress();
      trace = trace.amended(describe(stale.iteration(), stale.stepKind(), stale.stepSize()));
      if (here.gap() <= settings.tolerance) {
        break;
      }
      step = variant.step(here, search);
    }
    return step;
  }

  /**
   * Evaluates a new iterate again until its accuracy suits its gap.
   *
   * @param secondLook whether to do so at least once, which measures the error of the first look
   */
  private void settle(boolean secondLook) {
    accuracy.observe(line.here().value, here.gap());
    double evaluated = accuracy.tolerance();
    if (secondLook && accuracy.tighten()) {
      reevaluate(evaluated);
      evaluated = accuracy.tolerance();
    }
    while (accuracy.tightenFor(here.gap())) {
      reevaluate(evaluated);
      evaluated = accuracy.tolerance();
    }
  }

  /** Evaluates the iterate again, and learns what the errors of the looser evaluation were. */
  private void reevaluate(double looseTolerance) {
    EvaluatedPoint loose = line.evaluate();
    EvaluatedPoint tight = line.here();
    double slopeError = solve.largestSlopeError(loose, tight);
    here = solve.linearize(tight);
    accuracy.observe(tight.value, here.gap());
    accuracy.calibrate(looseTolerance, Math.abs(tight.value - loose.value), slopeError);
  }

  private Progress describe(int iteration, StepKind kind, double size) {
    return new Progress(
        startNumber,
        iteration,
        line.here().value,
        here.gap(),
        kind,
        size,
        variant.activeSetSize(),
        solve.seconds());
  }

  private Result.Ending ending(Status status) {
    return new Result.Ending(status, new Start(point(), variant.atoms()), gradient(), trace);
  }

  @Override
  public Progress progress() {
    return trace.last();
  }

  @Override
  public double[] point() {
    return here.point().clone();
  }

  @Override
  public double[] gradient() {
    return here.gradient().clone();
  }

  @Override
  public Result snapshot() {
    return solve.snapshot(ending(Status.INTERRUPTED));
  }
}
