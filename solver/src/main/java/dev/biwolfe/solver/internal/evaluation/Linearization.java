package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Vertex;

/**
 * What a method knows when it chooses a step.
 *
 * @param point the iterate
 * @param gradient the estimate of the gradient there
 * @param cost that gradient, as oracles take it
 * @param fwVertex the vertex of the set that minimizes it
 * @param gap the Frank-Wolfe gap
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the run's arrays.
public record Linearization(
    double[] point, double[] gradient, Cost cost, Vertex fwVertex, double gap) {
  /** Loads a gradient into the cost, and calls the set's oracle on it. */
  public static Linearization of(FeasibleSet set, Cost cost, double[] point, double[] gradient) {
    cost.load(gradient);
    return towards(set.minimize(cost), cost, point, gradient);
  }

  /**
   * Takes another vertex than the oracle's. Its gap is a lower bound, and the cost is not loaded.
   */
  public static Linearization towards(Vertex vertex, Cost cost, double[] point, double[] gradient) {
    double gap =
        Math.max(0, Math.min(Double.MAX_VALUE, EvaluatedPoint.gap(gradient, point, vertex)));
    return new Linearization(point, gradient, cost, vertex, gap);
  }

  /** Returns how fast the objective falls on the way from a vertex through the iterate. */
  public double awayGap(Vertex vertex) {
    return -EvaluatedPoint.gap(gradient, point, vertex);
  }
}
