package dev.biwolfe.kernel.cpu.internal.cg;

import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.loops.FlatLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** The conjugate gradient updates. */
public final class CpuCg implements CgKernels {
  /** The entries of r that stay in the first-level cache from their update to their sums. */
  private static final int BLOCK = 1024;

  private final CpuContext context;
  private final FlatLoops flat;
  private final Workers.Task advancing = this::advanceRows;
  private final Workers.Task redirecting = this::redirectRows;

  private double factor;
  private CpuMatrix p;
  private CpuMatrix q;
  private CpuMatrix m;
  private CpuMatrix x;
  private CpuMatrix r;

  public CpuCg(CpuContext context) {
    this.context = context;
    flat = context.loops.flat();
    p = q = m = x = r = context.none;
  }

  @Override
  public void advance(
      double step, Matrix p, Matrix q, Matrix m, Matrix x, Matrix r, double[] sums) {
    bind(step, m, r, p);
    this.q = context.ownLike(q, p);
    this.x = context.ownLike(x, p);
    Operands.requireSeparate(q, p);
    Operands.requireSeparate(q, r);
    Operands.requireSeparate(x, p);
    Operands.requireSeparate(x, q);
    Operands.requireSeparate(x, r);
    Operands.requireSeparate(x, m);
    if (sums.length < 2) {
      throw new IllegalArgumentException("the array needs room for two sums");
    }
    context.workers.run(advancing, p.rows(), 2L * this.p.stride(), 2);
    sums[0] = context.workers.total(0);
    sums[1] = context.workers.total(1);
  }

  @Override
  public void redirect(double momentum, Matrix m, Matrix r, Matrix p) {
    bind(momentum, m, r, p);
    context.workers.run(redirecting, p.rows(), this.p.stride());
  }

  private void bind(double factor, Matrix m, Matrix r, Matrix p) {
    this.factor = factor;
    this.p = context.own(p);
    this.r = context.ownLike(r, p);
    this.m = context.own(m, p.rows(), 1);
    Operands.requireSeparate(p, r);
    Operands.requireSeparate(m, p);
    Operands.requireSeparate(m, r);
  }

  private void advanceRows(Chunk rows) {
    double squares = 0;
    double weighted = 0;
    int blockRows = Math.max(1, BLOCK / r.stride());
    for (int first = rows.from; first < rows.to; first += blockRows) {
      int last = Math.min(first + blockRows, rows.to);
      int from = r.at(first);
      int to = r.at(last);
      flat.combine(factor, p.data(), 1, x.data(), x.data(), from, to);
      flat.combine(-factor, q.data(), 1, r.data(), r.data(), from, to);
      squares += flat.dot(r.data(), r.data(), from, to);
      weighted += flat.weightedSquares(m.data(), r.data(), r.stride(), first, last);
    }
    rows.report(squares, weighted);
  }

  private void redirectRows(Chunk rows) {
    flat.redirect(factor, m.data(), r.data(), p.data(), p.stride(), rows.from, rows.to);
  }
}
