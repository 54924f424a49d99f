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
import java.util.Random;

/** Tunes the penalty of a Lasso. Only the first two features matter. */
public final class Lasso {
  private static final int FEATURES = 12;

  public static void main(String[] args) {
    Random random = new Random(1);
    try (Tape tape = Tape.open()) {
      Expression w = tape.state("weights", FEATURES);
      Expression penalty = tape.point("log penalty", 1).exp();
      Expression training = error(tape, w, 40, random);
      Expression validation = error(tape, w, 1000, random);

      BilevelObjective objective =
          Hypergradient.cg().of(tape.minimization(validation, training, LowerTerm.l1(w, penalty)));
      Result result = FrankWolfe.defaults().minimize(objective, Sets.box(1, -6, 0));

      System.out.println(result);
      System.out.printf("penalty %.3f%n", penalty.value(result.point())[0]);
      Arrays.stream(objective.state(result.point())).forEach(t -> System.out.printf("%.3f%n", t));
    }
  }

  /** Returns half the mean squared error of w on new rows. */
  static Expression error(Tape tape, Expression w, int count, Random random) {
    double[][] rows = new double[count][w.shape().rows()];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    double[] targets =
        Arrays.stream(rows)
            .mapToDouble(row -> 2 * row[0] - row[1] + random.nextGaussian())
            .toArray();
    return tape.constant(rows).matmul(w).minus(tape.constant(targets)).square().mean().dividedBy(2);
  }
}
