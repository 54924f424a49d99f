package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.search.Move;
import java.util.Arrays;

/**
 * The move to the minimum of a quadratic model over the set.
 *
 * @param way the direction, which may have more digits than the difference of the two points
 * @param guessed whether the model's curvature is a guess, which a few failed trials refute
 */
@SuppressWarnings("ArrayRecordComponent") // Two moves on the same arrays are the same.
public record ModelMove(double[] way, double[] minimum, boolean guessed) implements Move {
  public ModelMove(double[] way, double[] minimum) {
    this(way, minimum, false);
  }

  @Override
  public int mostTrials() {
    return guessed ? 3 : Move.super.mostTrials();
  }

  @Override
  public double cap() {
    return 1;
  }

  @Override
  public boolean endsAtEstimatedMinimum() {
    return true;
  }

  @Override
  public void direction(double[] from, double[] out) {
    System.arraycopy(way, 0, out, 0, way.length);
  }

  @Override
  public void reach(double[] from, double[] along, double step, double[] point) {
    Arrays.setAll(point, i -> step == 1 ? minimum[i] : from[i] + step * along[i]);
  }

  @Override
  public StepKind take(double step) {
    return StepKind.MODEL;
  }
}
