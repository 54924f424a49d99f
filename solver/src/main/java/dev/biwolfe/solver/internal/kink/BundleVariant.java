package dev.biwolfe.solver.internal.kink;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.Line;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import dev.biwolfe.solver.internal.variant.ModelMove;
import dev.biwolfe.solver.internal.variant.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/**
 * The proximal bundle method, which takes over once a kink is confirmed. Steps along one gradient
 * jam there. This method follows a crease down, and recognizes a minimum by gradients from its
 * sides that cancel.
 */
public final class BundleVariant implements Variant {
  /** The share of the model's fall that a step must deliver. */
  private static final double SUFFICIENT = 0.1;

  /** The method ends after this many evaluations that gain too little, and no digit of the gap. */
  private static final int PATIENCE = 25;

  /** Too little is the tolerance, or this share of all that the run has gained. */
  private static final double LITTLE = 1e-3;

  private final Line line;
  private final Bundle bundle;
  private final DoubleSupplier tolerance;
  private final double startValue;

  /** The iterate's value, and the least combined gap so far, before an evaluation. */
  private record Standing(double value, double gap) {}

  private final List<Standing> history = new ArrayList<>();
  private double leastGap = Double.POSITIVE_INFINITY;
  private double stiffness;
  private OptionalDouble combinedGap = OptionalDouble.empty();

  /**
   * Begins at the line's iterate, which has this gap.
   *
   * @param sides the points beside the kink
   * @param startValue the objective at the run's start
   */
  public BundleVariant(
      FeasibleSet set,
      Line line,
      double gap,
      List<EvaluatedPoint> sides,
      DoubleSupplier tolerance,
      double startValue) {
    this.line = line;
    this.tolerance = tolerance;
    this.startValue = startValue;
    stiffness = 100 * gap / Math.pow(set.diameter(), 2);
    bundle = new Bundle(set, stiffness / 300);
    bundle.add(line.here());
    sides.forEach(bundle::add);
  }

  /** Returns the gap of the combined gradients, once the method has ended. */
  public OptionalDouble combinedGap() {
    return combinedGap;
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    EvaluatedPoint center = line.here();
    while (true) {
      Bundle.Minimum minimum = bundle.minimize(center, stiffness, here.cost());
      leastGap = Math.min(leastGap, minimum.gap());
      if (minimum.gap() <= tolerance.getAsDouble() || hasLeveledOff(center.value)) {
        combinedGap = OptionalDouble.of(minimum.gap());
        return Optional.empty();
      }
      history.add(new Standing(center.value, leastGap));
      Step step =
          new Step(
              new ModelMove(Vectors.plus(minimum.point(), -1, center.point), minimum.point(), 0),
              1);
      Optional<EvaluatedPoint> trial = line.evaluate(step);
      trial.ifPresent(bundle::add);
      double fall = trial.map(it -> center.value - it.value).orElse(Double.NEGATIVE_INFINITY);
      if (fall > 0 && fall >= SUFFICIENT * minimum.fall()) {
        stiffness /= fall > minimum.fall() / 2 ? 3 : 1;
        return Optional.of(step);
      }
      // A plane that says little about the center shows that the step went too far.
      stiffness *= trial.isEmpty() || bundle.error(trial.get(), center) > minimum.fall() ? 2 : 1;
    }
  }

  private boolean hasLeveledOff(double value) {
    if (history.size() < PATIENCE) {
      return false;
    }
    Standing earlier = history.get(history.size() - PATIENCE);
    return leastGap >= earlier.gap / 10
        && earlier.value - value
            <= Math.max(tolerance.getAsDouble(), LITTLE * (startValue - value));
  }
}
