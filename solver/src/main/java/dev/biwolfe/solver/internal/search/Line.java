package dev.biwolfe.solver.internal.search;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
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

  /**
   * Two trials show the same slope if theirs differ by this share of its change from the iterate's.
   */
  private static final double STEADY = 0.1;

  /** A step went well beyond the minimum if it ends with this share of its slope, uphill. */
  private static final double OVERSHOT = 0.3;

  /**
   * The shares of the longest step between which a trial can show a kink, and not a bend or
   * rounding.
   */
  private static final double SHORT = 0.01;

  private static final double RESOLVED = 1e-7;

  /** A step below this share of the point is all but none. */
  private static final double CREEP = 1e-11;

  /**
   * A slope below this share of the gradient times the point may be the rounding of a projection.
   */
  private static final double DROWNED = 1e-13;

  private static final int MOST_RETREATS = 50;

  private final Evaluator evaluator;
  private final InnerAccuracy accuracy;
  private final CoordinateBounds bounds;
  private final double[] direction;
  private EvaluatedPoint here;
  private EvaluatedPoint trial;
  private double descent;
  private double slopeCorrection;
  private double squaredLength;
  private @Nullable Step tried;
  private boolean triedGradient;
  private @Nullable String obstacle;
  private double @Nullable [] otherSide;
  private Predicate<double[]> endsSearch = refused -> false;
  private boolean abandoned;
  private boolean jumps;

  /** The mean fall over the latest trial for each unit of its step. */
  private double meanDescent;

  private boolean steady;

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

  /** Evaluates the end of a step in full, unless the objective is undefined there. */
  public Optional<EvaluatedPoint> evaluate(Step step) {
    step.move().direction(here.point, direction);
    tryStep(step);
    return Double.isFinite(trial.value) && tryGradient() ? Optional.of(trial) : Optional.empty();
  }

  /**
   * Runs a search that may meet a kink. A slope that stays as the trials shrink suggests one. The
   * test then gets the latest trial, and decides whether the search ends.
   */
  public Optional<Step> watching(Predicate<double[]> test, Supplier<Optional<Step>> search) {
    endsSearch = test;
    abandoned = false;
    jumps = false;
    otherSide = null;
    return search.get();
  }

  /** Returns a point of the latest search that lies beyond its minimum, if there may be a kink. */
  public Optional<double[]> otherSide() {
    return Optional.ofNullable(otherSide);
  }

  /** Returns whether the latest search met a rise that stayed however short the step was. */
  public boolean jumps() {
    return jumps;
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
    boolean drowned =
        move.modelDescent() > 0 && Math.abs(descent) + move.modelDescent() < DROWNED * crossSize();
    slopeCorrection = drowned ? move.modelDescent() - descent : 0;
    descent += slopeCorrection;
    squaredLength = dot(direction, direction);
    return !abandoned
        && descent > 0
        && squaredLength > 0
        && Double.isFinite(squaredLength)
        && move.cap() > 0;
  }

  private double crossSize() {
    double sum = 0;
    for (int i = 0; i < direction.length; i++) {
      sum += direction[i] == 0 ? 0 : Math.abs(here.gradient[i] * here.point[i]);
    }
    return sum;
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
    if (shortened && !evaluator.isSmooth() && Double.isFinite(trial.value)) {
      otherSide = step.size() > RESOLVED * step.move().cap() ? trial.point.clone() : otherSide;
      abandoned =
          steady
              && step.size() < SHORT * step.move().cap()
              && otherSide().filter(endsSearch).isPresent();
    }
    double decrease = abandoned ? Double.NaN : measure(step, shortened);
    double mean = decrease / step.size();
    steady = shortened && Math.abs(mean - meanDescent) < STEADY * (descent - mean);
    meanDescent = mean;
    return decrease;
  }

  private double measure(Step step, boolean shortened) {
    double refused = here.value - trial.value;
    tryStep(step);
    if (!Double.isFinite(trial.value)) {
      return Double.NEGATIVE_INFINITY;
    }
    double difference = here.value - trial.value;
    if (Math.abs(difference) > accuracy.valueNoise()) {
      // A rise that stays as a tiny step shrinks is a jump, or an error in the iterate's own value.
      boolean tiny = step.size() < TINY * step.move().cap();
      boolean stays = shortened && Math.abs(difference - refused) < Math.abs(refused) / 10;
      if (tiny && stays && difference < 0) {
        otherSide = null;
        jumps = true;
        return Double.NaN;
      }
      return difference;
    }
    if (!step.isLongest() && shortened && Arrays.equals(trial.point, here.point)) {
      return Double.NaN;
    }
    if (!tryGradient()) {
      return Double.NEGATIVE_INFINITY;
    }
    double finalDescent = slopeCorrection - dot(trial.gradient, direction);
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

  /** Returns whether the step that has just landed is all but none, and ends on the same slope. */
  public boolean creeps(Step landed) {
    return !evaluator.isSmooth()
        && landed.size() * Math.sqrt(squaredLength) < CREEP * Vectors.largest(here.point)
        && -dot(trial.gradient, direction) > UNFLATTENED * descent
        && (!landed.isLongest() || landed.move().endsAtEstimatedMinimum());
  }

  /** Makes the end of the step that has just landed the iterate. */
  public StepKind advance(Step landed) {
    if (!evaluator.isSmooth()
        && dot(trial.gradient, direction) > (otherSide == null ? OVERSHOT * descent : 0)) {
      otherSide = here.point.clone();
    }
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
}
