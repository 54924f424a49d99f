package dev.biwolfe.bench;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.bench.SampleTables.Clusters;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.Distiller;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** One cold hypergradient of the distillation model, with weight on 50 rows. */
@SuppressWarnings("NullAway.Init")
public class DistillHypergradient extends OnBackend {
  private static final int BUDGET = 50;

  @Param({"50000", "500000"})
  public int rows;

  @Param("280")
  public int features;

  @Param("2")
  public int classes;

  /** The model's hand-written derivatives, or those that a tape derives from its two losses. */
  @Param({"written", "derived"})
  public String derivatives;

  private BilevelObjective objective;
  private double[][] points;
  private int calls;

  @Override
  void load() {
    Clusters table = SampleTables.clusters(rows, features, classes);
    Clusters training = table.rows(rows / 5, rows);
    Clusters validation = table.rows(0, rows / 5);
    Distiller distiller = Distiller.of(BUDGET).withValidation(validation.samples());
    BilevelProblem problem =
        derivatives.equals("written")
            ? distiller.open(device, training.samples()).problem()
            : recorded(training, validation, distiller.regularization());
    objective = Hypergradient.cg().withTolerance(1e-8).withWarmStart(false).of(problem);
    points = new double[2][problem.dimension()];
    for (int row = 0; row < 2 * BUDGET; row++) {
      points[row % 2][row] = 1;
    }
  }

  private BilevelProblem recorded(Clusters training, Clusters validation, double ridge) {
    Tape tape = Tape.on(device);
    Expression w = tape.state("model", features + 1, classes);
    Expression weights = tape.point("weights", training.labels().length);
    Expression scores = tape.constant(encoded(training, training)).matmul(w);
    Expression fit = scores.crossEntropy(training.labels(), weights).dividedBy(BUDGET);
    Expression heldOut = tape.constant(encoded(validation, training)).matmul(w);
    return tape.minimization(
        heldOut.crossEntropy(validation.labels()).mean(),
        fit.plus(w.squaredNorm().times(ridge / 2)));
  }

  /** Standardizes the columns by the training rows and adds an intercept, as the model does. */
  private double[][] encoded(Clusters table, Clusters training) {
    double[][] encoded = new double[table.labels().length][features + 1];
    for (int feature = 0; feature < features; feature++) {
      int j = feature;
      double[] column = Arrays.stream(training.features()).mapToDouble(row -> row[j]).toArray();
      double mean = Arrays.stream(column).average().orElseThrow();
      double variance =
          Arrays.stream(column).map(t -> Math.pow(t - mean, 2)).average().orElseThrow();
      for (int row = 0; row < encoded.length; row++) {
        encoded[row][j] = (table.features()[row][j] - mean) / Math.sqrt(variance);
        encoded[row][features] = 1;
      }
    }
    return encoded;
  }

  @Benchmark
  public double[] evaluate() {
    double[] point = points[calls++ % 2];
    double[] gradient = new double[point.length];
    objective.evaluate(point, gradient);
    return gradient;
  }
}
