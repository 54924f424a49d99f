package dev.biwolfe.solver;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.internal.variant.Start;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The solver's entry point: an immutable choice of method, step rule, limits and starts.
 *
 * <pre>{@code
 * Result result = FrankWolfe.defaults().withTolerance(1e-8).minimize(objective, Sets.simplex(20));
 * }</pre>
 */
public final class FrankWolfe {
  private final SolverSettings settings;

  private FrankWolfe(SolverSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns the solver that starts at the set's center and takes adaptive steps until the gap is
   * 1e-6, or 1,000 of them. Its method suits the set: BFGS or projected gradient steps if the set
   * can project, and otherwise BFGS on the vertices that the oracle has given.
   */
  public static FrankWolfe defaults() {
    return new FrankWolfe(new SolverSettings());
  }

  /** Returns this solver with another method. */
  public FrankWolfe withMethod(Method method) {
    return with(next -> next.method = method);
  }

  /** Returns this solver with another step rule. */
  public FrankWolfe withStepRule(StepRule stepRule) {
    return with(next -> next.stepRule = stepRule);
  }

  /** Returns this solver with another gap τ at which to stop. */
  public FrankWolfe withTolerance(double tolerance) {
    require(tolerance >= 0, "the tolerance must be 0 or more, not " + tolerance);
    return with(next -> next.tolerance = tolerance);
  }

  /**
   * Returns this solver with a share of the objective's size at which the gap is small enough too.
   * Whichever tolerance is larger holds, so set the absolute one to 0 for an objective in small
   * units. An objective that tends to 0 needs an absolute one.
   */
  public FrankWolfe withRelativeTolerance(double share) {
    require(
        share >= 0 && share < 1, "the relative tolerance must be from 0 to below 1, not " + share);
    return with(next -> next.relativeTolerance = share);
  }

  /** Returns this solver with another limit on the steps of a start. 0 only evaluates it. */
  public FrankWolfe withMaxIterations(int maxIterations) {
    require(maxIterations >= 0, "the iteration limit must be 0 or more, not " + maxIterations);
    return with(next -> next.maxIterations = maxIterations);
  }

  /** Returns this solver with a limit on the time of all starts, checked at each iterate. */
  public FrankWolfe withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must not be negative");
    return with(next -> next.timeLimit = limit.getSeconds() + limit.getNano() / 1e9);
  }

  /** Returns this solver with any feasible point as its first start. */
  public FrankWolfe withStart(double... point) {
    double[] copy = point.clone();
    return with(next -> next.start = set -> Start.at(set.admit(copy)));
  }

  /** Returns this solver set to resume an earlier result: on the same set, with its active set. */
  public FrankWolfe withStart(Result earlier) {
    return with(next -> next.start = earlier::resumeOn);
  }

  /**
   * Returns this solver with several starts, of which the lowest objective wins. Those after the
   * first are sampled from the set.
   */
  public FrankWolfe withStarts(int starts) {
    require(starts > 0, "the number of starts must be 1 or more, not " + starts);
    return with(next -> next.starts = starts);
  }

  /** Returns this solver with another seed for the sampled starts and Lipschitz estimate. */
  public FrankWolfe withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Returns this solver with a listener, in place of any earlier one. */
  public FrankWolfe withListener(Listener listener) {
    return with(next -> next.listener = listener);
  }

  /**
   * Returns this solver with or without the check behind {@link Result#verifiedGap}. Without it,
   * {@link Status#CONVERGED} speaks only of the estimated gradient.
   */
  public FrankWolfe withVerification(boolean verify) {
    return with(next -> next.verify = verify);
  }

  /** Returns the share of {@link #withRelativeTolerance}, which is 0 by default. */
  public double relativeTolerance() {
    return settings.relativeTolerance;
  }

  /**
   * Minimizes the objective over the set.
   *
   * @throws IllegalArgumentException if the start is infeasible or the method does not suit the set
   * @throws ArithmeticException if the objective or its gradient is not finite at the first start,
   *     or its lower problem has no solution there; at any later point, that only shortens the step
   */
  public Result minimize(Objective objective, FeasibleSet set) {
    Optional<Backend> shared = objective.backend();
    if (shared.isPresent()) {
      return Minimizer.run(settings, objective, set, shared.get());
    }
    // The user's own code does the heavy work, so a slower backend is nothing to warn of.
    try (Backend backend =
        Backends.fastest(BackendOptions.defaults().withThreads(1), slower -> {})) {
      return Minimizer.run(settings, objective, set, backend);
    }
  }

  private FrankWolfe with(Consumer<SolverSettings> change) {
    SolverSettings next = settings.copy();
    change.accept(next);
    return new FrankWolfe(next);
  }
}
