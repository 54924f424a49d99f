package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Counts the inner steps, and keeps what went wrong until the solver asks. */
public final class InnerLog {
  /** A solve that stops at this relative residual was ended by rounding, not by its limit. */
  static final double ROUNDING = 1e-12;

  private final Set<String> warnings = new LinkedHashSet<>();
  private long steps;
  private long solves;
  private long failures;
  private double worstResidual;
  private boolean latestFailed;

  public long steps() {
    return steps;
  }

  public void addSteps(long count) {
    steps += count;
  }

  public void record(InnerSolve solve) {
    steps += solve.steps();
    solves++;
    latestFailed = !solve.converged() && !(solve.residual() <= ROUNDING);
    if (latestFailed) {
      failures++;
      worstResidual = Math.max(worstResidual, solve.residual());
    }
  }

  public boolean latestFailed() {
    return latestFailed;
  }

  void warnOfLocalMinimum() {
    warn(
        "the lower loss is not convex, so the state is the local minimum that its start leads to; another start may give another answer, and the objective jumps where that minimum ends");
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> takeWarnings() {
    List<String> taken = new ArrayList<>(warnings);
    if (failures > 0) {
      taken.add(
          String.format(
              Locale.ROOT,
              "%d of %d inner solves did not converge, the worst with a relative residual of %.1e;"
                  + " allow more inner iterations, or regularize the lower problem more strongly",
              failures,
              solves,
              worstResidual));
    }
    warnings.clear();
    solves = 0;
    failures = 0;
    worstResidual = 0;
    return taken;
  }
}
