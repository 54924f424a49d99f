package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Arrays;
import java.util.Optional;

/**
 * The default on a large set: the model has one curvature for all directions, so its minimum is a
 * projection. A Frank-Wolfe step brings one coordinate to its bound at most, and this step any
 * number. A set that cannot project gets decomposition-invariant steps.
 */
final class ProjectedVariant implements Variant {
  /**
   * Of the two curvatures of Barzilai and Borwein, the larger is safer where they differ by this.
   */
  private static final double DISAGREEMENT = 2;

  private final BoxedPolytope set;
  private final InvariantVariant invariant;

  /** Each coordinate is measured in its range, so that its unit does not count. */
  private final double[] squaredRanges;

  private double[] point = {};
  private double[] gradient = {};

  /** The curvature along the latest step, or NaN before the first. */
  private double curvature = Double.NaN;

  ProjectedVariant(BoxedPolytope set) {
    this.set = set;
    invariant = new InvariantVariant(set);
    squaredRanges = new double[set.dimension()];
    Arrays.setAll(squaredRanges, i -> Math.pow(set.upperBound(i) - set.lowerBound(i), 2));
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    observe(here);
    return toMinimum(here, search, /* guessed= */ false);
  }

  /**
   * Takes a first step, with the curvature at which crossing the whole set would just undo the gap.
   * So every coordinate with a slope of that order can reach its bound at once.
   */
  Optional<Step> firstStep(Linearization here, LineSearch search) {
    observe(here);
    curvature = here.gap();
    return toMinimum(here, search, /* guessed= */ true);
  }

  private Optional<Step> toMinimum(Linearization here, LineSearch search, boolean guessed) {
    return minimum(here)
        .flatMap(
            target -> {
              double[] way = new double[target.length];
              Arrays.setAll(way, i -> target[i] - point[i]);
              return search.along(new ModelMove(way, target, guessed));
            })
        .or(() -> invariant.step(here, search));
  }

  private Optional<double[]> minimum(Linearization here) {
    if (Double.isNaN(curvature)) {
      return Optional.empty();
    }
    double[] free = new double[point.length];
    Arrays.setAll(free, i -> point[i] - squaredRanges[i] * gradient[i] / curvature);
    boolean linear = curvature <= 0 || !Arrays.stream(free).allMatch(Double::isFinite);
    return linear ? Optional.of(here.fwVertex().toArray(point.length)) : set.project(free);
  }

  private void observe(Linearization here) {
    double steps = 0;
    double mixed = 0;
    double changes = 0;
    for (int i = 0; i < point.length; i++) {
      double step = here.point()[i] - point[i];
      double change = here.gradient()[i] - gradient[i];
      if (step != 0) {
        steps += step * step / squaredRanges[i];
        mixed += step * change;
        changes += change * change * squaredRanges[i];
      }
    }
    if (steps > 0) {
      boolean disagree = mixed > 0 && changes / mixed > DISAGREEMENT * mixed / steps;
      curvature = disagree ? changes / mixed : mixed / steps;
    }
    point = here.point().clone();
    gradient = here.gradient().clone();
  }
}
