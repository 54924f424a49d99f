package dev.biwolfe.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * An objective that is computed by an iteration, to some accuracy. The solver ties that accuracy to
 * the current gap, and verifies the last gap by refining its gradient.
 */
public interface InexactObjective extends Objective {
  /** The tolerance where no gap sets one. The solver asks for it when it is done. */
  double STANDALONE_TOLERANCE = 1e-10;

  /**
   * Asks that the evaluations from now on have errors in proportion to a relative tolerance. The
   * solver measures the constant of that proportion.
   *
   * @return the tolerance that will hold, which may be a fixed one; empty if the accuracy is not
   *     set by a tolerance
   */
  OptionalDouble requestTolerance(double tolerance);

  /** Returns the gradient to this tolerance, whatever holds otherwise, if that can be had. */
  default Optional<double[]> tightGradient(double[] point, double tolerance) {
    if (requestTolerance(tolerance).orElse(Double.POSITIVE_INFINITY) > tolerance) {
      return Optional.empty();
    }
    double[] gradient = new double[point.length];
    evaluate(point, gradient);
    return Optional.of(gradient);
  }

  /**
   * Returns ever better gradients at a point, each computed when it is asked for. The solver reads
   * them until they agree, and takes their differences for their errors. So each must be far more
   * accurate than the one before, or have rounding errors of its own. By default they are {@link
   * #tightGradient}s to a falling tolerance. There are none if the objective cannot be checked.
   *
   * @throws ArithmeticException here or from the stream, with the reason, if a refinement fails
   */
  default Stream<double[]> refinements(double[] point, double firstTolerance) {
    // The last few lie close together, so that their differences are about as small as their
    // errors.
    return Stream.concat(
            Stream.iterate(
                Math.max(firstTolerance, 1e-11), loose -> loose > 2e-13, loose -> loose / 100),
            Stream.of(1e-13, 5e-14, 2.5e-14, 1e-14))
        .map(tolerance -> tightGradient(point, tolerance))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  /**
   * Returns a bound on the condition number of the inner problems at the latest point, if each of
   * the {@link #refinements} there is sure to leave at most a tenth of the inner errors, beginning
   * with those of the latest gradient and rounding apart. One refinement can then verify a gap.
   */
  default double conditionBound() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the number of inner steps that all evaluations so far have taken. */
  default long innerSteps() {
    return 0;
  }

  /** Returns what went wrong since the last call, one sentence for each kind of trouble. */
  default List<String> takeWarnings() {
    return List.of();
  }
}
