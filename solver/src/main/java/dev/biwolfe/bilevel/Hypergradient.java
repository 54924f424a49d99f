package dev.biwolfe.bilevel;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.estimator.EstimatorSettings;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * An immutable choice of hypergradient estimator, which turns a bilevel problem into an objective.
 * Unless a tolerance or a count of steps is given, the inner accuracy follows the solver's gap.
 *
 * <pre>{@code
 * try (BilevelObjective objective = Hypergradient.cg().of(problem)) {
 *   Result result = FrankWolfe.defaults().minimize(objective, set);
 * }
 * }</pre>
 */
public final class Hypergradient {
  private final EstimatorSettings settings;

  private Hypergradient(EstimatorSettings settings) {
    this.settings = settings;
  }

  /** Returns implicit differentiation with the problem's best solvers, warm-started. */
  public static Hypergradient cg() {
    return new Hypergradient(new EstimatorSettings(EstimatorSettings.Kind.CG));
  }

  /**
   * Returns iterative differentiation: the exact gradient of t steps of the map. Without a count, t
   * is so large that the state and its derivative both converge, and the result is that of {@link
   * #aid}.
   */
  public static Hypergradient itd() {
    return new Hypergradient(new EstimatorSettings(EstimatorSettings.Kind.ITD));
  }

  /** Returns approximate implicit differentiation: t steps of the map, then k of its adjoint. */
  public static Hypergradient aid() {
    return new Hypergradient(new EstimatorSettings(EstimatorSettings.Kind.AID));
  }

  /** Returns this estimator with a relative residual that holds in every evaluation. */
  public Hypergradient withTolerance(double tolerance) {
    require(
        tolerance > 0 && tolerance < 1,
        "the inner tolerance must be between 0 and 1, not " + tolerance);
    return with(next -> next.tolerance = OptionalDouble.of(tolerance));
  }

  /** Returns this estimator with or without warm starts. Only {@link #cg} ever uses them. */
  public Hypergradient withWarmStart(boolean warmStart) {
    return with(next -> next.warmStart = warmStart);
  }

  /** Returns ITD or AID with exactly t steps of the map, whatever the tolerance. */
  public Hypergradient withInnerIterations(int t) {
    requireUnrolled("a count of inner iterations");
    requireCount("inner iterations", t);
    return with(next -> next.innerIterations = OptionalInt.of(t));
  }

  /** Returns AID with exactly k adjoint steps, in place of as many as the map took. */
  public Hypergradient withAdjointIterations(int k) {
    require(
        settings.kind == EstimatorSettings.Kind.AID, "only aid has a count of adjoint iterations");
    requireCount("adjoint iterations", k);
    return with(next -> next.adjointIterations = OptionalInt.of(k));
  }

  /** Returns ITD or AID with this step η in the map of a minimization. */
  public Hypergradient withInnerStep(double step) {
    requireUnrolled("an inner step");
    require(
        step > 0 && Double.isFinite(step),
        "the inner step must be positive and finite, not " + step);
    return with(next -> next.innerStep = OptionalDouble.of(step));
  }

  /**
   * Returns this estimator with another limit than 10,000 on the steps of a solve to a tolerance. A
   * problem's own {@link InnerSolver} keeps its own limit.
   */
  public Hypergradient withMaxInnerIterations(int limit) {
    requireCount("inner iterations", limit);
    return with(next -> next.maxInnerIterations = limit);
  }

  /**
   * Returns this estimator with another budget than 256 MB for stored states. ITD computes those
   * that do not fit again, and cg predicts its warm starts from fewer. Whatever the budget, ITD
   * keeps up to about twenty states and cg four.
   */
  public Hypergradient withMemoryBudget(long bytes) {
    require(bytes >= 0, "the memory budget must be 0 or more, not " + bytes);
    return with(next -> next.memoryBudget = bytes);
  }

  /** Returns the relative residual of {@link #withTolerance}, if one was given. */
  public OptionalDouble tolerance() {
    return settings.tolerance;
  }

  /** Returns the problem's objective. The caller closes it, and the problem after it. */
  public BilevelObjective of(BilevelProblem problem) {
    return new BilevelObjective(problem, settings, () -> {});
  }

  /** Returns the problem's objective. The caller closes it. */
  public BilevelObjective of(ArrayProblem problem) {
    ArrayAdapter adapter = ArrayAdapter.open(problem);
    try {
      return new BilevelObjective(adapter.problem(), settings, adapter::close);
    } catch (RuntimeException e) {
      adapter.close();
      throw e;
    }
  }

  private Hypergradient with(Consumer<EstimatorSettings> change) {
    EstimatorSettings next = settings.copy();
    change.accept(next);
    return new Hypergradient(next);
  }

  private void requireUnrolled(String setting) {
    require(
        settings.kind != EstimatorSettings.Kind.CG,
        setting + " belongs to itd and aid; cg takes a tolerance");
  }

  private static void requireCount(String name, int count) {
    require(count > 0, "the number of " + name + " must be 1 or more, not " + count);
  }
}
