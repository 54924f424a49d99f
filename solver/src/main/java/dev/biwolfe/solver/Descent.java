package dev.biwolfe.solver;

import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.GapCheck;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import dev.biwolfe.solver.internal.evaluation.InwardLook;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.kink.BundleVariant;
import dev.biwolfe.solver.internal.kink.KinkWatch;
import dev.biwolfe.solver.internal.search.Line;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import dev.biwolfe.solver.internal.variant.Start;
import dev.biwolfe.solver.internal.variant.Variant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The loop that all methods share, from one start: evaluate, test, step. */
final class Descent implements Iterate {
  private final Minimizer solve;
  private final SolverSettings settings;
  private final int startNumber;

  private final InnerAccuracy accuracy;
  private final Line line;
  private final KinkWatch kinks;
  private final LineSearch search;
  private Variant variant;
  private Trace trace;
  private Linearization here;

  /** The check of the iterate, once it has been made. */
  private GapCheck check = new GapCheck.Absent();

  /** A gap to reach beyond the tolerance, since the check has refuted a larger one. */
  private double lowerGoal = Double.POSITIVE_INFINITY;

  /** Why the objective was undefined at a trial of the latest step, or at the iterate. */
  private Optional<String> obstacle = Optional.empty();

  private boolean atStart = true;

  /**
   * The gap at the oracle's latest call, and whether the iterate has only a lower bound on its own.
   */
  private double lastGap;

  private boolean lazy;

  /**
   * Sets a run up and evaluates its start.
   *
   * @throws ArithmeticException if the objective has no finite value or gradient there
   */
  Descent(Minimizer solve, Start start, int startNumber) {
    this.solve = solve;
    this.settings = solve.settings;
    this.startNumber = startNumber;
    variant = Variant.of(settings.method, solve.set, start);
    accuracy = new InnerAccuracy(solve.evaluator);
    line = new Line(solve.evaluator, accuracy, solve.bounds, start.point());
    kinks = new KinkWatch(solve.evaluator, accuracy, line);
    search = StepRules.search(settings.stepRule, line, solve::lipschitz);
    line.evaluate();
    linearize();
    settle(!isShort());
    if (!solve.evaluator.isSmooth()) {
      sharpenLastValue();
    }
    trace = new Trace(null, describe(0, StepKind.START, 0));
  }

  /** Iterates to the end. The test comes before the step, so it speaks of the point returned. */
  Ending finish() {
    while (true) {
      boolean proceed = settings.listener.proceed(this) && !Thread.currentThread().isInterrupted();
      if (!proceed) {
        solve.interrupt();
      }
      if (meetsGoal()) {
        return conclude();
      } else if (!proceed) {
        return ending(Status.INTERRUPTED);
      } else if (progress().iteration() >= settings.maxIterations) {
        return ending(Status.MAX_ITERATIONS);
      } else if (solve.timeIsUp()) {
        return ending(Status.TIME_LIMIT);
      }
      Optional<Step> step = kinks.isStuck() ? Optional.empty() : nextStep();
      if (step.isEmpty()) {
        amendTrace();
        return conclude();
      }
      StepKind kind = line.advance(step.get());
      atStart = false;
      linearizeLazily();
      check = new GapCheck.Absent();
      int iteration = progress().iteration() + 1;
      // The audit looks at the gradient again, so only the value may need a second look.
      boolean last = meetsGoal() ? !settings.verify : iteration == settings.maxIterations;
      unlessUndefined(
          () -> {
            settle(last || InnerAccuracy.isDueForMeasurement(iteration));
            sharpenLastValue();
          });
      if (!meetsGoal() && !(variant instanceof BundleVariant)) {
        kinks.afterStep(here.gap());
        followKink();
      }
      trace = new Trace(trace, describe(iteration, kind, step.get().size()));
    }
  }

  private void linearize() {
    here = solve.linearize(line.here());
    lastGap = here.gap();
    lazy = false;
  }

