package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The step η of the lower map: the user's, the problem's, or one by power iteration. The last knows
 * only the curvature at the first state, so the iteration may shorten it.
 */
public final class InnerStep {
  /**
   * The map contracts as long as the estimate is above half the largest eigenvalue, and this many
   * products make that all but certain. A fixed count and start keep it a smooth function of x.
   */
  private static final int POWER_ITERATIONS = 25;

  private final LowerLevel lower;
  private final OptionalDouble given;
  private @Nullable PowerIteration power;
  private double size = 1;
  private boolean guessed;

  public InnerStep(LowerLevel lower, OptionalDouble given) {
    this.lower = lower;
    this.given = given;
  }

  /** Chooses the step at the prepared point, for an iteration that starts at this state. */
  public void chooseAt(Matrix w) {
    if (lower.problem() instanceof BilevelProblem.Minimization problem) {
      OptionalDouble known = given.isPresent() ? given : problem.innerStep();
      guessed = known.isEmpty();
      size = known.orElseGet(() -> 1 / largestEigenvalue(w));
    }
  }

  public double size() {
    return size;
  }

  /** Returns whether the step is ours to shorten. */
  boolean isGuessed() {
    return guessed;
  }

  void shorten(double factor) {
    size /= factor;
  }

  private double largestEigenvalue(Matrix w) {
    if (power == null) {
      power = new PowerIteration();
    }
    return power.largestEigenvalue(w);
  }

  private final class PowerIteration {
    private final Matrix start = lower.newState();
    private final Matrix vector = lower.newState();
    private final Matrix product = lower.newState();

    PowerIteration() {
      LowerLevel.randomize(start, 0);
      start.affine(1 / LowerLevel.norm(start), 0);
    }

    double largestEigenvalue(Matrix w) {
      lower.problem().linearize(w);
      vector.set(start);
      double eigenvalue = 0;
      for (int i = 0; i < POWER_ITERATIONS; i++) {
        lower.stateProduct(w, vector, product);
        eigenvalue = LowerLevel.norm(product);
        if (!(eigenvalue > 0 && Double.isFinite(eigenvalue))) {
          throw new NonContractionException(
              "no inner step makes the lower map contract, since the lower Hessian has the norm "
                  + eigenvalue
                  + "; the lower loss must be smooth and strongly convex");
        }
        vector.combine(1 / eigenvalue, product, 0, product);
      }
      lower.log().addSteps(POWER_ITERATIONS);
      return eigenvalue;
    }
  }
}
