package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.solver.InexactObjective;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** An objective as the solver calls it: counted, checked, and alike whether exact or inexact. */
public final class Evaluator {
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

  public boolean isInexact() {
    return inexact.isPresent();
  }

  /** Returns the value, which at a trial point need not be finite. */
  public double value(double[] point) {
    evaluations++;
    return objective.value(point);
  }

  /** Writes the gradient at the point of the latest value. */
  public void gradient(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    objective.gradient(point, gradient);
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        throw notFinite("coordinate " + i + " of the gradient", gradient[i]);
      }
    }
  }

  public static ArithmeticException notFinite(String what, double value) {
    return new ArithmeticException(
        what
            + " is "
            + value
            + " at a feasible point; the objective must be smooth on the whole set, its boundary"
            + " included, so mend it or shrink the set");
  }

  public OptionalDouble requestTolerance(double tolerance) {
    return inexact.map(it -> it.requestTolerance(tolerance)).orElse(OptionalDouble.empty());
  }

  public Optional<double[]> tightGradient(double[] point, double tolerance) {
    return inexact.flatMap(it -> it.tightGradient(point, tolerance));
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
