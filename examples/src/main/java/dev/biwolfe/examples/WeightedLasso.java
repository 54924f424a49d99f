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
 * Tunes a Lasso's penalty for each of 100 features, on 60 rows. Only the first two features matter.
 */
public final class WeightedLasso {
  private static final int FEATURES = 100;

  public static void main(String[] args) {
    Random random = new Random(1);
    try (Tape tape = Tape.open()) {
      Expression w = tape.state("weights", FEATURES);
      Expression penalties = tape.point("log penalties", FEATURES).exp();
      Expression training = Lasso.error(tape, w, 60, random);
      Expression validation = Lasso.error(tape, w, 1000, random);

      BilevelObjective objective =
          Hypergradient.cg()
              .of(tape.minimization(validation, training, LowerTerm.l1(w, penalties)));
      Result result =
          FrankWolfe.defaults().withTolerance(1e-4).minimize(objective, Sets.box(FEATURES, -4, 0));

      double[] weights = objective.state(result.point());
      System.out.println(result);
      System.out.printf(
          Locale.ROOT,
          "weights %.1f and %.1f, and at most %.2f elsewhere%n",
          weights[0],
          weights[1],
          Arrays.stream(weights).skip(2).map(Math::abs).max().orElseThrow());
    }
  }
}
