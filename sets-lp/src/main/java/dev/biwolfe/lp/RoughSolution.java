package dev.biwolfe.lp;

import java.util.Arrays;
import java.util.List;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/** Solves a linear program with ojAlgo, to that library's tolerances. */
final class RoughSolution {
  private RoughSolution() {}

  /** Returns a point near the optimum, or the origin if ojAlgo finds none. */
  static double[] of(List<Constraint> constraints, double[] cost) {
    double[] origin = new double[cost.length];
    if (constraints.stream().allMatch(Constraint::isBound)) {
      return origin;
    }
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    LinearSolver.Builder program = LinearSolver.newBuilder(cost);
    for (Constraint row : constraints) {
      int j = row.number();
      switch (row.kind()) {
        case EQUALITY -> program.equality(row.limit(), row.normal());
        case INEQUALITY -> program.inequality(row.limit(), row.normal());
        case LOWER_BOUND -> lower[j] = Math.max(lower[j], -row.limit());
        case UPPER_BOUND -> upper[j] = Math.min(upper[j], row.limit());
      }
    }
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = 1000 + 20 * constraints.size();
    Optimisation.Result result = program.lower(lower).upper(upper).build(options).solve();
    if (!result.getState().isFeasible()) {
      return origin;
    }
    double[] point = new double[cost.length];
    Arrays.setAll(point, result::doubleValue);
    return Arrays.stream(point).allMatch(Double::isFinite) ? point : origin;
  }
}
