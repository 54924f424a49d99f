package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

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

  /** A residual that has grown by this factor will not come back, whatever the state's units. */
  private static final double DIVERGED = 1e30;

  /** Below this relative residual, rounding may well keep it from falling. */
  private static final double SETTLED = 1e-10;

  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** A step below this share of the state may be too blurred by rounding to show a trend. */
  private static final double BLURRED = 1e-6;

  /** The most that η times a curvature may be. The map is unstable from 2, and slow near it. */
  private static final double SAFE = 1.5;

  /** Below minus this, η times a curvature shows a loss that is not convex. */
  private static final double CONCAVE = 1e-3;

  private static final double MOST_SHORTENING = 10;
  private static final int MOST_RESTARTS = 100;

  /** After this many steps, those of a contraction have begun to shrink. */
  private static final int PATIENCE = 1000;

  private final LowerLevel lower;
  private final InnerStep step;
  private final Matrix residual;

  /** The start and the latest residual of an iteration whose step is watched. */
  private record Memory(Matrix start, Matrix previous) {}

  private @Nullable Memory memory;
  private boolean isForward;

  public MapIteration(LowerLevel lower, InnerStep step) {
    this.lower = lower;
    this.step = step;
    residual = lower.newState();
  }

  /**
   * Iterates w ← w - η R(w), and shows each state with its number before it is left. If a guessed η
   * proves too long, the iteration starts again with a shorter one.
   */
  public InnerSolve forward(Matrix w, Limits limits, ObjIntConsumer<Matrix> visitor) {
    isForward = true;
    return iterate(lower::residual, w, limits, visitor);
  }

  /** Iterates u ← u - η (A u - b) likewise, where A is the transposed Jacobian of R at w. */
  public InnerSolve adjoint(Matrix w, Matrix b, Matrix u, Limits limits) {
    BiConsumer<Matrix, Matrix> equation =
        (at, out) -> {
          lower.stateProduct(w, at, out);
          out.add(-1, b);
        };
    isForward = false;
    return iterate(equation, u, limits, (at, t) -> {});
  }

  /** Takes one step of the map. */
  public void advance(Matrix w) {
    lower.residual(w, residual);
    w.add(-step.size(), residual);
  }

  /** Iterates a fixed-point problem's map with acceleration, until the tolerance is met. */
  InnerSolve accelerated(Anderson anderson, Matrix w, Limits limits) {
    isForward = true;
    anderson.reset();
    double reference = limits.reference();
    double scale = reference;
    double best = Double.POSITIVE_INFINITY;
    double halfway = 0;
    double norm = 0;
    for (int t = 0; t < limits.most(); t++) {
      halfway = t <= (limits.most() + 1) / 2 ? best : halfway;
      double reached = anderson.hasLeapt() ? residualNormIfDefined(w) : residualNorm(w);
      if (!anderson.takeBack(w, reached)) {
        norm = reached;
        best = Math.min(best, norm);
        scale = t == 0 ? Math.max(scale, norm) : scale;
        requireBounded(norm, t, scale);
        if (isMet(limits.tolerance(), norm, reference, 1, w)) {
          return new InnerSolve(t, norm == 0 ? 0 : norm / reference, true);
        }
        anderson.advance(w, residual, norm);
      }
    }
    anderson.takeBack(w, Double.NaN);
    requireShrinking(best, halfway, reference, w, limits);
    return new InnerSolve(limits.most(), norm / reference, false);
  }

  /** Returns the norm of R(w), or NaN if the map is undefined there. */
  double residualNormIfDefined(Matrix w) {
    try {
      return residualNorm(w);
    } catch (ArithmeticException undefined) {
      return Double.NaN;
    }
  }

  /** Returns the norm of R(w). */
  double residualNorm(Matrix w) {
    lower.residual(w, residual);
    return LowerLevel.norm(residual);
  }

  private InnerSolve iterate(
      BiConsumer<Matrix, Matrix> equation,
      Matrix unknown,
      Limits limits,
      ObjIntConsumer<Matrix> visitor) {
    if (step.isGuessed()) {
      memory().start().set(unknown);
    }
    for (int restarts = 0; restarts < MOST_RESTARTS; restarts++) {
      Optional<InnerSolve> solve = attempt(equation, unknown, limits, visitor);
      if (solve.isPresent()) {
        return solve.get();
      }
      unknown.set(memory().start());
    }
    throw new NonContractionException(
        "no inner step makes the lower map contract; the lower loss must be smooth and strongly convex");
  }

  /** Iterates to the limits, or returns nothing if it had to shorten the step. */
  private Optional<InnerSolve> attempt(
      BiConsumer<Matrix, Matrix> equation,
      Matrix unknown,
      Limits limits,
      ObjIntConsumer<Matrix> visitor) {
    int last = limits.most() - 1;
    double reference = limits.reference();
    double first = 0;
    double halfway = 0;
    double norm = 0;
    for (int t = 0; t <= last; t++) {
      equation.accept(unknown, residual);
      if (step.isGuessed() && shortenIfUnsafe(t, unknown)) {
        lower.log().addSteps(t);
        return Optional.empty();
      }
      // A norm makes the host wait for the backend, so a counted run takes only three.
      if (!limits.isCount() || t == 0 || t == last / 2 || t == last) {
        norm = LowerLevel.norm(residual);
        first = t == 0 ? norm : first;
        halfway = t == last / 2 ? norm : halfway;
        reference = Double.isNaN(reference) ? first : reference;
        requireBounded(norm, t, limits.isCount() ? Double.MAX_VALUE : Math.max(first, reference));
        if (t >= limits.least()
            && isMet(limits.tolerance(), norm, reference, step.size(), unknown)) {
          return Optional.of(new InnerSolve(t, norm == 0 ? 0 : norm / reference, true));
        }
      }
      visitor.accept(unknown, t);
      unknown.add(-step.size(), residual);
    }
    requireShrinking(norm, halfway, reference, unknown, limits);
    return Optional.of(
        new InnerSolve(limits.most(), norm == 0 ? 0 : norm / reference, limits.isCount()));
  }

  /** Compares the last residual of an iteration that ran to its limit with the one halfway. */
  private void requireShrinking(
      double norm, double halfway, double reference, Matrix unknown, Limits limits) {
    int last = limits.most() - 1;
    if (last > 0 && norm > halfway * (1 - SETTLED) && norm > SETTLED * reference) {
      // A convex minimization may only be too slow to show that its steps shrink. The adjoint of a
      // map that keeps a sum, as a Markov chain does, drifts along a direction that does not count.
      boolean telling =
          norm > 2 * halfway || (isForward && lower.problem() instanceof BilevelProblem.FixedPoint);
      boolean certain =
          telling && last >= PATIENCE && step.size() * norm > BLURRED * LowerLevel.norm(unknown);
      String trouble = "the lower map does not contract: its steps do not shrink; " + remedy();
      if (certain && !limits.isCount()) {
        throw new NonContractionException(trouble);
      }
      lower.log().warn(trouble);
    }
  }

  /** Measures the curvature that the step before residual t met, by the change of the residual. */
  private boolean shortenIfUnsafe(int t, Matrix unknown) {
    Matrix previous = memory().previous();
    double squares = t == 0 ? 0 : previous.dot(previous);
    double stepTimesCurvature = squares == 0 ? 0 : 1 - previous.dot(residual) / squares;
    previous.set(residual);
    if (!Double.isFinite(stepTimesCurvature)) {
      step.shorten(MOST_SHORTENING);
      return true;
    }
    boolean suspect = stepTimesCurvature > SAFE || stepTimesCurvature < -CONCAVE;
    boolean clear =
        suspect && step.size() * Math.sqrt(squares) > SETTLED * LowerLevel.norm(unknown);
    if (clear && stepTimesCurvature < 0) {
      lower.log().warnOfLocalMinimum();
    }
    boolean unsafe = clear && stepTimesCurvature > SAFE;
    if (unsafe) {
      step.shorten(Math.min(MOST_SHORTENING, stepTimesCurvature));
    }
    return unsafe;
  }

  private Memory memory() {
    if (memory == null) {
      memory = new Memory(lower.newState(), lower.newState());
    }
    return memory;
  }

  /** Returns whether a residual meets the tolerance, or makes a step that is only rounding. */
  static boolean isMet(
      double tolerance, double norm, double reference, double size, Matrix unknown) {
    return norm <= tolerance * reference
        || (norm <= SETTLED * reference && size * norm <= ROUNDING * LowerLevel.norm(unknown));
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
