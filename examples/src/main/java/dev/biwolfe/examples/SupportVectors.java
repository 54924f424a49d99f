package dev.biwolfe.examples;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.LowerTerm;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * Tunes the cost C of a linear support vector machine. Its hinge loss has kinks, so the lower
 * problem is its dual: a quadratic on the box from 0 to C.
 */
public final class SupportVectors {
  private static final int ROWS = 200;

  public static void main(String[] args) {
    Random random = new Random(1);
    try (Tape tape = Tape.open()) {
      Expression dual = tape.state("dual", ROWS);
      Expression cost = tape.point("log C", 1).exp();
      Expression w = signedRows(tape, ROWS, random).transpose().matmul(dual);
      Expression lower = w.squaredNorm().dividedBy(2).minus(dual.sum());
      Expression upper = signedRows(tape, 1000, random).matmul(w).negate().softplus().mean();

      BilevelObjective objective =
          Hypergradient.cg().of(tape.minimization(upper, lower, LowerTerm.box(dual, 0, cost)));
      Result result = FrankWolfe.defaults().minimize(objective, Sets.box(1, -6, 3));

      System.out.println(result);
      System.out.printf(
          Locale.ROOT,
          "C = %.2f, with %d support vectors%n",
          cost.value(result.point())[0],
          Arrays.stream(objective.state(result.point())).filter(weight -> weight > 0).count());
    }
  }

  /** Returns rows of two Gaussian classes, each times its label of 1 or -1. */
  private static Expression signedRows(Tape tape, int count, Random random) {
    double[][] rows = new double[count][20];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> 0.3 + random.nextGaussian()));
    return tape.constant(rows);
  }
}
