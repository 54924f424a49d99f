package dev.biwolfe.bilevel;

import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small bilevel problems for tests. */
public final class Problems {
  private Problems() {}

  /**
   * Φ(w, x) = q S w + (I - q S) x, where S shifts the coordinates round by one, and E is half the
   * squared distance to a target. So w(x) = x, and the hypergradient is x less the target.
   */
  public static class Shift implements ArrayProblem.FixedPoint {
    private final double q;
    private final double[] target;
    private final int n;

    public Shift(double q, double... target) {
      this.q = q;
      this.target = target;
      n = target.length;
    }

    @Override
    public double[] initialState() {
      return new double[n];
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      return IntStream.range(0, n).mapToDouble(i -> Math.pow(w[i] - target[i], 2)).sum() / 2;
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> w[i] - target[i]);
    }

    @Override
    public void map(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> x[i] + q * (w[(i + 1) % n] - x[(i + 1) % n]));
    }

    @Override
    public void mapStateProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> q * u[(i + n - 1) % n]);
    }

    @Override
    public void mapOuterProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> u[i] - q * u[(i + n - 1) % n]);
    }
  }

  /**
   * Logistic regression on random rows, with a ridge penalty x for each feature, and an upper loss
   * that also depends on x directly.
   */
  static class Logistic implements ArrayProblem.Minimization {
    private final double[][] rows;
    private final double[] target;
    private final int n;

    Logistic(int features, Random random) {
      n = features;
      rows =
          Stream.generate(() -> random.doubles(n, -0.8, 1.2).toArray())
              .limit(2L * n)
              .toArray(double[][]::new);
      target = random.doubles(n, 0, 0.8).toArray();
    }

    @Override
    public double[] initialState() {
      return IntStream.range(0, n).mapToDouble(i -> 0.01 * i).toArray();
    }

    @Override
    public double upperLoss(double[] w, double[] x) {
      return IntStream.range(0, n)
          .mapToDouble(i -> Math.pow(w[i] - target[i], 2) / 2 + x[i] * x[i] / 50)
          .sum();
    }

    @Override
    public void upperGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> w[i] - target[i]);
    }

    @Override
    public void upperOuterGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> x[i] / 25);
    }

    @Override
    public OptionalDouble lowerLoss(double[] w, double[] x) {
      return OptionalDouble.of(
          Stream.of(rows).mapToDouble(row -> Math.log1p(Math.exp(-dot(row, w)))).sum()
              + IntStream.range(0, n).mapToDouble(i -> x[i] * w[i] * w[i] / 2).sum());
    }

    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> x[i] * w[i]);
      for (double[] row : rows) {
        add(out, -miss(row, w), row);
      }
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> x[i] * u[i]);
      for (double[] row : rows) {
        double miss = miss(row, w);
        add(out, miss * (1 - miss) * dot(row, u), row);
      }
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      Arrays.setAll(out, i -> w[i] * u[i]);
    }

    private static double miss(double[] row, double[] w) {
      return 1 / (1 + Math.exp(dot(row, w)));
    }

    private static void add(double[] out, double factor, double[] row) {
      for (int i = 0; i < out.length; i++) {
        out[i] += factor * row[i];
      }
    }

    private static double dot(double[] a, double[] b) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }
  }

  /** Returns an estimator's hypergradient at a point. */
  public static double[] gradient(Hypergradient estimator, ArrayProblem problem, double... x) {
    try (BilevelObjective objective = estimator.of(problem)) {
      double[] gradient = new double[x.length];
      objective.evaluate(x, gradient);
      return gradient;
    }
  }

  static Result solve(
      FrankWolfe solver, Hypergradient estimator, ArrayProblem problem, FeasibleSet set) {
    try (BilevelObjective objective = estimator.of(problem)) {
      return solver.minimize(objective, set);
    }
  }
}
