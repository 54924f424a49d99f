package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Has the JIT compile the vector loops of a graph's solve, by running them on a few rows. Until C2
 * has compiled one, it is a hundred times slower than a plain loop, which on real data wastes a
 * second.
 */
public final class WarmUp {
  private static final int ROWS = 16;

  /** The compiler gets a pause after each round, and the last rounds call compiled code. */
  private static final int ROUNDS = 40;

  private static final int WIDEST = 48;
  private static final int CALLS = 25;
  private static final long PAUSE_NANOS = 5_000_000;

  private WarmUp() {}

  /**
   * Runs the loops for about a fifth of a second.
   *
   * @param matrices allocates a matrix with so many rows and columns
   */
  public static void run(
      InnerLoops loops, BiFunction<Integer, Integer, PaddedRows> matrices, int... widths) {
    SparseLayout layout =
        new SparseLayout(
            ROWS,
            ROWS,
            ROWS,
            visitor -> IntStream.range(0, ROWS).forEach(k -> visitor.entry(k / 2, k, 0)));
    List<Runnable> calls = new ArrayList<>();
    for (int width : widths) {
      // Wider blocks repeat the same panels.
      int columns = Math.max(2, width > WIDEST ? WIDEST / 2 + width % (WIDEST / 2) : width);
      calls.add(
          products(loops, layout, matrices.apply(ROWS, columns), matrices.apply(ROWS, columns)));
    }
    calls.add(others(loops, layout, matrices.apply(ROWS, 8), matrices.apply(ROWS, 8)));
    for (int round = 0; round < ROUNDS; round++) {
      for (int call = 0; call < CALLS; call++) {
        calls.forEach(Runnable::run);
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private static Runnable products(
      InnerLoops loops, SparseLayout layout, PaddedRows x, PaddedRows out) {
    float[] block = new float[2 * x.data().length];
    double[] weights = new double[ROWS];
    return () -> {
      if (loops.sparse().gainsFromSingle(x.stride())) {
        loops.sparse().accumulateSingle(layout, block, 0, ROWS, x.stride(), block, block);
      }
      loops.sparse().accumulate(layout, weights, 0, ROWS, 1, x, out);
    };
  }

  private static Runnable others(
      InnerLoops loops, SparseLayout layout, PaddedRows x, PaddedRows out) {
    float[] block = new float[2 * x.data().length];
    float[] diagonal = new float[ROWS];
    Arrays.fill(diagonal, 1);
    double[] in = x.data();
    double[] sums = out.data();
    double[] logits = new double[4 * 24];
    int end = x.at(ROWS);
    return () -> {
      FloatRows.completeProduct(diagonal, block, block, 8, 0, ROWS);
      FloatRows.advance(1, diagonal, block, block, 8, 0, ROWS, sums, 0);
      FloatRows.redirect(1, 1, diagonal, block, block, block, 8, 0, ROWS);
      loops.sparse().addDotsByTag(layout, 0, ROWS, 1, x, x, sums);
      loops.functions().expLessLargest(logits, 24, 2, 19);
      loops.flat().combine(1, in, 1, in, sums, ORIGIN, end - 1);
      loops.flat().dot(in, in, ORIGIN, end - 1);
      loops.flat().scaleRows(1, 1, in, in, sums, 8, 0, ROWS);
    };
  }
}
