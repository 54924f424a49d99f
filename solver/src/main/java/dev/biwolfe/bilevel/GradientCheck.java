package dev.biwolfe.bilevel;

import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.check.CheckedDerivative;
import dev.biwolfe.bilevel.internal.check.FiniteDifferences;
import dev.biwolfe.bilevel.internal.check.ProblemCheck;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.solver.InexactObjective;
import dev.biwolfe.solver.Objective;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A comparison of each derivative that a user wrote with finite differences, along random
 * directions. Check at a point inside the set, since the differences step to both sides of it. At a
 * kink no derivative is right or wrong, so the check names the kink, and judges the derivative
 * beside it.
 *
 * <pre>{@code
 * GradientCheck.of(problem, set.center()).requirePassed();
 * }</pre>
 */
public final class GradientCheck {
  /**
   * The verdict on one derivative.
   *
   * @param derivative the name of the method that computes it
   * @param function the name of the method that it should be the derivative of
   * @param error their relative difference, beyond what the finite differences leave uncertain
   */
  public record Finding(String derivative, String function, double error) {
    private static final double TOLERANCE = 1e-6;

    /** Returns whether the error is at most 1e-6. */
    public boolean passed() {
      return error <= TOLERANCE;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s %s finite differences of %s (relative error %.1e)",
          derivative,
          passed() ? "matches" : "does not match",
          function,
          error);
    }
  }

  /** Differences of values magnify their errors by the reciprocal of the step. */
  private static final double TIGHT = 1e-13;

  private final List<Finding> findings;

  private final List<String> kinks;

  private GradientCheck(List<CheckedDerivative> checked) {
    findings =
        checked.stream()
            .map(it -> new Finding(it.derivative(), it.function(), it.verdict().error()))
            .toList();
    kinks =
        checked.stream()
            .filter(it -> it.verdict().kink())
            .map(CheckedDerivative::function)
            .distinct()
            .toList();
  }

  /** Checks a problem's derivatives at an outer point and a random state. */
  public static GradientCheck of(ArrayProblem problem, double... x) {
    try (ArrayAdapter adapter = ArrayAdapter.open(problem)) {
      return of(adapter.problem(), x);
    }
  }

  /** Checks a problem's derivatives at an outer point and a random state. */
  public static GradientCheck of(BilevelProblem problem, double... x) {
    try (LowerLevel lower = new LowerLevel(problem)) {
      return new GradientCheck(new ProblemCheck(lower, x.clone()).findings());
    }
  }

  /** Checks an objective's gradient at a point. An inexact one is first asked to be accurate. */
  public static GradientCheck of(Objective objective, double... x) {
    if (objective instanceof InexactObjective inexact) {
      inexact.requestTolerance(TIGHT);
    }
    UnaryOperator<double[]> gradient =
        at -> {
          double[] out = new double[at.length];
          objective.evaluate(at, out);
          return out;
        };
    double noise = objective instanceof InexactObjective ? 100 * TIGHT : 0;
    var verdict =
        FiniteDifferences.compare(objective::value, gradient, x, noise, new SplittableRandom(0));
    return new GradientCheck(List.of(new CheckedDerivative("gradient", "value", verdict)));
  }

  /** Returns one finding for each derivative. */
  public List<Finding> findings() {
    return findings;
  }

  /** Returns the names of the functions that have a kink at the point, where a solve may stall. */
  public List<String> kinks() {
    return kinks;
  }

  /** Returns whether all derivatives passed. */
  public boolean passed() {
    return findings.stream().allMatch(Finding::passed);
  }

  /**
   * Does nothing if all derivatives passed.
   *
   * @throws IllegalStateException naming those that did not
   */
  public void requirePassed() {
    if (!passed()) {
      throw new IllegalStateException(
          findings.stream()
              .filter(finding -> !finding.passed())
              .map(Finding::toString)
              .collect(Collectors.joining("; ")));
    }
  }

  /** Returns one line for each finding and each kink. */
  @Override
  public String toString() {
    return Stream.concat(
            findings.stream().map(Finding::toString),
            kinks.stream()
                .map(function -> function + " has a kink at this point, and was checked beside it"))
        .collect(Collectors.joining("\n"));
  }
}
