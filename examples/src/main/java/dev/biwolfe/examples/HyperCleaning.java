package dev.biwolfe.examples;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds wrong labels. It weighs the training rows so that their classifier does best on rows whose
 * labels are trusted, and the rows that end with little weight are the suspects.
 */
public final class HyperCleaning {
  private static final int ROWS = 300;
  private static final int WRONG = 60;
  private static final int FEATURES = 10;
  private static final int CLASSES = 3;

  public static void main(String[] args) {
    Random random = new Random(1);
    int[] truth = random.ints(ROWS, 0, CLASSES).toArray();
    int[] given =
        IntStream.range(0, ROWS).map(i -> (truth[i] + (i < WRONG ? 1 : 0)) % CLASSES).toArray();
    int[] trusted = random.ints(ROWS, 0, CLASSES).toArray();

    try (Tape tape = Tape.open()) {
      Expression w = tape.state("weights", FEATURES, CLASSES);
      Expression bias = tape.state("bias", 1, CLASSES);
      Expression trust = tape.point("trust in each row", ROWS);
      Expression scores = tape.constant(rowsOf(truth, random)).matmul(w).plus(bias);
      Expression ridge = w.squaredNorm().plus(bias.squaredNorm()).times(0.01);
      Expression training = scores.crossEntropy(given, trust).dividedBy(ROWS).plus(ridge);
      Expression validation =
          tape.constant(rowsOf(trusted, random)).matmul(w).plus(bias).crossEntropy(trusted).mean();

      // The set keeps the weight of four rows in five.
      var objective = Hypergradient.cg().of(tape.minimization(validation, training));
      Result result =
          FrankWolfe.defaults().minimize(objective, Sets.cappedSimplex(ROWS, 4 * ROWS / 5));
      int[] suspects = IntStream.range(0, ROWS).filter(i -> result.point()[i] < 0.5).toArray();
      long found = Arrays.stream(suspects).filter(i -> given[i] != truth[i]).count();
      System.out.println(result);
      System.out.printf(
          "%d of %d wrong labels are among %d suspects%n", found, WRONG, suspects.length);
    }
  }

  /** Returns noisy rows, in each of which the feature of its class stands out. */
  private static double[][] rowsOf(int[] classes, Random random) {
    double[][] rows = new double[classes.length][FEATURES];
    for (int i = 0; i < rows.length; i++) {
      Arrays.setAll(rows[i], j -> random.nextGaussian());
      rows[i][classes[i]] += 3;
    }
    return rows;
  }
}
