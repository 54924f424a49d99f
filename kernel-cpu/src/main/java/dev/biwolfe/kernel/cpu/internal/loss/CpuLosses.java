package dev.biwolfe.kernel.cpu.internal.loss;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** The losses. A softmax takes the exponentials of many rows in one vectorized sweep. */
public final class CpuLosses implements LossKernels {
  /** What a score costs, in array entries touched. */
  private static final int WORK = 8;

  private final CpuContext context;
  private final Transcendentals functions;
  private final Workers.Task crossEntropy = this::crossEntropyOfRows;
  private final Workers.Task squaredError = this::squaredErrorOfRows;
  private final Workers.Task normalizing = this::softmaxOfRows;
  private final Workers.Task curving = this::curveRows;

  private CpuMatrix in;
  private CpuMatrix targets;
  private CpuMatrix weights;
  private CpuMatrix out;

  public CpuLosses(CpuContext context) {
    this.context = context;
    functions = context.loops.functions();
    in = targets = weights = out = context.none;
  }

  @Override
  public double evaluate(
      Loss loss, Matrix scores, Matrix targets, Matrix weights, Matrix gradient) {
    bind(scores, gradient);
    this.targets = context.own(targets, in.rows(), 1);
    this.weights = context.own(weights, in.rows(), 1);
    Operands.requireColumns(loss, in.columns());
    Operands.requireSeparate(gradient, targets);
    Operands.requireSeparate(gradient, weights);
    Workers.Task task = loss == Loss.SQUARED ? squaredError : crossEntropy;
    context.workers.run(task, in.rows(), (long) WORK * in.stride(), 1);
    return context.workers.total(0);
  }

  @Override
  public void softmax(Matrix scores, Matrix probabilities) {
    bind(scores, probabilities);
    context.workers.run(normalizing, in.rows(), (long) WORK * in.stride());
  }

  @Override
  public void softmaxCurvature(Matrix probabilities, Matrix weights, Matrix directions) {
    bind(probabilities, directions);
    this.weights = context.own(weights, in.rows(), 1);
    Operands.requireSeparate(directions, probabilities);
    Operands.requireSeparate(directions, weights);
    context.workers.run(curving, in.rows(), 2L * in.stride());
  }

  private void bind(Matrix in, Matrix out) {
    this.in = context.own(in);
    this.out = context.ownLike(out, in);
  }

  private void crossEntropyOfRows(Chunk rows) {
    double[] data = out.data();
    int classes = out.columns();
    double total = 0;
    for (int row = rows.from; row < rows.to; row++) {
      lower(in.data(), in.at(row), data, in.at(row), classes);
      int label = label(targets.data()[targets.at(row)], classes);
      total -= weight(row) * data[out.at(row) + label];
    }
    functions.exp(data, out.at(rows.from), out.at(rows.to));
    for (int row = rows.from; row < rows.to; row++) {
      double weight = weight(row);
      total += weight * Math.log(scaleToSum(weight, data, out.at(row), classes));
      data[out.at(row) + (int) targets.data()[targets.at(row)]] -= weight;
    }
    out.clearPadding(rows.from, rows.to);
    rows.report(total);
  }

  private void squaredErrorOfRows(Chunk rows) {
    double total = 0;
    for (int row = rows.from; row < rows.to; row++) {
      double residual = in.data()[in.at(row)] - targets.data()[targets.at(row)];
      out.data()[out.at(row)] = weight(row) * residual;
      total += weight(row) * residual * residual;
    }
    rows.report(total / 2);
  }

  private void softmaxOfRows(Chunk rows) {
    double[] data = out.data();
    for (int row = rows.from; row < rows.to; row++) {
      lower(in.data(), in.at(row), data, in.at(row), in.columns());
    }
    functions.exp(data, out.at(rows.from), out.at(rows.to));
    for (int row = rows.from; row < rows.to; row++) {
      scaleToSum(1, data, out.at(row), out.columns());
    }
    out.clearPadding(rows.from, rows.to);
  }

  private void curveRows(Chunk rows) {
    double[] p = in.data();
    double[] z = out.data();
    for (int row = rows.from; row < rows.to; row++) {
      int from = in.at(row);
      int to = from + in.columns();
      double mean = 0;
      for (int i = from; i < to; i++) {
        mean += p[i] * z[i];
      }
      double weight = weight(row);
      for (int i = from; i < to; i++) {
        z[i] = weight * p[i] * (z[i] - mean);
      }
    }
  }

  private double weight(int row) {
    return weights.data()[weights.at(row)];
  }

  /** Copies a row of scores less their maximum, so that no exponential overflows. */
  public static void lower(double[] scores, int scoresAt, double[] out, int outAt, int classes) {
    double largest = scores[scoresAt];
    for (int c = 1; c < classes; c++) {
      largest = Math.max(largest, scores[scoresAt + c]);
    }
    for (int c = 0; c < classes; c++) {
      out[outAt + c] = scores[scoresAt + c] - largest;
    }
  }

  /** Returns a target as a class. */
  public static int label(double target, int classes) {
    int label = (int) target;
    if (label != target || label < 0 || label >= classes) {
      throw new IllegalArgumentException(target + " is not one of " + classes + " classes");
    }
    return label;
  }

  /** Scales a row to this sum, and returns the sum that it had. */
  private static double scaleToSum(double wanted, double[] data, int at, int classes) {
    double sum = 0;
    for (int i = at; i < at + classes; i++) {
      sum += data[i];
    }
    double factor = wanted / sum;
    for (int i = at; i < at + classes; i++) {
      data[i] *= factor;
    }
    return sum;
  }
}