  /** Spares the oracle if a known vertex shows that the run goes on. */
  private void linearizeLazily() {
    EvaluatedPoint sample = line.here();
    Optional<Linearization> known =
        variant
            .knownVertex(sample.gradient, lastGap)
            .map(vertex -> Linearization.towards(vertex, solve.cost, sample.point, sample.gradient))
            .filter(bound -> bound.gap() > tolerance());
    lazy = true;
    known.ifPresentOrElse(bound -> here = bound, this::linearize);
  }

  /** A run whose start is near its tolerance needs few digits, and its audit will see any error. */
  private boolean isShort() {
    return settings.verify
        && settings.maxIterations > 0
        && !meetsGoal()
        && here.gap() < 100 * tolerance();
  }

  private double tolerance() {
    return settings.toleranceAt(line.here().value);
  }

  private boolean meetsGoal() {
    return here.gap() <= Math.min(tolerance(), lowerGoal);
  }

  private Ending conclude() {
    boolean converged = meetsGoal() && !check.refutes(tolerance());
    return ending(converged ? Status.CONVERGED : Status.STALLED);
  }

  /** Searches for a step. While that fails, it evaluates the iterate more accurately. */
  private Optional<Step> nextStep() {
    double evaluated = accuracy.tolerance();
    accuracy.follow(here.gap());
    Optional<Step> step = searchOnce();
    while (step.isEmpty() && kinkGap().isEmpty() && accuracy.tightenAfterFailure()) {
      double loose = evaluated;
      boolean defined =
          unlessUndefined(
              () -> {
                reevaluate(loose);
                audit();
              });
      evaluated = accuracy.tolerance();
      amendTrace();
      if (!defined || meetsGoal()) {
        break;
      }
      step = searchOnce();
    }
    if (step.isEmpty() && !meetsGoal()) {
      kinks.afterFailure(here.gap());
      return followKink() ? searchOnce() : step;
    }
    return step;
  }

  private Optional<Step> searchOnce() {
    Optional<Step> step = kinks.search(here.gap(), () -> variant.step(here, search));
    obstacle = line.takeObstacle();
    boolean hasMore = step.isEmpty() && lazy;
    if (step.isEmpty()) {
      linearize();
    }
    return followKink() || hasMore ? searchOnce() : step;
  }

  /** Hands the run to the bundle method if a kink has been found, and returns whether one has. */
  private boolean followKink() {
    List<EvaluatedPoint> sides = kinks.takeSides();
    if (sides.isEmpty()) {
      return false;
    }
    double loose = accuracy.tolerance();
    double gap = here.gap();
    accuracy.stayTight();
    if (accuracy.tolerance() < loose) {
      unlessUndefined(() -> reevaluate(loose));
    }
    variant =
        new BundleVariant(
            solve.set, line, gap, sides, this::tolerance, trace.toList().get(0).objective());
    return true;
  }

  private OptionalDouble kinkGap() {
    return variant instanceof BundleVariant bundle ? bundle.combinedGap() : OptionalDouble.empty();
  }

  /** Looks closer at an iterate, and returns false if that shows the objective undefined there. */
  private boolean unlessUndefined(Runnable look) {
    try {
      look.run();
      return true;
    } catch (ArithmeticException undefined) {
      check = new GapCheck.Failed(undefined);
      linearize();
      return false;
    }
  }

  /**
   * Evaluates a new iterate again until its accuracy suits its gap.
   *
   * @param secondLook whether to do so at least once, which measures the error of the first look
   */
  private void settle(boolean secondLook) {
    accuracy.observe(line.here().value, here.gap(), tolerance());
    double evaluated = accuracy.tolerance();
    if (secondLook && accuracy.tighten()) {
      reevaluate(evaluated);
      evaluated = accuracy.tolerance();
    }
    while (accuracy.tightenFor(here.gap())) {
      reevaluate(evaluated);
      evaluated = accuracy.tolerance();
    }
    audit();
  }

