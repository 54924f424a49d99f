package dev.biwolfe.solver;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.solver.internal.evaluation.GapCheck;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says why a run ended and what to try, each time as a cause and its remedy. */
record Diagnosis(Ending ending) {
  /** The share by which the gap may differ from the verified gap, as σ below 1/3 allows. */
  private static final double AGREEMENT = 0.25;

  /** A gap below this share of the objective, or of the run's first gap, may be rounding. */
  private static final double ROUNDING = 1e-11;

  /** A tolerance above this share of both the objective and its first gap asks for little. */
  private static final double COARSE = 0.01;

  /** A vertex at this many times the size of the point stands for no bound. */
  private static final double HUGE = 1e9;

  /** The least iterations from which a trend is read. */
  private static final int TREND = 20;

  private static final String STATIONARY =
      "the gap met the tolerance, so the point is stationary; unless the objective is convex, other starts may find a better one";

  /** Returns the cause and the remedy, in lower case and without a period. */
  String reason() {
    return switch (ending.status()) {
      case CONVERGED -> converged();
      case STALLED -> stalled();
      case MAX_ITERATIONS -> outOfIterations();
      case TIME_LIMIT -> "the time was up; allow more, or start from this result to go on";
      case INTERRUPTED -> "the run was stopped; start from this result to go on";
    };
  }

  /** Returns whether the reason says more than the status and the warning do. */
  boolean isNoteworthy() {
    return warning().isEmpty() && !reason().equals(STATIONARY);
  }

  /** Returns the reason to doubt the result, if there is one. */
  Optional<String> warning() {
    return ending.status() == Status.STALLED ? Optional.of(reason()) : doubt();
  }

  private Optional<String> doubt() {
    if (ending.check() instanceof GapCheck.Failed failed) {
      return Optional.of("the gap could not be verified: " + failed.reason());
    }
    if (ending.check() instanceof GapCheck.Unavailable) {
      return Optional.of("the gap could not be verified: the objective offers no tighter gradient");
    }
    if (ending.check() instanceof GapCheck.Settled truth) {
      double allowed =
          AGREEMENT * Math.max(gap(), ending.tolerance())
              + 1e-13 * Math.abs(ending.last().objective());
      boolean claimed = gap() <= ending.tolerance();
      if (claimed ? truth.refutes(ending.tolerance()) : Math.abs(truth.gap() - gap()) > allowed) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the inner solves were too loose: the gap is %.2e, but a tight solve gives %.2e;"
                    + " use more inner iterations, a smaller inner tolerance or the cg estimator, and failing that a larger tolerance",
                gap(),
                truth.gap()));
      }
    }
    return Optional.empty();
  }

  private String converged() {
    if (doubt().isPresent()) {
      return "the estimated gap met the tolerance, but " + doubt().get();
    } else if (gap() > 0 && ending.tolerance() > COARSE * scale()) {
      return "the gap met the tolerance, but that is large beside this objective; for a better"
          + " point, use a smaller one, or a relative one in its place";
    } else if (ending.last().iteration() == 0) {
      return "the start is stationary already, but may be a saddle or a maximum; unless the objective"
          + " is convex, try other starts";
    }
    return STATIONARY;
  }

  private String stalled() {
    double largestGap =
        ending.check() instanceof GapCheck.Settled truth ? Math.max(gap(), truth.gap()) : gap();
    boolean rounding =
        largestGap <= ROUNDING * scale() && !(ending.check() instanceof GapCheck.Failed);
    if (ending.obstacle().isPresent() && gap() > ending.tolerance()) {
      return blocked();
    } else if (hasHugeBound()) {
      return "no step lowers the objective, but the gap is measured to a bound so far away that it cannot become small; give the set bounds of a realistic size";
    } else if (ending.kinkGap().isPresent()
        && !(ending.check() instanceof GapCheck.Failed failed && !failed.disagreed())) {
      return atKink(ending.kinkGap().getAsDouble());
    } else if (doubt().isPresent() && !rounding) {
      return doubt().get();
    } else if (rounding) {
      return String.format(
          Locale.ROOT,
          "no step lowers the objective, since a gap of %.1e is as small as rounding allows here; use a larger tolerance",
          largestGap);

    } else if (ending.jumps()) {
      return "no step lowers the objective, since it jumps up right beside the point, or is noisy; it jumps where a lower problem changes from one solution to another";
    }
    return String.format(
        Locale.ROOT,
        "no step lowers the objective, although the gap is %.1e; it has noise or several kinks here, or a"
            + " wrong gradient: a GradientCheck of the objective at this point tells a kink from a mistake",
        gap());
  }

  private boolean hasHugeBound() {
    return gap() / Vectors.largest(ending.gradient())
        > HUGE * Math.max(1, Vectors.largest(ending.position().point()));
  }

  private String atKink(double combinedGap) {
    return String.format(
        Locale.ROOT,
        combinedGap <= ending.tolerance()
            ? "the point is a minimum at a kink: no single gradient is small there, but those on its sides combine to a gap of %.1e"
            : "the point lies at a kink, where the objective has all but stopped falling; the gradients on its sides"
                + " combine to a gap of %.1e, so start from this result if that is too much",
        combinedGap);
  }

  private String outOfIterations() {
    List<Progress> rows = ending.trace().toList();
    if (rows.size() == 1) {
      return "only the start was evaluated; allow some iterations to improve it";
    } else if (ending.obstacle().isPresent()) {
      return blocked();
    }
    String ended = "the gap is above the tolerance after the last iteration allowed";
    List<Progress> late = rows.subList(rows.size() / 2, rows.size());
    if (rows.size() > TREND && late.stream().allMatch(row -> row.stepKind() == StepKind.DROP)) {
      return ended
          + ", and each step only dropped a vertex of the start; start at a vertex, or use the default method";
    }
    double earlier =
        rows.stream().limit(rows.size() / 2).mapToDouble(Progress::gap).min().orElseThrow();
    if (rows.size() > TREND && late.stream().allMatch(row -> row.gap() >= earlier)) {
      return ended
          + ", and it has stopped falling; try the default method and step rule, look for a kink, or rescale the coordinates";
    }
    return ended + "; allow more, or start from this result to go on";
  }

  private String blocked() {
    return "the objective falls towards points where it is undefined: "
        + ending.obstacle().orElseThrow();
  }

  private double gap() {
    return ending.last().gap();
  }

  private double scale() {
    return Math.max(Math.abs(ending.last().objective()), ending.trace().toList().get(0).gap());
  }
}
