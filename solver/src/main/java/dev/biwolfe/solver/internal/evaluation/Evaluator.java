package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.solver.InexactObjective;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** An objective as the solver calls it: counted, checked, and alike whether exact or inexact. */
public final class Evaluator {
  private static final String NOT_SMOOTH =
      " at a feasible point; mend the objective, shrink the set, or start where it is smooth";

  private final Objective objective;
  private final Optional<InexactObjective> inexact;
  private final long earlierInnerSteps;
  private long evaluations;

  public Evaluator(Objective objective) {
    this.objective = objective;
    inexact = objective instanceof InexactObjective it ? Optional.of(it) : Optional.empty();
    earlierInnerSteps = inexact.map(InexactObjective::innerSteps).orElse(0L);
    inexact.ifPresent(InexactObjective::takeWarnings);
  }

  public boolean isSmooth() {
    return objective.isSmooth();
  }

  public boolean isInexact() {
    return inexact.isPresent();
  }

  /**
   * Returns the value.
   *
   * @throws ArithmeticException if the objective has no finite one at this point
   */
  public double value(double[] point) {
    evaluations++;
    double value = objective.value(point);
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("the objective is " + value + NOT_SMOOTH);
    }
    return value;
  }

  /** Writes the gradient at the point of the latest value, or throws as {@link #value} does. */
  public void gradient(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    objective.gradient(point, gradient);
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        throw new ArithmeticException(
            "coordinate " + i + " of the gradient is " + gradient[i] + NOT_SMOOTH);
      }
    }
  }

  /** Returns a point with its value and gradient, unless the objective has none there. */
  public Optional<EvaluatedPoint> ifDefined(double[] point) {
    EvaluatedPoint sample = new EvaluatedPoint(point.length);
    System.arraycopy(point, 0, sample.point, 0, point.length);
    try {
      sample.value = value(sample.point);
      gradient(sample.point, sample.gradient);
      return Optional.of(sample);
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  /** Returns the gradient to an inner tolerance, if that can be had. */
  Optional<double[]> tightGradient(double[] point, double tolerance) {
    try {
      return inexact.isPresent()
          ? inexact.get().tightGradient(point, tolerance)
          : ifDefined(point).map(sample -> sample.gradient);
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  public OptionalDouble requestTolerance(double tolerance) {
    return inexact.map(it -> it.requestTolerance(tolerance)).orElse(OptionalDouble.empty());
  }

  Iterator<double[]> refinements(double[] point, double tolerance) {
    return inexact.map(it -> it.refinements(point, tolerance)).orElse(Stream.empty()).iterator();
  }

  double conditionBound() {
    return inexact.map(InexactObjective::conditionBound).orElse(Double.POSITIVE_INFINITY);
  }

  public long evaluations() {
    return evaluations;
  }

  public long innerSteps() {
    return inexact.map(InexactObjective::innerSteps).orElse(0L) - earlierInnerSteps;
  }

  public List<String> takeWarnings() {
    return inexact.map(InexactObjective::takeWarnings).orElse(List.of());
  }
}
