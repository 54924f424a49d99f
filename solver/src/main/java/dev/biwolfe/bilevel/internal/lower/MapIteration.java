package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Iterates the lower map or its adjoint, and watches that it contracts. */
public final class MapIteration {
  /**
   * When to stop: after {@code most} steps, or after {@code least} if the tolerance is met.
   *
   * @param reference what the residual is relative to; NaN stands for the first residual
   */
  public record Limits(int least, int most, double tolerance, double reference) {
    public static Limits exactly(int steps) {
      return new Limits(steps, steps, 0, Double.NaN);
    }

    public static Limits until(double tolerance, int least, int most) {
      return new Limits(Math.min(least, most - 1), most, tolerance, Double.NaN);
    }

    boolean isCount() {
      return least == most;
    }
  }

  /** A residual that has grown by this factor will not come back. */
  private static final double DIVERGED = 1e12;

  /** Below this relative residual, rounding may well keep it from falling. */
  private static final double SETTLED = 1e-10;

  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final LowerLevel lower;
  private final Matrix residual;

  public MapIteration(LowerLevel lower) {
    this.lower = lower;
    residual = lower.newState();
  }

  /** Iterates w ← w - η R(w), and shows each state before it is left. */
  public InnerSolve forward(double step, Matrix w, Limits limits, Consumer<Matrix> visitor) {
    return iterate(lower::residual, step, w, limits, visitor);
  }

  /** Iterates u ← u - η (A u - b), where A is the transposed Jacobian of R at w. */
  public InnerSolve adjoint(double step, Matrix w, Matrix b, Matrix u, Limits limits) {
    BiConsumer<Matrix, Matrix> equation =
        (at, out) -> {
          lower.stateProduct(w, at, out);
          out.add(-1, b);
        };
    return iterate(equation, step, u, limits, at -> {});
  }

  /** Takes one step of the map. */
  public void advance(double step, Matrix w) {
    lower.residual(w, residual);
    w.add(-step, residual);
  }

  /** Returns the norm of R(w). */
  double residualNorm(Matrix w) {
    lower.residual(w, residual);
    return LowerLevel.norm(residual);
  }

  private InnerSolve iterate(
      BiConsumer<Matrix, Matrix> equation,
      double step,
      Matrix unknown,
      Limits limits,
      Consumer<Matrix> visitor) {
    int last = limits.most() - 1;
    double reference = limits.reference();
    double first = 0;
    double halfway = 0;
    double norm = 0;
    for (int t = 0; t <= last; t++) {
      equation.accept(unknown, residual);
      // A norm makes the host wait for the backend, so a counted run takes only three.
      if (!limits.isCount() || t == 0 || t == last / 2 || t == last) {
        norm = LowerLevel.norm(residual);
        first = t == 0 ? norm : first;
        halfway = t == last / 2 ? norm : halfway;
        reference = Double.isNaN(reference) ? first : reference;
        requireBounded(norm, t, limits.isCount() ? Double.MAX_VALUE : Math.max(first, reference));
        if (t >= limits.least() && isMet(limits.tolerance(), norm, reference, step, unknown)) {
          return new InnerSolve(t, norm == 0 ? 0 : norm / reference, true);
        }
      }
      visitor.accept(unknown);
      unknown.add(-step, residual);
    }
    if (last > 0 && norm > halfway * (1 - SETTLED) && norm > SETTLED * reference) {
      lower.log().warn("the lower map does not contract: its steps do not shrink; " + remedy());
    }
    return new InnerSolve(limits.most(), norm == 0 ? 0 : norm / reference, limits.isCount());
  }

  private static boolean isMet(
      double tolerance, double norm, double reference, double step, Matrix unknown) {
    return norm <= tolerance * reference
        || (norm <= SETTLED * reference && step * norm <= ROUNDING * LowerLevel.norm(unknown));
  }

  private void requireBounded(double norm, int t, double scale) {
    if (t == 0 && !Double.isFinite(norm)) {
      throw new ArithmeticException(
          "the lower problem or a derivative is " + norm + " before any step; check its formulas");
    }
    if (!Double.isFinite(norm) || norm / DIVERGED > scale) {
      throw new NonContractionException(
          "the lower map does not contract: it diverged within " + t + " steps; " + remedy());
    }
  }

  private String remedy() {
    return lower.problem() instanceof BilevelProblem.Minimization
        ? "use a smaller inner step, and a lower loss that is strongly convex"
        : "it must bring any two states closer, at every feasible point";
  }
}
