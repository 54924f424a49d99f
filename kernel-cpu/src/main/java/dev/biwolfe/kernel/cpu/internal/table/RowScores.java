package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.loss.CpuLosses;
import dev.biwolfe.kernel.cpu.internal.loss.SoftmaxBatch;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;

/** The step from the products of rows with w and u, side by side, to the rows' scores. */
final class RowScores {
  private final Transcendentals functions;

  private double factor;
  private Loss loss = Loss.SQUARED;
  private int classes;
  private CpuMatrix targets;
  private CpuMatrix scores;

  RowScores(CpuContext context) {
    functions = context.loops.functions();
    targets = scores = context.none;
  }

  void bind(double factor, Loss loss, int classes, CpuMatrix targets, CpuMatrix scores) {
    this.factor = factor;
    this.loss = loss;
    this.classes = classes;
    this.targets = targets;
    this.scores = scores;
  }

  /** Returns how much {@link #add} overwrites at the start of the thread's working array. */
  int scratchLength() {
    return SoftmaxBatch.length(classes);
  }

  /** Adds to the scores of the rows whose products start at an index. */
  void add(Chunk rows, double[] products, int at, int stride) {
    if (loss == Loss.SQUARED) {
      for (int row = rows.from, i = at; row < rows.to; row++, i += stride) {
        double residual = products[i] - targets.data()[targets.at(row)];
        scores.data()[scores.at(row)] += factor * residual * products[i + 1];
      }
      return;
    }
    double[] batch = rows.scratch(scratchLength());
    for (int from = rows.from; from < rows.to; from += SoftmaxBatch.ROWS) {
      int count = Math.min(SoftmaxBatch.ROWS, rows.to - from);
      int first = at + (from - rows.from) * stride;
      SoftmaxBatch.fill(functions, products, first, stride, count, classes, batch);
      addBatch(from, count, batch, products, first + classes, stride);
    }
  }

  private void addBatch(int from, int count, double[] batch, double[] slopes, int at, int stride) {
    for (int i = 0, row = from, along = at; i < count; i++, row++, along += stride) {
      double own = slopes[along + CpuLosses.label(targets.data()[targets.at(row)], classes)];
      double excess = 0;
      for (int c = 0; c < classes; c++) {
        excess += batch[SoftmaxBatch.powers(c) + i] * (slopes[along + c] - own);
      }
      scores.data()[scores.at(row)] += factor * excess / batch[SoftmaxBatch.SUMS + i];
    }
  }
}
