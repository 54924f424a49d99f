package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.sets.FeasibleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** The estimate of the gradient's Lipschitz constant in the experiments of Palmieri et al. */
public final class SampledLipschitz {
  private static final int SAMPLES = 10;

  private SampledLipschitz() {}

  /**
   * Returns the largest ratio of the change of the gradient to the change of the point, over all
   * pairs of ten sampled points. It is a lower bound. When time is up, fewer points have to do.
   */
  public static double estimate(
      Evaluator evaluator, FeasibleSet set, RandomGenerator random, BooleanSupplier timeIsUp) {
    List<EvaluatedPoint> samples = new ArrayList<>();
    double largest = 0;
    while (samples.size() < 2 || (samples.size() < SAMPLES && !timeIsUp.getAsBoolean())) {
      EvaluatedPoint sample = new EvaluatedPoint(set.dimension());
      System.arraycopy(set.sample(random), 0, sample.point, 0, set.dimension());
      sample.value = evaluator.value(sample.point);
      evaluator.gradient(sample.point, sample.gradient);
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
