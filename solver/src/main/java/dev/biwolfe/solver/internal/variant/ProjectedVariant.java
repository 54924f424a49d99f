package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The default on a large set, or one whose projection is costly: the model has one curvature for
 * all directions, so its minimum is a projection. A Frank-Wolfe step brings one coordinate to its
 * bound at most, or adds 1 to a rank. This step changes any number, and lowers ranks too.
 */
final class ProjectedVariant implements Variant {
  /**
   * Of the two curvatures of Barzilai and Borwein, the larger is safer where they differ by this.
   * Not so on a curved set, where much of the gradient's change points out of it.
   */
  private static final double DISAGREEMENT = 2;

  private final Geometry geometry;

  /** The Frank-Wolfe method that steps in where a projection gives no descent. */
  private final Variant fallback;

  private double[] point = {};
  private final double[] gradient;
  private final double[] way;

  /** The curvature along the latest step, or NaN before the first. */
  private double curvature = Double.NaN;

  ProjectedVariant(Geometry geometry, Variant fallback) {
    this.geometry = geometry;
    this.fallback = fallback;
    gradient = new double[geometry.set().dimension()];
    way = new double[gradient.length];
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    observe(here);
    // A wrong first guess is given up soon, unless the vertices are too far away to step towards.
    boolean guessed = Double.isNaN(curvature) && geometry.set().diameter() < Geometry.UNBOUNDED;
    if (Double.isNaN(curvature)) {
      curvature = firstCurvature(here);
    }
    return Optional.of(curvature)
        .filter(positive -> positive > 0)
        .flatMap(positive -> geometry.descend(point, gradient, 1 / positive, way))
        .or(() -> Optional.of(here.fwVertex().toArray(point.length)))
        .flatMap(
            target -> {
              Arrays.setAll(way, i -> target[i] - point[i]);
              double descent =
                  curvature
                      * IntStream.range(0, way.length)
                          .mapToDouble(i -> way[i] * way[i] / geometry.squaredUnits()[i])
                          .sum();
              return search.along(
                  new ModelMove(way, target, descent, guessed, geometry.isCostly()));
            })
        .or(() -> fallback.step(here, search));
  }

  @Override
  public Optional<Vertex> knownVertex(double[] gradient, double lastGap) {
    return geometry.projector().cheapVertex(gradient).map(Vertex::of);
  }

  /**
   * Guesses the curvature at which crossing the set would just undo the gap, or where many
   * coordinates have far to go, the one at which the vertex is the best point of its line. So each
   * with a steep slope can reach its bound at once.
   */
  private double firstCurvature(Linearization here) {
    double[] vertex = here.fwVertex().toArray(point.length);
    double fall = 0;
    double squares = 0;
    for (int i = 0; i < point.length; i++) {
      double unit = Math.sqrt(geometry.squaredUnits()[i]);
      double way = Math.max(-1, Math.min(1, (vertex[i] - point[i]) / unit));
      fall -= gradient[i] * way * unit;
      squares += way * way;
    }
    return fall / (squares < 2 ? 1 : squares);
  }

  private void observe(Linearization here) {
    double[] squaredUnits = geometry.squaredUnits();
    double steps = 0;
    double mixed = 0;
    double changes = 0;
    for (int i = 0; i < point.length; i++) {
      double step = here.point()[i] - point[i];
      double change = here.gradient()[i] - gradient[i];
      if (step != 0) {
        steps += step * step / squaredUnits[i];
        mixed += step * change;
        changes += change * change * squaredUnits[i];
      }
    }
    if (steps > 0) {
      boolean disagree =
          !geometry.isCostly() && mixed > 0 && changes / mixed > DISAGREEMENT * mixed / steps;
      curvature = disagree ? changes / mixed : mixed / steps;
    }
    point = point.length == 0 ? new double[squaredUnits.length] : point;
    System.arraycopy(here.point(), 0, point, 0, point.length);
    System.arraycopy(here.gradient(), 0, gradient, 0, point.length);
  }
}
