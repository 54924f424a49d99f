package dev.biwolfe.solver.internal.search;

import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The objective along one move. It remembers its latest trial, so no point is evaluated twice. A
 * trial at which the objective has no finite value or gradient is a step that went too far.
 */
public final class Line {
  /** A slope that keeps this share of its steepness has not flattened. */
  private static final double UNFLATTENED = 0.99;

  /** The share of the longest step within which the objective is taken to be a parabola. */
  private static final double TINY = 1e-4;

  private static final int MOST_RETREATS = 50;

  private final Evaluator evaluator;
  private final InnerAccuracy accuracy;
  private final CoordinateBounds bounds;
  private final double[] direction;
  private EvaluatedPoint here;
  private EvaluatedPoint trial;
  private double descent;
  private double squaredLength;
  private @Nullable Step tried;
  private boolean triedGradient;
  private @Nullable String obstacle;

  public Line(
      Evaluator evaluator, InnerAccuracy accuracy, CoordinateBounds bounds, double[] start) {
    this.evaluator = evaluator;
    this.accuracy = accuracy;
    this.bounds = bounds;
    direction = new double[start.length];
    here = new EvaluatedPoint(start.length);
    trial = new EvaluatedPoint(start.length);
    System.arraycopy(start, 0, here.point, 0, start.length);
    bounds.snap(here.point);
  }

  /** Returns the iterate. */
  public EvaluatedPoint here() {
    return here;
  }

  /**
   * Evaluates the iterate afresh, and returns the sample that this replaces.
   *
   * @throws ArithmeticException if that fails, which leaves the iterate as it was
   */
  public EvaluatedPoint evaluate() {
    tried = null;
    System.arraycopy(here.point, 0, trial.point, 0, direction.length);
    trial.value = evaluator.value(trial.point);
    evaluator.gradient(trial.point, trial.gradient);
    moveToTrial();
    return trial;
  }

  /** Returns why the objective is undefined just beyond the latest trial, if it is. */
  public Optional<String> takeObstacle() {
    Optional<String> met = Optional.ofNullable(obstacle);
    obstacle = null;
    return met;
  }

  /** Turns to a move, and returns whether the objective falls along it. */
  boolean aim(Move move) {
    move.direction(here.point, direction);
    descent = -dot(here.gradient, direction);
    squaredLength = dot(direction, direction);
    return descent > 0 && squaredLength > 0 && move.cap() > 0;
  }

  /** Returns how fast the objective falls at the iterate, -g.d. */
  double descent() {
    return descent;
  }

  /** Returns |d|². */
  double squaredLength() {
    return squaredLength;
  }

  /**
   * Returns how far the objective falls over a step.
   *
   * <p>Near a solution, the difference of two values is smaller than their errors, while slopes
   * still stand clear of theirs. The fall is then the integral of the slope by the trapezoid rule.
   *
   * @param shortened whether a longer step along this move was just refused
   * @return NaN if there is no use in trying further
   */
  double decrease(Step step, boolean shortened) {
    double refused = here.value - trial.value;
    tryStep(step);
    if (!Double.isFinite(trial.value)) {
      return Double.NEGATIVE_INFINITY;
    }
    double difference = here.value - trial.value;
    if (Math.abs(difference) > accuracy.valueNoise()) {
      // A rise that stays as a tiny step shrinks is an error in the iterate's own value.
      boolean tiny = step.size() < TINY * step.move().cap();
      boolean stays = shortened && Math.abs(difference - refused) < Math.abs(refused) / 10;
      return tiny && stays && difference < 0 ? Double.NaN : difference;
    }
    if (!step.isLongest() && shortened && Arrays.equals(trial.point, here.point)) {
      return Double.NaN;
    }
    if (!tryGradient()) {
      return Double.NEGATIVE_INFINITY;
    }
    double finalDescent = -dot(trial.gradient, direction);
    // A slope that has not flattened just short of a refused step contradicts the values.
    if (shortened && finalDescent > UNFLATTENED * descent) {
      return Double.NaN;
    }
    return step.size() * (descent + finalDescent) / 2;
  }

  /**
   * Evaluates the end of a step along the latest move. If the objective is undefined there, it
   * halves the step until it is defined and no higher than at the iterate.
   */
  public Optional<Step> land(Step chosen) {
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++) {
      Step step = new Step(chosen.move(), Math.scalb(chosen.size(), -retreats));
      if (!step.equals(tried)) {
        tryStep(step);
      }
      if (retreats > 0 && Arrays.equals(trial.point, here.point)) {
        break;
      }
      boolean acceptable =
          retreats == 0
              ? Double.isFinite(trial.value)
              : trial.value <= here.value + accuracy.valueNoise();
      if (acceptable && (triedGradient || tryGradient())) {
        return Optional.of(step);
      }
    }
    return Optional.empty();
  }

  /** Makes the end of the step that has just landed the iterate. */
  public StepKind advance(Step landed) {
    moveToTrial();
    return landed.move().take(landed.size());
  }

  private void tryStep(Step step) {
    if (Double.isFinite(trial.value)) {
      obstacle = null; // The trial before this one was refused for its value.
    }
    step.move().reach(here.point, direction, step.size(), trial.point);
    bounds.snap(trial.point);
    tried = step;
    triedGradient = false;
    try {
      trial.value = evaluator.value(trial.point);
    } catch (ArithmeticException undefined) {
      reject(undefined);
    }
  }

  private boolean tryGradient() {
    try {
      evaluator.gradient(trial.point, trial.gradient);
      triedGradient = true;
    } catch (ArithmeticException undefined) {
      reject(undefined);
    }
    return triedGradient;
  }

  private void reject(ArithmeticException cause) {
    obstacle = String.valueOf(cause.getMessage());
    trial.value = Double.POSITIVE_INFINITY;
  }

  private void moveToTrial() {
    EvaluatedPoint left = here;
    here = trial;
    trial = left;
    tried = null;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
