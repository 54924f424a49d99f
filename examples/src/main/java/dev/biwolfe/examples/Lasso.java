package dev.biwolfe.examples;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.Arrays;
import java.util.Random;

/**
 * Tunes the penalty of a lasso. Its loss is not smooth, so the lower problem is the fixed point of
 * a proximal gradient step. Only the first two features matter.
 */
public final class Lasso {
  private static final int FEATURES = 12;

  /** Below the reciprocal of the training error's largest curvature, so that the map contracts. */
  private static final double STEP = 0.2;

  public static void main(String[] args) {
    Random random = new Random(1);
    try (Tape tape = Tape.open()) {
      Expression w = tape.state("weights", FEATURES);
      Expression penalty = tape.point("log penalty", 1).exp();
      Expression training = error(tape, w, 40, random);
      Expression validation = error(tape, w, 1000, random);
      Expression step =
          w.minus(training.gradient(w).times(STEP)).softThreshold(penalty.times(STEP));

      BilevelObjective objective = Hypergradient.aid().of(tape.fixedPoint(validation, step));
      Result result = FrankWolfe.defaults().minimize(objective, Sets.box(1, -6, 0));
      System.out.println(result);
      System.out.printf("penalty %.3f%n", penalty.value(result.point())[0]);
      Arrays.stream(objective.state(result.point())).forEach(t -> System.out.printf("%.3f%n", t));
    }
  }

  /** Returns half the mean squared error of w on new rows. */
  private static Expression error(Tape tape, Expression w, int count, Random random) {
    double[][] rows = new double[count][FEATURES];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    double[] targets =
        Arrays.stream(rows)
            .mapToDouble(row -> 2 * row[0] - row[1] + random.nextGaussian())
            .toArray();
    return tape.constant(rows).matmul(w).minus(tape.constant(targets)).square().mean().dividedBy(2);
  }
}