  /** The audit has left closer solutions to start from, so this costs next to nothing. */
  private void sharpenLastValue() {
    if (!meetsGoal() || !settings.verify || accuracy.valueNoise() < tolerance() / 100) {
      return;
    }
    if (accuracy.tighten()) {
      // With kinks, a loose solve may end on the wrong face, and its error follows no tolerance.
      line.here().value =
          solve.evaluator.isSmooth()
              ? solve.evaluator.value(here.point())
              : accuracy.tightly(() -> solve.evaluator.value(here.point()));
    }
  }

  /**
   * Checks a gap that would end the run. If the true one is larger, the iterate is evaluated more
   * accurately until its own gap shows that. An objective that takes no tolerance, as with a fixed
   * count of inner steps, ends on its own gap.
   */
  private void audit() {
    if (!meetsGoal()
        || !settings.verify
        || (accuracy.tolerance() == 0 && solve.evaluator.isInexact())) {
      return;
    }
    if (solve.evaluator.isInexact()) {
      verify();
    }
    if (meetsGoal() && !check.refutes(tolerance()) && !solve.evaluator.isSmooth()) {
      lookInward();
    }
    if (solve.evaluator.isInexact() || !solve.evaluator.isSmooth()) {
      linearize();
    }
  }

  /**
   * Gives the iterate the gradient of a side on which the objective still falls, if there is one.
   */
  private void lookInward() {
    double limit = 2 * tolerance() + accuracy.roundingOfSlopes();
    Optional<double[]> steeper =
        new InwardLook(solve.evaluator, solve.set, solve.cost, accuracy)
            .steeperThan(limit, here.point(), atStart);
    accuracy.restore();
    steeper.ifPresent(
        gradient -> {
          System.arraycopy(gradient, 0, line.here().gradient, 0, gradient.length);
          if (check instanceof GapCheck.Settled) {
            check = new GapCheck.Settled(solve.linearize(line.here()).gap(), gradient);
          }
        });
  }

  private void verify() {
    if (check instanceof GapCheck.Absent) {
      check = solve.verifier.check(here, tolerance(), accuracy);
      accuracy.restore();
    }
    if (check instanceof GapCheck.Settled truth && check.refutes(tolerance())) {
      double evaluated = accuracy.tolerance();
      accuracy.calibrate(
          evaluated,
          0,
          solve.verifier.largestSlopeError(here.point(), here.gradient(), truth.gradient()));
      while (meetsGoal() && accuracy.tighten()) {
        reevaluate(evaluated);
        evaluated = accuracy.tolerance();
      }
      // With no accuracy left to gain, a near miss may still be made up by a few more steps.
      if (meetsGoal() && truth.gap() - here.gap() < tolerance()) {
        lowerGoal = here.gap() / 2;
      }
    }
  }

  /** Evaluates the iterate again, and learns what the errors of the looser evaluation were. */
  private void reevaluate(double looseTolerance) {
    EvaluatedPoint loose = line.evaluate();
    EvaluatedPoint tight = line.here();
    double slopeError =
        solve.verifier.largestSlopeError(tight.point, loose.gradient, tight.gradient);
    here = solve.linearize(tight);
    accuracy.observe(tight.value, here.gap(), tolerance());
    accuracy.calibrate(looseTolerance, Math.abs(tight.value - loose.value), slopeError);
  }

  private void amendTrace() {
    Progress stale = progress();
    trace = trace.amended(describe(stale.iteration(), stale.stepKind(), stale.stepSize()));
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

  private Ending ending(Status status) {
    if (lazy) {
      linearize();
      amendTrace();
    }
    Start position = new Start(point(), variant.atoms());
    return new Ending(
        status,
        position,
        gradient(),
        trace,
        tolerance(),
        accuracy.verifying(here.gap()),
        check,
        obstacle,
        kinkGap(),
        line.jumps() || kinks.isStuck());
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
