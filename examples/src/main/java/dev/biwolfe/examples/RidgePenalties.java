package dev.biwolfe.examples;

import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import java.util.Arrays;
import java.util.Random;

/** Tunes a ridge penalty for each feature of a regression. Only the first two features matter. */
public final class RidgePenalties {
  public static void main(String[] args) {
    var random = new Random(1);
    double[][] rows = new double[500][8];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    var targets = Arrays.stream(rows).mapToDouble(r -> 2 * r[0] - r[1] + random.nextGaussian());

    try (var tape = Tape.open()) {
      var w = tape.state("weights", 8);
      var penalties = tape.point("log penalties", 8).exp();
      var errors = tape.constant(rows).matmul(w).minus(tape.constant(targets.toArray())).square();
      var training = errors.rows(0, 20).mean().plus(penalties.dot(w.square()));
      var validation = errors.rows(20, 500).mean();

      var objective = Hypergradient.cg().of(tape.minimization(validation, training));
      var result = FrankWolfe.defaults().minimize(objective, Sets.box(8, -4, 2));
      System.out.println(result);
      Arrays.stream(penalties.value(result.point())).forEach(p -> System.out.printf("%.3f%n", p));
    }
  }
}
