package dev.biwolfe.bench;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.Hypergradient;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One cold hypergradient of a softmax classifier that is written as expressions. The first half of
 * the table trains it, and the second validates it. bench/peers/torch_tuning.py has the same
 * problems.
 */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 5, time = 1)
public class TuningHypergradient extends OnBackend {
  private static final double RIDGE = 0.01;

  /** A ridge penalty for each feature, or a weight for each row, of which all or a tenth count. */
  @Param({"ridge", "cleaning", "sparse-cleaning"})
  public String problem;

  /** A table's shape or file. */
  @Param("10000x784")
  public String table;

  /** A file for the gradient, to compare with a peer's. */
  @Param("")
  public String out;

  private BilevelObjective objective;
  private double[] point;

  @Override
  void load() {
    Tape tape = Tape.on(device);
    Expression rows = tape.constant(SampleTables.of(table));
    int[] labels = SampleTables.labels(table, rows.shape().rows());
    int half = labels.length / 2;
    int classes = Arrays.stream(labels).max().orElseThrow() + 1;
    Expression w = tape.state("model", rows.shape().columns(), classes);
    Expression losses = rows.rows(0, half).matmul(w).crossEntropy(Arrays.copyOf(labels, half));
    Expression upper =
        rows.rows(half, labels.length)
            .matmul(w)
            .crossEntropy(Arrays.copyOfRange(labels, half, labels.length))
            .mean();
    Expression lower =
        problem.equals("ridge")
            ? losses
                .mean()
                .plus(
                    w.square().times(tape.point("penalties", w.shape().rows())).sum().times(RIDGE))
            : losses.times(tape.point("weights", half)).mean().plus(w.squaredNorm().times(RIDGE));
    BilevelProblem recorded = tape.minimization(upper, lower);
    objective = Hypergradient.cg().withTolerance(1e-8).withWarmStart(false).of(recorded);
    int spacing = problem.equals("sparse-cleaning") ? 10 : 1;
    point =
        IntStream.range(0, recorded.dimension())
            .mapToDouble(i -> i % spacing == 0 ? 0.6 + 0.4 * Math.sin(i) : 0)
            .toArray();
    export(out, this::evaluate);
  }

  @Benchmark
  public double[] evaluate() {
    double[] gradient = new double[point.length];
    objective.evaluate(point, gradient);
    return gradient;
  }
}
