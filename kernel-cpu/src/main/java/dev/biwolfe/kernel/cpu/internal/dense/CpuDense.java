package dev.biwolfe.kernel.cpu.internal.dense;

import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.loss.SoftmaxBatch;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.table.CpuTable;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Map;
import java.util.WeakHashMap;

/** The dense kernels. A product copies its left factor into a table, whose loops it then uses. */
public final class CpuDense implements DenseKernels {
  /** What a transcendental function costs, in array entries touched. */
  private static final int WORK = 8;

  private final CpuContext context;
  private final Transcendentals functions;
  private final Workers.Task transposing = this::transposeRows;
  private final Workers.Task takingLog1p = this::log1pOfRows;
  private final Workers.Task takingExpm1 = this::expm1OfRows;
  private final Workers.Task summingPowers = this::logSumExpOfRows;
  private final Workers.Task maximizing = this::maximaOfRows;

  /** The table of each matrix that has been a left factor. It lives as long as the matrix. */
  private final Map<CpuMatrix, Copy> copies = new WeakHashMap<>();

  private CpuMatrix in;
  private CpuMatrix out;

  private record Copy(TableData.Dense data, Table table) {}

  public CpuDense(CpuContext context) {
    this.context = context;
    functions = context.loops.functions();
    in = out = context.none;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix out) {
    Operands.requireSeparate(out, a);
    asTable(context.own(a)).multiply(b, out);
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix out) {
    Operands.requireSeparate(out, a);
    asTable(context.own(a)).multiplyTransposed(b, out);
  }

  private Table asTable(CpuMatrix a) {
    Copy copy = copies.get(a);
    if (copy == null) {
      double[] values = HeapArrays.doubles((long) a.rows() * a.columns(), "a copy of a factor");
      TableData.Dense data = new TableData.Dense(a.rows(), a.columns(), values);
      copy = new Copy(data, CpuTable.of(context, data));
      copies.put(a, copy);
    }
    a.download(copy.data().values());
    return copy.table();
  }

  @Override
  public void transpose(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    in = context.own(x);
    this.out = context.own(out, x.columns(), x.rows());
    context.workers.run(transposing, out.rows(), 2L * out.columns());
  }

  /** Writes eight rows at a time, so that each cache line of the input is read once. */
  private void transposeRows(Chunk rows) {
    for (int first = rows.from; first < rows.to; first += 8) {
      int end = Math.min(first + 8, rows.to);
      for (int column = 0; column < out.columns(); column++) {
        for (int row = first; row < end; row++) {
          out.data()[out.at(row) + column] = in.data()[in.at(column) + row];
        }
      }
    }
  }

  @Override
  public void copyEntries(Matrix x, int from, Matrix out, int at, int count) {
    Operands.requireSeparate(out, x);
    Operands.requireEntries(x, from, count);
    Operands.requireEntries(out, at, count);
    CpuMatrix source = context.own(x);
    CpuMatrix target = context.own(out);
    for (int done = 0; done < count; ) {
      int run = Math.min(count - done, Math.min(run(source, from + done), run(target, at + done)));
      System.arraycopy(
          source.data(), place(source, from + done), target.data(), place(target, at + done), run);
      done += run;
    }
  }

  /** Returns how many entries follow each other from this one on, with no padding between. */
  private static int run(CpuMatrix matrix, int entry) {
    return matrix.stride() == matrix.columns()
        ? Integer.MAX_VALUE
        : matrix.columns() - entry % matrix.columns();
  }

  private static int place(CpuMatrix matrix, int entry) {
    return matrix.at(entry / matrix.columns()) + entry % matrix.columns();
  }

  @Override
  public void log1p(Matrix x) {
    out = context.own(x);
    context.workers.run(takingLog1p, out.rows(), (long) WORK * out.stride());
  }

  @Override
  public void expm1(Matrix x) {
    out = context.own(x);
    context.workers.run(takingExpm1, out.rows(), (long) WORK * out.stride());
  }

  // Both functions map 0 to 0, and so keep the padding.

  private void log1pOfRows(Chunk rows) {
    functions.log1p(out.data(), out.at(rows.from), out.at(rows.to));
  }

  private void expm1OfRows(Chunk rows) {
    functions.expm1(out.data(), out.at(rows.from), out.at(rows.to));
  }

  @Override
  public void logSumExp(Matrix scores, Matrix out) {
    Operands.requireSeparate(out, scores);
    in = context.own(scores);
    this.out = context.own(out, in.rows(), 1);
    context.workers.run(summingPowers, in.rows(), (long) WORK * in.stride());
  }

  @Override
  public void rowMaxima(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    in = context.own(x);
    this.out = context.own(out, in.rows(), 1);
    context.workers.run(maximizing, in.rows(), in.stride());
  }

  private void maximaOfRows(Chunk rows) {
    for (int row = rows.from; row < rows.to; row++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int at = in.at(row); at < in.at(row) + in.columns(); at++) {
        largest = Math.max(largest, in.data()[at]);
      }
      out.data()[out.at(row)] = largest;
    }
  }

  private void logSumExpOfRows(Chunk rows) {
    double[] batch = rows.scratch(SoftmaxBatch.length(in.columns()));
    for (int from = rows.from; from < rows.to; from += SoftmaxBatch.ROWS) {
      int count = Math.min(SoftmaxBatch.ROWS, rows.to - from);
      SoftmaxBatch.fill(functions, in.data(), in.at(from), in.stride(), count, in.columns(), batch);
      for (int i = 0; i < count; i++) {
        out.data()[out.at(from + i)] =
            batch[SoftmaxBatch.LARGEST + i] + Math.log(batch[SoftmaxBatch.SUMS + i]);
      }
    }
  }
}
