package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.sets.FeasibleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** The estimate of the gradient's Lipschitz constant in the experiments of Palmieri et al. */
public final class SampledLipschitz {
  private static final int SAMPLES = 10;

  /** A point without a gradient is drawn again, up to this many draws in all. */
  private static final int MOST_DRAWS = 100;

  private SampledLipschitz() {}

  /**
   * Returns the largest ratio of the change of the gradient to the change of the point, over all
   * pairs of ten sampled points. It is a lower bound. When time is up, fewer points have to do.
   */
  public static double estimate(
      Evaluator evaluator, FeasibleSet set, RandomGenerator random, BooleanSupplier timeIsUp) {
    List<EvaluatedPoint> samples = new ArrayList<>();
    double largest = 0;
    for (int drawn = 0; drawn < MOST_DRAWS && samples.size() < SAMPLES; drawn++) {
      if (samples.size() >= 2 && timeIsUp.getAsBoolean()) {
        break;
      }
      EvaluatedPoint sample = evaluator.ifDefined(set.sample(random)).orElse(null);
      if (sample == null) {
        continue;
      }
      for (EvaluatedPoint other : samples) {
        double apart = distance(sample.point, other.point);
        if (apart > 0) {
          largest = Math.max(largest, distance(sample.gradient, other.gradient) / apart);
        }
      }
      samples.add(sample);
    }
    return largest;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }
}
