package dev.biwolfe.bench;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.LowerTerm;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.Hypergradient;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Ten hypergradients of a Lasso with a penalty for each feature, at penalties that fall as they do
 * in tuning. The first solve is cold. The first half of the table trains, and the second validates.
 * bench/peers/sklearn_lasso.py has the same problem.
 */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 5, time = 1)
public class WeightedLasso extends OnBackend {
  private static final int POINTS = 10;

  /** A table's shape or file. */
  @Param("1000x2000")
  public String table;

  /** A file for the last gradient, to compare with a peer's. */
  @Param("")
  public String out;

  private BilevelProblem problem;

  @Override
  void load() {
    Tape tape = Tape.on(device);
    Expression rows = tape.constant(SampleTables.of(table));
    int count = rows.shape().rows();
    int width = rows.shape().columns();
    Expression truth =
        tape.constant(IntStream.range(0, width).mapToDouble(j -> 10.0 / (10 + j)).toArray());
    Expression targets = tape.constant(rows.matmul(truth).value());
    Expression w = tape.state("weights", width);
    BiFunction<Integer, Integer, Expression> error =
        (from, to) ->
            rows.rows(from, to)
                .matmul(w)
                .minus(targets.rows(from, to))
                .square()
                .mean()
                .dividedBy(2);
    problem =
        tape.minimization(
            error.apply(count / 2, count),
            error.apply(0, count / 2),
            LowerTerm.l1(w, tape.point("log penalties", width).exp()));
    export(out, this::evaluate);
  }

  @Benchmark
  public double[] evaluate() {
    double[] point = new double[problem.dimension()];
    double[] gradient = new double[point.length];
    try (BilevelObjective objective = Hypergradient.cg().withTolerance(1e-8).of(problem)) {
      for (int k = 0; k < POINTS; k++) {
        int step = k;
        Arrays.setAll(point, j -> -1 - 0.15 * step + 0.3 * Math.sin(j + 0.1 * step));
        objective.evaluate(point, gradient);
      }
    }
    return gradient;
  }
}
