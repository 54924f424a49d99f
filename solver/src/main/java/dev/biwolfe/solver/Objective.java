package dev.biwolfe.solver;

import dev.biwolfe.kernel.Backend;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * A differentiable function to minimize.
 *
 * <p>The solver asks for a gradient only at the point of its latest call of {@link #value}, so the
 * two can share their work. A point must not be changed or kept.
 */
public interface Objective {
  /** Returns the value at a point. */
  double value(double[] point);

  /** Writes the gradient at a point. The solver passes an array of zeros. */
  void gradient(double[] point, double[] gradient);

  /** Writes the gradient at a point and returns the value there. */
  default double evaluate(double[] point, double[] gradient) {
    double value = value(point);
    gradient(point, gradient);
    return value;
  }

  /**
   * Returns whether the objective is known to have no kink. The solver then spares the evaluations
   * that look for one.
   */
  default boolean isSmooth() {
    return false;
  }

  /** Returns the backend that this objective computes on, if any. The oracles then share it. */
  default Optional<Backend> backend() {
    return Optional.empty();
  }

  /** Returns the objective with this value, and a gradient that fills its second argument. */
  static Objective of(ToDoubleFunction<double[]> value, BiConsumer<double[], double[]> gradient) {
    return new Objective() {
      @Override
      public double value(double[] point) {
        return value.applyAsDouble(point);
      }

      @Override
      public void gradient(double[] point, double[] out) {
        gradient.accept(point, out);
      }
    };
  }
}
