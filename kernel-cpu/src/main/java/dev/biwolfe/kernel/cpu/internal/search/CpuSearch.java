package dev.biwolfe.kernel.cpu.internal.search;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.cpu.internal.loops.FlatLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** Searches that skip, a vector at a time, over entries that cannot beat the best so far. */
public final class CpuSearch implements SearchKernels {
  private static final int SAMPLE = 2048;

  private final CpuContext context;
  private final FlatLoops flat;
  private final Workers.Task minimizing = this::argminOfChunk;
  private final SmallestValues kept = new SmallestValues();
  private final BracketedSelection bracketed;
  private final double[] sample = new double[SAMPLE];

  private CpuMatrix values;
  private int offset;

  public CpuSearch(CpuContext context) {
    this.context = context;
    flat = context.loops.flat();
    bracketed = new BracketedSelection(context.workers, context.loops.marks());
    values = context.none;
  }

  @Override
  public int argmin(Matrix values, int from, int to) {
    this.values = context.own(values);
    Operands.requireRange(values, from, to, 1);
    offset = ORIGIN + from;
    Workers workers = context.workers;
    workers.run(minimizing, to - from, 1, 1);
    double[] data = this.values.data();
    int best = offset;
    for (int chunk = 0; chunk < workers.chunks(); chunk++) {
      int candidate = (int) workers.result(chunk, 0);
      if (number(data, candidate) < data[best]) {
        best = candidate;
      }
    }
    return best - ORIGIN;
  }

  /** Reports the place of the chunk's first NaN, or else of its smallest entry. */
  private void argminOfChunk(Chunk chunk) {
    double[] data = values.data();
    int end = offset + chunk.to;
    int best = offset + chunk.from;
    while (!Double.isNaN(data[best])) {
      int next = flat.firstBelow(data[best], data, best + 1, end);
      if (next == end) {
        break;
      }
      best = next;
    }
    chunk.report(best);
  }

  @Override
  public int argmax(Matrix values, Matrix mask, int from, int to) {
    double[] data = context.own(values).data();
    double[] allowed = context.ownLike(mask, values).data();
    Operands.requireRange(values, from, to, 0);
    int best = -1;
    for (int i = ORIGIN + from; i < ORIGIN + to; i++) {
      double value = number(data, i);
      double weight = number(allowed, i);
      // Few values beat the best so far, so the processor predicts this test and not the mask's.
      if ((best < 0 || value > data[best]) && weight > 0) {
        best = i;
      }
    }
    return best < 0 ? -1 : best - ORIGIN;
  }

  @Override
  public int[] smallest(Matrix values, int from, int to, int count) {
    double[] data = context.own(values).data();
    Operands.requireRange(values, from, to, count);
    if (BracketedSelection.pays(to - from, count)) {
      int[] places = bracketed.smallest(data, ORIGIN + from, to - from, count);
      if (places != null) {
        for (int i = 0; i < count; i++) {
          places[i] += from;
        }
        return places;
      }
    }
    kept.reset(count, to - from);
    if (count > 0 && to - from >= 16 * SAMPLE) {
      kept.admitOnlyBelow(likelyBound(data, ORIGIN + from, to - from, count));
      offer(data, ORIGIN + from, ORIGIN + to);
      if (kept.isComplete()) {
        return kept.indices();
      }
      kept.reset(count, to - from);
    }
    offer(data, ORIGIN + from, ORIGIN + to);
    return kept.indices();
  }

  /** Guesses, from an even sample, a value that a few more than {@code count} entries are below. */
  private double likelyBound(double[] data, int start, int length, int count) {
    int spacing = length / SAMPLE;
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = number(data, start + i * spacing);
    }
    double expected = (double) count * SAMPLE / length;
    int rank = (int) Math.min(SAMPLE - 1, expected + 4 * Math.sqrt(expected) + 4);
    return Math.nextUp(Ranks.select(sample, SAMPLE, rank));
  }

  private void offer(double[] data, int start, int end) {
    for (int i = start; i < end; i++) {
      if (kept.hasBound()) {
        i = flat.firstBelow(kept.bound(), data, i, end);
      }
      if (i < end) {
        kept.offer(i - ORIGIN, number(data, i));
      }
    }
  }

  private static double number(double[] data, int at) {
    if (Double.isNaN(data[at])) {
      throw new ArithmeticException("entry " + (at - ORIGIN) + " is NaN");
    }
    return data[at];
  }
}
