package dev.biwolfe.solver.internal.variant;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.Move;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a quadratic model over a set by projections. Each step is the best in the plane of the
 * projected gradient and the last step, so on a face that stays, it is one of conjugate gradients.
 */
final class ModelMinimum {
  /** The model is solved once its projected gradient has shrunk by this factor. */
  private static final double SOLVED = 1e-3;

  /** The steps times the coordinates that a model may take, and the limits on its steps. */
  private static final int WORK = 30_000;

  private static final int FEWEST_STEPS = 20;
  private static final int MOST_STEPS = 200;

  /** A step or a fall within this share of another is the same but for rounding. */
  private static final double SAME = 1e-6;

  /** A step to a target, and its product with the model's Hessian. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Leg(double[] target, double[] way, double[] change, double curvature) {}

  private final Geometry geometry;
  private final SecantModel hessian;
  private final double[] start;
  private final double[] gradient;
  private final double[] scratch;
  private double[] point;

  private ModelMinimum(Geometry geometry, SecantModel hessian, Linearization here) {
    this.geometry = geometry;
    this.hessian = hessian;
    start = here.point();
    point = start;
    scratch = new double[start.length];
    gradient = here.gradient().clone();
  }

  /** Returns the move from the iterate to the model's minimum. */
  static Move from(Linearization here, SecantModel hessian, Geometry geometry) {
    return new ModelMinimum(geometry, hessian, here).descend();
  }

  private Move descend() {
    double length = 1 / hessian.curvature();
    double first = 0;
    Leg last = null;
    for (int k = 0; k < Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / point.length)); k++) {
      Leg plain = leg(geometry.descend(point, gradient, length, scratch).orElse(point));
      // Across the face, the gradient is large and the steps are rounding. This has no such part.
      double[] pull = new double[point.length];
      for (int i = 0; i < pull.length; i++) {
        pull[i] = plain.way[i] / (length * geometry.squaredUnits()[i]);
      }
      double slope = dot(pull, plain.way);
      first = k == 0 ? slope / length : first;
      if (!(plain.curvature > 0) || slope / length <= SOLVED * SOLVED * first) {
        break;
      }
      Leg wide = leg(geometry.projector().project(inPlane(plain, last, pull, slope)));
      double wideSize = Math.min(1, -dot(gradient, wide.way) / wide.curvature);
      double size = Math.min(1, Math.max(slope, -dot(gradient, plain.way)) / plain.curvature);
      boolean better = wideSize > 0 && fall(wide, wideSize) >= (1 - SAME) * fall(plain, size);
      last = better ? wide : plain;
      advance(last, better ? wideSize : size);
      length *= slope / plain.curvature;
    }
    double[] way = Vectors.plus(point, -1, start);
    hessian.multiply(way, scratch);
    return new ModelMove(way, point, dot(way, scratch));
  }

  /** A whole step lands on its target exactly, with the target's zeros and bounds. */
  private void advance(Leg leg, double size) {
    boolean whole = size > 1 - SAME;
    point = whole ? leg.target : Vectors.plus(point, size, leg.way);
    Vectors.addTo(gradient, whole ? 1 : size, leg.change);
  }

  /** Returns the model's minimum in the plane of two steps, which may lie outside the set. */
  private double[] inPlane(Leg plain, @Nullable Leg last, double[] pull, double slope) {
    if (last != null) {
      double cross = dot(plain.way, last.change);
      double determinant = plain.curvature * last.curvature - cross * cross;
      double lastSlope = dot(pull, last.way);
      if (determinant > 1e-12 * plain.curvature * last.curvature) {
        double[] moved =
            Vectors.plus(
                point, (slope * last.curvature - lastSlope * cross) / determinant, plain.way);
        Vectors.addTo(moved, (lastSlope * plain.curvature - slope * cross) / determinant, last.way);
        return moved;
      }
    }
    return Vectors.plus(point, slope / plain.curvature, plain.way);
  }

  private double fall(Leg leg, double size) {
    return size * (-dot(gradient, leg.way) - size * leg.curvature / 2);
  }

  private Leg leg(double[] target) {
    double[] way = Vectors.plus(target, -1, point);
    double[] change = new double[way.length];
    hessian.multiply(way, change);
    return new Leg(target, way, change, dot(way, change));
  }
}
