package dev.biwolfe.bilevel;

import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.estimator.Estimator;
import dev.biwolfe.bilevel.internal.estimator.EstimatorSettings;
import dev.biwolfe.bilevel.internal.estimator.FixedPointEstimator;
import dev.biwolfe.bilevel.internal.estimator.ImplicitEstimator;
import dev.biwolfe.bilevel.internal.estimator.IterativeEstimator;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.solver.InexactObjective;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The upper loss of a bilevel problem as a function of the outer point, from {@link
 * Hypergradient#of}. A value costs the lower solve; the gradient there adds only the adjoint.
 * Nothing else may use the problem between the two.
 */
public final class BilevelObjective implements InexactObjective, AutoCloseable {
  /** A value from a failed solve may differ by this share from the verified one. */
  private static final double SAME_VALUE = 1e-6;

  /** A looser solve often ends on another face than the solution, which has another gradient. */
  private static final double RIGHT_FACE = 1e-7;

  private final BilevelProblem problem;
  private final EstimatorSettings settings;
  private final Runnable release;
  private final LowerLevel lower;
  private final Estimator estimator;
  private final Matrix upperGradient;
  private @Nullable ImplicitEstimator tightEstimator;
  private double tolerance;

  /** Whether the estimator holds the lower solution at the point, with its gradient yet to come. */
  private boolean pending;

  /** The size of the first value, which is the scale of one that tends to 0. */
  private double firstValue;

  /** The estimator's latest lower solve. */
  private Solved latest = new Solved(new double[0], 0, false);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Solved(double[] point, double value, boolean failed) {}

  BilevelObjective(BilevelProblem problem, EstimatorSettings settings, Runnable release) {
    if (problem instanceof BilevelProblem.FixedPoint && settings.innerStep.isPresent()) {
      throw new IllegalArgumentException(
          "an inner step belongs to a minimization; a fixed-point problem brings its own map");
    }
    this.problem = problem;
    this.settings = settings;
    this.release = release;
    lower = LowerLevel.of(problem);
    estimator = choose(lower, settings);
    upperGradient = lower.newState();
    tolerance = settings.tolerance.orElse(STANDALONE_TOLERANCE);
  }

  private static Estimator choose(LowerLevel lower, EstimatorSettings settings) {
    if (lower.hasTerms() && (settings.isCounted() || settings.innerStep.isPresent())) {
      lower.close();
      throw new IllegalArgumentException(
          "a count or size of inner steps needs a map, which a loss with constraints or penalties"
              + " does not have; leave it out, or write a proximal step as a fixed point");
    }
    if (settings.kind == EstimatorSettings.Kind.ITD && settings.innerIterations.isPresent()) {
      return new IterativeEstimator(lower, settings);
    }
    // To a tolerance, ITD's steps go on at the solution until the derivative has converged too.
    // Their
    // reverse pass is AID's adjoint, and leaves nothing for the earlier steps.
    boolean smoothLoss =
        lower.problem() instanceof BilevelProblem.Minimization && !lower.hasTerms();
    return settings.kind != EstimatorSettings.Kind.CG && (settings.isCounted() || smoothLoss)
        ? new FixedPointEstimator(lower, settings)
        : new ImplicitEstimator(lower, settings);
  }

  /**
   * {@inheritDoc}
   *
   * @throws NonContractionException if the lower iteration diverges
   */
  @Override
  public double value(double[] x) {
    double value = solve(estimator, x, tolerance);
    pending = true;
    return value;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    if (!pending || !Arrays.equals(x, lower.point())) {
      solve(estimator, x, tolerance);
    }
    differentiate(estimator, tolerance, gradient);
  }

  /** Solves the lower problem at a point, and returns the state row by row. */
  public double[] state(double[] x) {
    solve(estimator, x, settings.tolerance.orElse(Math.min(tolerance, STANDALONE_TOLERANCE)));
    return estimator.state().toArray();
  }

  @Override
  public OptionalDouble requestTolerance(double wanted) {
    if (settings.isCounted()) {
      return OptionalDouble.empty();
    }
    tolerance = settings.tolerance.orElse(lower.hasTerms() ? Math.min(wanted, RIGHT_FACE) : wanted);
    return OptionalDouble.of(tolerance);
  }

  /** Solves both inner problems with the problem's best solvers, whichever the estimator is. */
  @Override
  public Optional<double[]> tightGradient(double[] x, double tightTolerance) {
    double[] gradient = new double[x.length];
    try {
      solve(tight(), x, tightTolerance);
      differentiate(tight(), tightTolerance, gradient);
    } catch (NonContractionException e) {
      lower.log().warn("the gap could not be verified: " + e.getMessage());
      return Optional.empty();
    }
    if (!Arrays.stream(gradient).allMatch(Double::isFinite)) {
      lower.log().warn("the gap could not be verified: a tight solve gives no finite gradient");
      return Optional.empty();
    }
    return Optional.of(gradient);
  }

  /** Refines the solutions of both inner problems, with the problem's best solvers. */
  @Override
  public Stream<double[]> refinements(double[] x, double firstTolerance) {
    // Where the lower problem has several solutions, the one to verify is the estimator's own.
    if (estimator != tight() && !settings.isCounted() && problem.innerSolver().isEmpty()) {
      if (!Arrays.equals(x, latest.point)) {
        solve(estimator, x, tolerance);
      }
      prepare(x);
      tight().startFrom(estimator.state());
    }
    prepare(x);
    Estimator refinement = tight().refinement();
    return Stream.generate(
        () -> {
          double[] gradient = new double[x.length];
          refinement.solve(firstTolerance);
          requireSameValue(x, problem.upperLoss(refinement.state()));
          differentiate(refinement, firstTolerance, gradient);
          if (Arrays.stream(gradient).allMatch(Double::isFinite)) {
            tight().rememberRefined();
          }
          return gradient;
        });
  }

  /** A true gap does not excuse a wrong value. */
  private void requireSameValue(double[] x, double refined) {
    if (latest.failed
        && Arrays.equals(x, latest.point)
        && Math.abs(latest.value - refined)
            > SAME_VALUE * Math.max(Math.abs(refined), firstValue)) {
      throw new ArithmeticException(
          String.format(
              Locale.ROOT,
              "the lower solve did not converge, and gave the objective %.6g where a tight one gives %.6g;"
                  + " allow more inner iterations, or use the cg estimator",
              latest.value,
              refined));
    }
  }

  /** Knows a bound where the refinements go on from the solutions of the latest gradient. */
  @Override
  public double conditionBound() {
    return estimator instanceof ImplicitEstimator own && own == tight()
        ? own.conditionBound()
        : Double.POSITIVE_INFINITY;
  }

  private ImplicitEstimator tight() {
    if (tightEstimator == null) {
      EstimatorSettings best = new EstimatorSettings(EstimatorSettings.Kind.CG);
      boolean ample = settings.maxInnerIterations >= best.maxInnerIterations;
      best.maxInnerIterations = Math.max(best.maxInnerIterations, settings.maxInnerIterations);
      best.memoryBudget = settings.memoryBudget;
      tightEstimator =
          estimator instanceof ImplicitEstimator own
                  && settings.kind == best.kind
                  && settings.warmStart
                  && ample
              ? own
              : new ImplicitEstimator(lower, best);
    }
    return tightEstimator;
  }

  private double solve(Estimator by, double[] x, double accuracy) {
    prepare(x);
    by.solve(accuracy);
    double value = problem.upperLoss(by.state());
    if (by == estimator) {
      firstValue = latest.point.length == 0 ? Math.abs(value) : firstValue;
      latest = new Solved(x.clone(), value, lower.log().latestFailed());
    }
    return value;
  }

  private void prepare(double[] x) {
    if (!(problem instanceof ArrayAdapter) && x.length != problem.dimension()) {
      throw new IllegalArgumentException(
          "the problem has " + problem.dimension() + " coordinates, but the point has " + x.length);
    }
    pending = false;
    lower.prepare(x);
  }

  private void differentiate(Estimator by, double accuracy, double[] gradient) {
    pending = false;
    problem.upperGradient(by.state(), upperGradient);
    by.differentiate(upperGradient, accuracy);
    problem.pullback(gradient);
    by.addStartGradient(gradient);
    problem.addUpperOuterGradient(by.state(), gradient);
  }

  @Override
  public boolean isSmooth() {
    return problem.isSmooth();
  }

  @Override
  public long innerSteps() {
    return lower.log().steps();
  }

  @Override
  public List<String> takeWarnings() {
    return lower.log().takeWarnings();
  }

  @Override
  public Optional<Backend> backend() {
    return Optional.of(problem.backend());
  }

  /** Releases the estimator's buffers. */
  @Override
  public void close() {
    lower.close();
    release.run();
  }
}
