package dev.biwolfe.sets;

/**
 * A polytope whose vertices are corners of the box of its coordinate bounds. The smallest face that
 * holds a point shows in that point's coordinates, so a method can do without an active set.
 */
public interface BoxedPolytope extends Polytope {
  /** Returns a vertex of the greatest cost on the smallest face that holds the point. */
  Vertex maximizeOnFace(Cost cost, double[] point);

  /**
   * Returns the longest feasible step along a vertex less a vertex of the point's face. It is
   * infinite for a direction of zeros.
   */
  default double maxStep(double[] point, double[] direction) {
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      if (direction[i] != 0) {
        double bound = direction[i] > 0 ? upperBound(i) : lowerBound(i);
        step = Math.min(step, (bound - point[i]) / direction[i]);
      }
    }
    return step;
  }
}
