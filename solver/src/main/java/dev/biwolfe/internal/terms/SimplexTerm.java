package dev.biwolfe.internal.terms;

import dev.biwolfe.internal.vectors.Projections;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Runs of entries that are 0 or more, each with a given sum. The parameters are those sums. */
public final class SimplexTerm extends Term {
  private final int width;
  private final boolean[] free;

  public SimplexTerm(String name, int from, int runs, int width) {
    super(name, from, runs * width, runs);
    this.width = width;
    free = new boolean[length];
  }

  @Override
  public void checkParameters() {
    for (double total : parameters) {
      requireParameter(
          total > 0 && Double.isFinite(total), "the sum of %s must be finite and positive", total);
    }
  }

  /** Keeps zeros at zero, as a warm start needs, unless a run has nothing else. */
  @Override
  public void admit(double[] w) {
    for (int run = 0; run < parameters.length; run++) {
      boolean empty = entries(run).noneMatch(i -> w[from + i] > 0);
      projectRun(run, w, i -> empty || w[from + i] > 0);
    }
  }

  @Override
  public double value(double[] w) {
    return 0;
  }

  /** An entry at zero is freed if its slope is at most the mean of the free ones. */
  @Override
  public void chooseFace(double[] w, double[] gradient) {
    for (int run = 0; run < parameters.length; run++) {
      var positive =
          entries(run)
              .filter(i -> w[from + i] > 0)
              .mapToDouble(i -> gradient[from + i])
              .summaryStatistics();
      for (double slope :
          entries(run)
              .filter(i -> w[from + i] <= 0)
              .mapToDouble(i -> gradient[from + i])
              .sorted()
              .toArray()) {
        if (slope <= positive.getAverage()) {
          positive.accept(slope);
        }
      }
      entries(run)
          .forEach(i -> free[i] = w[from + i] > 0 || gradient[from + i] <= positive.getAverage());
    }
    project(gradient);
  }

  @Override
  public void project(double[] vector) {
    for (int run = 0; run < parameters.length; run++) {
      double mean = freeMean(run, vector);
      entries(run).forEach(i -> vector[from + i] = free[i] ? vector[from + i] - mean : 0);
    }
  }

  @Override
  public void clip(double[] w) {
    for (int run = 0; run < parameters.length; run++) {
      projectRun(run, w, i -> free[i]);
    }
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public void addSlopes(double[] adjoint, double[] force) {
    for (int run = 0; run < parameters.length; run++) {
      slopes[run] += freeMean(run, force);
    }
  }

  /** Projects the chosen entries of a run on their simplex, and sets the others to zero. */
  private void projectRun(int run, double[] w, IntPredicate chosen) {
    double shift =
        Projections.shiftToSum(
            entries(run).filter(chosen).mapToDouble(i -> w[from + i]).toArray(), parameters[run]);
    entries(run).forEach(i -> w[from + i] = chosen.test(i) ? Math.max(0, w[from + i] - shift) : 0);
  }

  private double freeMean(int run, double[] vector) {
    double sum = 0;
    int count = 0;
    for (int i = run * width; i < (run + 1) * width; i++) {
      sum += free[i] ? vector[from + i] : 0;
      count += free[i] ? 1 : 0;
    }
    return sum / count;
  }

  private IntStream entries(int run) {
    return IntStream.range(run * width, (run + 1) * width);
  }
}
