package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.search.Move;
import java.util.Arrays;

/**
 * The move to the minimum of a quadratic model over the set.
 *
 * @param way the direction, which may have more digits than the difference of the two points
 * @param modelDescent see {@link Move#modelDescent}
 * @param guessed whether the model's curvature is a guess, which a few failed trials refute
 * @param mayRise see {@link Move#mayRise}
 */
@SuppressWarnings("ArrayRecordComponent") // Two moves on the same arrays are the same.
public record ModelMove(
    double[] way, double[] minimum, double modelDescent, boolean guessed, boolean mayRise)
    implements Move {
  public ModelMove(double[] way, double[] minimum, double modelDescent) {
    this(way, minimum, modelDescent, false, false);
  }

  @Override
  public int mostTrials() {
    return guessed ? 3 : Move.super.mostTrials();
  }

  @Override
  public boolean isLearned() {
    return !guessed;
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
