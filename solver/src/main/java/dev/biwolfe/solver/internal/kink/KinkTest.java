package dev.biwolfe.solver.internal.kink;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Evaluator;
import dev.biwolfe.solver.internal.evaluation.InnerAccuracy;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Tells a kink from a sharp bend, between an iterate and a point beyond the minimum of its line. It
 * narrows the interval in which the slope changes sign. A smooth objective's change of slope
 * shrinks with the interval, and at a kink it stays.
 */
final class KinkTest {
  /** The share of the interval within which the slope must jump. */
  private static final double NARROW = 1e-4;

  /** A new point keeps this share of the interval from its ends. */
  private static final double MARGIN = 0.03;

  /**
   * How far above the tangents a value may lie, as a share of the jump times the interval. A
   * parabola has 1/8.
   */
  private static final double ABOVE_TANGENTS = 0.06;

  private static final double SHRUNK = 3;

  /** An evaluated point, with its place and its slope on the line. */
  private record End(EvaluatedPoint sample, double place, double slope) {
    double tangentAt(double other) {
      return sample.value + slope * (other - place);
    }
  }

  private final Evaluator evaluator;
  private final InnerAccuracy accuracy;

  /** The length of the last tested interval over the gap, or of the first that was offered. */
  private double lastLength = Double.NaN;

  private long lastEvaluations;

  KinkTest(Evaluator evaluator, InnerAccuracy accuracy) {
    this.evaluator = evaluator;
    this.accuracy = accuracy;
  }

  /**
   * Hears of a search that shows the signs of a kink. The next call then looks, unless one just
   * has.
   */
  void suspect() {
    if (evaluator.evaluations() >= lastEvaluations * 5 / 4) {
      lastLength = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns the points on the two sides of a kink, or nothing if it finds none. On a smooth
   * objective, steps shrink as the gap does. So it looks only each time that they have shrunk
   * several times more.
   */
  List<EvaluatedPoint> sides(EvaluatedPoint iterate, double gap, double[] otherSide) {
    double length = Vectors.largest(Vectors.plus(otherSide, -1, iterate.point)) / gap;
    lastLength = Double.isNaN(lastLength) ? length : lastLength;
    if (length > lastLength / SHRUNK || gap < accuracy.roundingOfSlopes() / NARROW) {
      return List.of();
    }
    lastLength = length;
    lastEvaluations = evaluator.evaluations();
    // One step mostly shows a smooth objective, and needs no tight solves.
    boolean smooth =
        accuracy.tolerance() > 0 && narrow(iterate, otherSide, 1 - MARGIN / 2).isEmpty();
    return smooth ? List.of() : accuracy.tightly(() -> narrow(iterate, otherSide, NARROW));
  }

  private List<EvaluatedPoint> narrow(EvaluatedPoint iterate, double[] to, double goal) {
    double[] from = iterate.point;
    double[] way = Vectors.plus(to, -1, from);
    DoubleFunction<Optional<End>> at =
        place ->
            (place == 0 && (accuracy.tolerance() == 0 || goal > NARROW)
                    ? Optional.of(iterate.copy())
                    : evaluator.ifDefined(place == 1 ? to : Vectors.plus(from, place, way)))
                .map(sample -> new End(sample, place, Vectors.dot(sample.gradient, way)));
    End right = at.apply(1).filter(end -> end.slope >= 0).orElse(null);
    End left = right == null ? null : at.apply(0).filter(end -> end.slope < 0).orElse(null);
    if (left == null || right == null) {
      return List.of();
    }
    double firstJump = right.slope - left.slope;
    for (double width = 1; width > goal; width = right.place - left.place) {
      double jump = right.slope - left.slope;
      double crossing = (left.sample.value - right.tangentAt(left.place)) / (jump * width);
      End middle =
          at.apply(left.place + width * Math.max(MARGIN, Math.min(1 - MARGIN, crossing)))
              .orElse(null);
      if (middle == null) {
        return List.of();
      }
      double expected = Math.max(left.tangentAt(middle.place), right.tangentAt(middle.place));
      double drift = Math.abs(middle.slope - (middle.slope < 0 ? left : right).slope);
      left = middle.slope < 0 ? middle : left;
      right = middle.slope < 0 ? right : middle;
      if (Math.abs(middle.sample.value - expected)
              > ABOVE_TANGENTS * jump * width + accuracy.valueNoise()
          || (width < MARGIN && drift > ABOVE_TANGENTS * jump)
          || right.slope - left.slope < firstJump * Math.sqrt(right.place - left.place)) {
        return List.of();
      }
    }
    return List.of(left.sample, right.sample);
  }
}
