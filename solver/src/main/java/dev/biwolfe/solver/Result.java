package dev.biwolfe.solver;

import dev.biwolfe.sets.Atom;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.solver.internal.evaluation.GapCheck;
import dev.biwolfe.solver.internal.variant.Start;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The outcome of a solve. The objective, gradient and gap all belong to the point, which is the
 * last iterate of the best start. The counts of work and the time cover all starts.
 */
public final class Result {
  /** What the whole solve took and found. */
  record Totals(
      long evaluations,
      long innerSteps,
      double seconds,
      OptionalDouble lipschitz,
      List<String> warnings) {}

  private final FeasibleSet set;
  private final Ending ending;
  private final Totals totals;

  Result(FeasibleSet set, Ending ending, Totals totals) {
    this.set = set;
    this.ending = ending;
    this.totals = totals;
  }

  /** Returns why the best start ended, or why the solve ended before all starts were done. */
  public Status status() {
    return ending.status();
  }

  /** Returns one sentence that says why the run ended, and what to try. */
  public String explanation() {
    String reason = new Diagnosis(ending).reason();
    return Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".";
  }

  /** Returns a copy of the point. */
  public double[] point() {
    return ending.position().point().clone();
  }

  /** Returns the objective at the point. */
  public double objective() {
    return ending.last().objective();
  }

  /** Returns a copy of the gradient at the point, as the objective estimated it. */
  public double[] gradient() {
    return ending.gradient().clone();
  }

  /** Returns the Frank-Wolfe gap of {@link #gradient}, which is 0 at a stationary point. */
  public double gap() {
    return ending.last().gap();
  }

  /**
   * Returns the gap of a gradient that was refined until it stopped moving. The true gap is at most
   * twice this one, or twice the tolerance. It is empty if that could not be shown, after an
   * interruption, and unless the objective is an {@link InexactObjective}.
   */
  public OptionalDouble verifiedGap() {
    return ending.check() instanceof GapCheck.Settled truth
        ? OptionalDouble.of(truth.gap())
        : OptionalDouble.empty();
  }

  /**
   * Returns vertices with weights that reproduce the point. They are the active set, or a fresh
   * split of the point if the method keeps none. On the nuclear ball and the spectrahedron, they
   * are the terms of rank one of its decomposition. Other sets that are no polytopes have none.
   */
  public List<Atom> atoms() {
    List<Atom> active = ending.position().atoms();
    return active.isEmpty() || !(set instanceof Polytope) ? set.decompose(point()) : active;
  }

  /** Returns which start was best, counted from 0. */
  public int start() {
    return ending.last().start();
  }

  /** Returns the number of steps of the best start. */
  public int iterations() {
    return ending.last().iteration();
  }

  /** Returns every iterate of the best start. */
  public List<Progress> trace() {
    return ending.trace().toList();
  }

  /** Returns how often the objective's value was computed, line-search trials included. */
  public long evaluations() {
    return totals.evaluations();
  }

  /** Returns the inner steps of an {@link InexactObjective}, the verification's included. */
  public long innerSteps() {
    return totals.innerSteps();
  }

  /** Returns the time that the solve took. */
  public double seconds() {
    return totals.seconds();
  }

  /** Returns the Lipschitz constant of the short step, given or estimated, if one was used. */
  public OptionalDouble lipschitz() {
    return totals.lipschitz();
  }

  /** Returns the reasons to doubt this result, each with its remedy. */
  public List<String> warnings() {
    return totals.warnings();
  }

  /** Returns the start that resumes this result. Another set has other vertices. */
  Start resumeOn(FeasibleSet next) {
    return next.equals(set)
        ? new Start(point(), ending.position().atoms())
        : Start.at(next.admit(point()));
  }

  /**
   * Returns one line of summary for people, then the explanation of an unusual end, and each
   * warning.
   */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(status().label());
    text.append(
        String.format(
            Locale.ROOT,
            " after %d iterations: objective %.6g, gap %.1e",
            iterations(),
            objective(),
            gap()));
    verifiedGap()
        .ifPresent(gap -> text.append(String.format(Locale.ROOT, ", verified gap %.1e", gap)));
    if (new Diagnosis(ending).isNoteworthy()) {
      text.append('\n').append(explanation());
    }
    warnings().forEach(warning -> text.append("\nwarning: ").append(warning));
    return text.toString();
  }
}
