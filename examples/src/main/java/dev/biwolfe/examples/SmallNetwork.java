package dev.biwolfe.examples;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * Tunes the weight decay of a network with one hidden layer. Its loss is not convex, so the answer
 * belongs to the local minimum that the random start leads to.
 */
public final class SmallNetwork {
  private static final int HIDDEN = 8;

  public static void main(String[] args) {
    Random random = new Random(1);
    try (Tape tape = Tape.open()) {
      Expression first = tape.state("first layer", normal(tape, 2, HIDDEN, random));
      Expression second = tape.state("second layer", normal(tape, HIDDEN, 1, random));
      Expression decay = tape.point("log decay", 1).exp();
      IntFunction<Expression> errorOnNewRows =
          count -> {
            Expression inputs = normal(tape, count, 2, random);
            Expression targets =
                inputs.rowSums().map(Math::sin).plus(normal(tape, count, 1, random).times(0.3));
            return inputs.matmul(first).tanh().matmul(second).minus(targets).square().mean();
          };
      Expression training =
          errorOnNewRows
              .apply(60)
              .plus(first.squaredNorm().plus(second.squaredNorm()).times(decay));

      BilevelObjective objective =
          Hypergradient.cg().of(tape.minimization(errorOnNewRows.apply(1000), training));
      Result result = FrankWolfe.defaults().minimize(objective, Sets.box(1, -9, -1));

      System.out.println(result);
      System.out.printf(
          Locale.ROOT,
          "decay %.4f, error %.2f%n",
          decay.value(result.point())[0],
          result.objective());
    }
  }

  private static Expression normal(Tape tape, int rows, int columns, Random random) {
    double[] values =
        DoubleStream.generate(random::nextGaussian).limit((long) rows * columns).toArray();
    return tape.constant(values).reshape(rows, columns);
  }
}
