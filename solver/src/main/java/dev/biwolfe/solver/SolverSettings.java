package dev.biwolfe.solver;

import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.internal.variant.Start;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The choices of a {@link FrankWolfe}, which changes only a fresh copy. */
final class SolverSettings {
  @Nullable Method method;
  StepRule stepRule = StepRule.adaptive();
  double tolerance = 1e-6;
  double relativeTolerance;
  int maxIterations = 1000;
  double timeLimit = Double.POSITIVE_INFINITY;
  Function<FeasibleSet, Start> start = set -> Start.at(set.center());
  int starts = 1;
  long seed;
  Listener listener = iterate -> true;
  boolean verify = true;

  /** Returns the gap that counts as converged at a point with this objective. */
  double toleranceAt(double objective) {
    return Math.max(tolerance, relativeTolerance * Math.abs(objective));
  }

  SolverSettings copy() {
    SolverSettings copy = new SolverSettings();
    copy.method = method;
    copy.stepRule = stepRule;
    copy.tolerance = tolerance;
    copy.relativeTolerance = relativeTolerance;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.start = start;
    copy.starts = starts;
    copy.seed = seed;
    copy.listener = listener;
    copy.verify = verify;
    return copy;
  }
}
