package dev.biwolfe.kernel.cpu.internal.loss;

import static dev.biwolfe.kernel.cpu.internal.loss.SoftmaxBatch.LARGEST;
import static dev.biwolfe.kernel.cpu.internal.loss.SoftmaxBatch.SUMS;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** The losses. Those with a softmax take their rows in {@linkplain SoftmaxBatch batches}. */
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
    double[] batch = rows.scratch(SoftmaxBatch.length(in.columns()));
    double total = 0;
    for (int from = rows.from; from < rows.to; from += SoftmaxBatch.ROWS) {
      total += crossEntropyOfBatch(from, Math.min(SoftmaxBatch.ROWS, rows.to - from), batch);
    }
    rows.report(total);
  }

  private double crossEntropyOfBatch(int from, int count, double[] batch) {
    SoftmaxBatch.fill(functions, in.data(), in.at(from), in.stride(), count, in.columns(), batch);
    double total = 0;
    for (int i = 0, row = from; i < count; i++, row++) {
      double own = in.data()[in.at(row) + label(targets.data()[targets.at(row)], in.columns())];
      total += weight(row) * (Math.log(batch[SUMS + i]) + (batch[LARGEST + i] - own));
      batch[SUMS + i] = weight(row) / batch[SUMS + i];
    }
    SoftmaxBatch.writeScaled(batch, from, count, out);
    for (int row = from; row < from + count; row++) {
      out.data()[out.at(row) + (int) targets.data()[targets.at(row)]] -= weight(row);
    }
    return total;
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
    double[] batch = rows.scratch(SoftmaxBatch.length(in.columns()));
    for (int from = rows.from; from < rows.to; from += SoftmaxBatch.ROWS) {
      int count = Math.min(SoftmaxBatch.ROWS, rows.to - from);
      SoftmaxBatch.fill(functions, in.data(), in.at(from), in.stride(), count, in.columns(), batch);
      for (int i = 0; i < count; i++) {
        batch[SUMS + i] = 1 / batch[SUMS + i];
      }
      SoftmaxBatch.writeScaled(batch, from, count, out);
    }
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

  /** Returns a target as a class. */
  public static int label(double target, int classes) {
    int label = (int) target;
    if (label != target || label < 0 || label >= classes) {
      throw new IllegalArgumentException(target + " is not one of " + classes + " classes");
    }
    return label;
  }
}
