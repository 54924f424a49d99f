package dev.biwolfe.solver.internal.kink;

import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import dev.biwolfe.solver.internal.search.Line;
import dev.biwolfe.solver.internal.search.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Follows a run's searches and steps for the signs of a kink or a jump. */
public final class KinkWatch {
  /** A step that gains less than this share of the gap may have been cut short by a kink. */
  private static final double JAMMED = 2e-3;

  /** So many steps in a row that are all but none show a jump of the objective. */
  private static final int MOST_CREEPS = 10;

  private final Line line;
  private final InnerAccuracy accuracy;
  private final KinkTest test;
  private List<EvaluatedPoint> sides = List.of();
  private double jammedAbove;
  private int creeps;

  public KinkWatch(Evaluator evaluator, InnerAccuracy accuracy, Line line) {
    this.line = line;
    this.accuracy = accuracy;
    test = new KinkTest(evaluator, accuracy);
  }

  /**
   * Runs a search from an iterate with this gap, and lands its step. The search ends early at a
   * kink, or to be repeated with tighter solves, whose errors can look like one.
   */
  public Optional<Step> search(double gap, Supplier<Optional<Step>> search) {
    Optional<Step> step =
        line.watching(refused -> confirms(refused, gap) || accuracy.stayWary(), search)
            .flatMap(line::land);
    jammedAbove = line.here().value - JAMMED * gap;
    creeps = step.filter(line::creeps).isPresent() ? creeps + 1 : 0;
    return step;
  }

  /** Looks for a kink if the latest step, which led to this gap, gained little. */
  public void afterStep(double gap) {
    if (line.here().value > jammedAbove) {
      line.otherSide().ifPresent(other -> sides = test.sides(line.here(), gap, other));
    }
  }

  /** Looks for a kink where no step could be found. */
  public void afterFailure(double gap) {
    line.otherSide().ifPresent(other -> confirms(other, gap));
  }

  /** Returns the points beside a kink that was found since the last call, if any. */
  public List<EvaluatedPoint> takeSides() {
    List<EvaluatedPoint> taken = sides;
    sides = List.of();
    return taken;
  }

  /** Returns whether a jump keeps the steps from getting anywhere. */
  public boolean isStuck() {
    return creeps >= MOST_CREEPS;
  }

  private boolean confirms(double[] otherSide, double gap) {
    test.suspect();
    sides = test.sides(line.here(), gap, otherSide);
    return !sides.isEmpty();
  }
}
