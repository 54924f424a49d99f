package dev.biwolfe.solver.internal.search;

import dev.biwolfe.solver.StepRule;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The {@link StepRule}s at work. */
public final class StepSearch implements LineSearch {
  private enum Rule {
    SHORT,
    ARMIJO,
    ADAPTIVE
  }

  /** The share of the fall that the slope promises which a step must deliver. */
  private static final double SUFFICIENT = 0.25;

  /** A model learns from a step that went too far, so nearly any fall will do. */
  private static final double SUFFICIENT_FOR_MODEL = 1e-3;

  private static final int REMEMBERED = 10;

  private final Rule rule;
  private final Line line;
  private final DoubleSupplier lipschitz;

  /** The adaptive rule's estimate of the curvature near the iterate. */
  private double curvature;

  /** The values of the latest iterates, for a move that may rise. */
  private final Deque<Double> recent = new ArrayDeque<>();

  private StepSearch(Rule rule, Line line, DoubleSupplier lipschitz, double curvature) {
    this.rule = rule;
    this.line = line;
    this.lipschitz = lipschitz;
    this.curvature = curvature;
  }

  /** Returns the short step, which asks for its constant when it first needs it. */
  public static LineSearch shortStep(Line line, DoubleSupplier lipschitz) {
    return new StepSearch(Rule.SHORT, line, lipschitz, 0);
  }

  /** Returns the search that halves the longest step. */
  public static LineSearch armijo(Line line) {
    return new StepSearch(Rule.ARMIJO, line, () -> 0, 0);
  }

  /** Returns the short step with a local curvature, of which this is the first guess. */
  public static LineSearch adaptive(Line line, double curvature) {
    return new StepSearch(Rule.ADAPTIVE, line, () -> 0, curvature);
  }

  @Override
  public Optional<Step> along(Move move) {
    if (!line.aim(move)) {
      return Optional.empty();
    }
    if (move.mayRise()) {
      recent.addLast(line.here().value);
      if (recent.size() > REMEMBERED) {
        recent.removeFirst();
      }
    }
    return switch (rule) {
      case SHORT -> Optional.of(shortStep(move, lipschitz.getAsDouble()));
      case ARMIJO -> armijo(move);
      case ADAPTIVE -> adaptive(move);
    };
  }

  /** Minimizes the quadratic model of the objective that has this curvature. */
  private Step shortStep(Move move, double modelCurvature) {
    double size = line.descent() / (modelCurvature * line.squaredLength());
    return new Step(move, Math.min(move.cap(), size));
  }

  private Optional<Step> armijo(Move move) {
    for (int trial = 0; trial < move.mostTrials(); trial++) {
      Step step = new Step(move, Math.scalb(move.cap(), -trial));
      double decrease = line.decrease(step, trial > 0);
      if (Double.isNaN(decrease)) {
        break;
      }
      if (suffices(step, decrease)) {
        return Optional.of(step);
      }
    }
    return Optional.empty();
  }

  /** Takes short steps, and corrects their curvature by the one that each trial measures. */
  private Optional<Step> adaptive(Move move) {
    double guess = move.endsAtEstimatedMinimum() ? 0 : curvature;
    for (int trial = 0; trial < move.mostTrials(); trial++) {
      Step step = shortStep(move, guess);
      double decrease = line.decrease(step, trial > 0);
      if (Double.isNaN(decrease)) {
        break;
      }
      // The curvature at which this step would be the best one, and the curvature it met.
      double assumed = line.descent() / (step.size() * line.squaredLength());
      double measured = 2 * assumed * (1 - decrease / (step.size() * line.descent()));
      if (suffices(step, decrease)) {
        // A step that the cap cut short is too short to show that the curvature is higher.
        double relaxed = Math.max(measured, guess / 2);
        curvature = step.isLongest() ? Math.min(guess, relaxed) : relaxed;
        return Optional.of(step);
      }
      guess = Math.min(measured, 10 * assumed);
    }
    return Optional.empty();
  }

  private boolean suffices(Step step, double decrease) {
    double room = step.move().mayRise() ? Collections.max(recent) - line.here().value : 0;
    return decrease + room
        >= (step.move().isLearned() ? SUFFICIENT_FOR_MODEL : SUFFICIENT)
            * step.size()
            * line.descent();
  }
}
