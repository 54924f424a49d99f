package dev.biwolfe.solver.internal.search;

import dev.biwolfe.sets.FeasibleSet;
import java.util.Arrays;

/** The range of each coordinate over a set, read once. */
public final class CoordinateBounds {
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private final double[] lower;
  private final double[] upper;

  public CoordinateBounds(FeasibleSet set) {
    lower = new double[set.dimension()];
    upper = new double[set.dimension()];
    Arrays.setAll(lower, set::lowerBound);
    Arrays.setAll(upper, set::upperBound);
  }

  /** Puts each coordinate that is past a bound, or short of it by rounding, exactly on it. */
  void snap(double[] point) {
    for (int i = 0; i < point.length; i++) {
      double rounding = ROUNDING * Math.abs(point[i]);
      if (point[i] - rounding <= lower[i]) {
        point[i] = lower[i];
      } else if (point[i] + rounding >= upper[i]) {
        point[i] = upper[i];
      }
    }
  }
}
