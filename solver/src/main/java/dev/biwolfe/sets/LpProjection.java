package dev.biwolfe.sets;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;

/**
 * Projects onto the unit sphere of a p-norm from outside. Each absolute value t of the nearest
 * point solves {@code t + λ t^(p - 1) = |z|}, with one λ for all. Both equations are solved by
 * Newton's method in logarithms, in which they are convex or nearly linear for any p.
 */
final class LpProjection {
  private static final double SOLVED = 1e-14;
  private static final int MOST_STEPS = 100;

  private LpProjection() {}

  static double[] onto(double[] point, double p) {
    double[] logs = Arrays.stream(point).map(z -> Math.log(Math.abs(z))).toArray();
    double[] nearest = new double[point.length];
    // λ is at most the dual norm of the point, which it reaches far from the ball.
    double high = Math.log(Vectors.norm(point, p / (p - 1)));
    double low = high - 750;
    double logMultiplier = high;
    for (int step = 0; step < MOST_STEPS; step++) {
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < logs.length; i++) {
        if (point[i] != 0) {
          double log = logOfEntry(logs[i], logMultiplier, p);
          double kept = Math.min(1, Math.exp(log - logs[i]));
          double power = Math.exp(p * log);
          nearest[i] = point[i] * kept;
          sum += power;
          slope += p * power * (1 - kept) / (kept + (p - 1) * (1 - kept));
        }
      }
      if (Math.abs(sum - 1) <= p * SOLVED || high - low <= SOLVED) {
        break;
      }
      low = sum > 1 ? logMultiplier : low;
      high = sum > 1 ? high : logMultiplier;
      double newton = logMultiplier + Math.log(sum) * sum / slope;
      logMultiplier = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return nearest;
  }

  /** Starts where one term alone meets the equation, and so descends to the root from above. */
  private static double logOfEntry(double logTarget, double logMultiplier, double p) {
    double log = Math.min(logTarget, (logTarget - logMultiplier) / (p - 1));
    double change = 1;
    for (int step = 0; step < MOST_STEPS && change > SOLVED * Math.max(1, Math.abs(log)); step++) {
      double own = Math.exp(log - logTarget);
      double pull = Math.exp(logMultiplier + (p - 1) * log - logTarget);
      change = Math.log(own + pull) * (own + pull) / (own + (p - 1) * pull);
      log -= change;
    }
    return log;
  }
}
