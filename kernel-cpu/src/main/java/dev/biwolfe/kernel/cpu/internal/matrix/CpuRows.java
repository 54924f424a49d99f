package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.RowKernels;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/** The row kernels, each in one pass. */
public final class CpuRows implements RowKernels {
  private final CpuContext context;
  private final Workers.Task sharing = this::shareRows;
  private final Workers.Task summing = this::sumRows;
  private final Workers.Task scaling = this::scaleRows;
  private CpuMatrix in;
  private CpuMatrix out;
  private int squarings;
  private double floor;
  private double[] factors = {};

  public CpuRows(CpuContext context) {
    this.context = context;
    in = out = context.none;
  }

  @Override
  public void toShares(Matrix scores, int squarings, double floor, Matrix shares) {
    in = context.own(scores);
    out = context.ownLike(shares, scores);
    this.squarings = squarings;
    this.floor = floor;
    context.workers.run(sharing, in.rows(), 4L * in.stride());
  }

  private void shareRows(Chunk rows) {
    for (int row = rows.from; row < rows.to; row++) {
      shareRow(in.data(), out.data(), in.at(row), in.at(row) + in.columns());
    }
  }

  private void shareRow(double[] scores, double[] shares, int from, int to) {
    // Positive doubles order as their bits do. With those bits, no step below needs a branch.
    long bits = 0;
    for (int at = from; at != to; at++) {
      bits = Math.max(bits, Double.doubleToRawLongBits(scores[at]));
    }
    double highest = Double.longBitsToDouble(bits);
    if (!(highest > floor)) {
      Arrays.fill(shares, from, to, 0);
      return;
    }
    double half = 0.5 / highest;
    double total = 0;
    for (int at = from; at != to; at++) {
      double odds = half * (scores[at] + Math.abs(scores[at]));
      for (int left = squarings; left != 0; left--) {
        odds *= odds;
      }
      shares[at] = odds;
      total += odds;
    }
    double inverse = 1 / total;
    for (int at = from; at != to; at++) {
      shares[at] *= inverse;
    }
  }

  @Override
  public double[] columnSums(Matrix x) {
    in = context.own(x);
    context.workers.run(summing, in.rows(), in.stride(), in.columns());
    double[] sums = new double[in.columns()];
    Arrays.setAll(sums, context.workers::total);
    return sums;
  }

  private void sumRows(Chunk rows) {
    double[] values = in.data();
    double[] sums = rows.scratch(in.columns());
    Arrays.fill(sums, 0, in.columns(), 0);
    for (int row = rows.from; row < rows.to; row++) {
      for (int at = in.at(row), column = 0; column != in.columns(); column++) {
        sums[column] += values[at + column];
      }
    }
    System.arraycopy(sums, 0, rows.results, rows.resultsAt, in.columns());
  }

  @Override
  public void scaleColumns(double[] factors, Matrix x) {
    out = context.own(x);
    if (factors.length != x.columns()) {
      throw new IllegalArgumentException(
          factors.length + " factors for " + x.columns() + " columns");
    }
    this.factors = factors;
    context.workers.run(scaling, out.rows(), out.stride());
  }

  private void scaleRows(Chunk rows) {
    double[] values = out.data();
    for (int row = rows.from; row < rows.to; row++) {
      for (int at = out.at(row), column = 0; column != factors.length; column++) {
        values[at + column] *= factors[column];
      }
    }
  }
}
