package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.internal.graph.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;

/**
 * Has the JIT compile the vector loops of a solve, by running them on a few rows. Until C2 has
 * compiled one, it is a hundred times slower than a plain loop, which on real data wastes a second.
 */
public final class WarmUp {
  private static final int ROWS = 4;

  /** The compiler gets a pause after each round, and the last rounds call compiled code. */
  private static final int ROUNDS = 40;

  private static final int CALLS = 100;

  /** A table's kernels each run their loops many times. */
  private static final int TABLE_CALLS = 12;

  /** Neither is a multiple of a vector's length, so the loops' ends are compiled too. */
  private static final int TABLE_ROWS = 17;

  private static final int TABLE_COLUMNS = 11;
  private static final int MOST_OUTPUTS = 24;
  private static final long PAUSE_NANOS = 5_000_000;

  /** Wider blocks take the same loops. */
  private static final int WIDEST = 16;

  private WarmUp() {}

  /**
   * Runs a graph's loops for about a fifth of a second.
   *
   * @param matrices allocates a matrix with so many rows and columns
   */
  public static void graph(
      InnerLoops loops, BiFunction<Integer, Integer, PaddedRows> matrices, int... widths) {
    List<Runnable> calls = new ArrayList<>();
    Arrays.stream(widths)
        .map(width -> Math.max(2, Math.min(WIDEST, width)))
        .distinct()
        .forEach(c -> calls.add(calls(loops, matrices.apply(ROWS, c), matrices.apply(ROWS, c))));
    repeat(CALLS, () -> calls.forEach(Runnable::run));
  }

  /** Runs a table's loops likewise, on a backend that the caller then closes. */
  public static void table(Backend backend, int outputs) {
    int width = Math.max(1, Math.min(MOST_OUTPUTS, outputs));
    Loss loss = width == 1 ? Loss.SQUARED : Loss.CROSS_ENTROPY;
    Table table =
        backend.table(
            new TableData.Dense(TABLE_ROWS, TABLE_COLUMNS, new double[TABLE_ROWS * TABLE_COLUMNS]));
    Matrix model = backend.matrix(TABLE_COLUMNS, width);
    Matrix gradient = backend.matrix(TABLE_COLUMNS, width);
    Matrix scores = backend.matrix(TABLE_ROWS, width);
    Matrix targets = backend.matrix(TABLE_ROWS, 1);
    Matrix weights = backend.matrix(TABLE_ROWS, 1);
    repeat(
        TABLE_CALLS,
        () -> {
          table.multiply(model, scores);
          backend.losses().evaluate(loss, scores, targets, weights, scores);
          table.multiplyTransposed(scores, gradient);
          table.addRowScores(1, loss, model, gradient, targets, weights);
          model.add(model.dot(gradient), gradient);
        });
  }

  private static void repeat(int callsInRound, Runnable kernels) {
    for (int round = 0; round < ROUNDS; round++) {
      for (int call = 0; call < callsInRound; call++) {
        kernels.run();
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private static Runnable calls(InnerLoops loops, PaddedRows x, PaddedRows out) {
    Run run = new Run(0, 0, 0, new int[ROWS], new char[ROWS], 0, 0, 0, ROWS);
    int width = FloatRows.widthOf(x.columns());
    float[] zeros = new float[FloatRuns.ROOM];
    float[] diagonal = new float[FloatRows.roomFor(ROWS * width)];
    Arrays.fill(diagonal, 1);
    double[] in = x.data();
    double[] sums = out.data();
    double[] logits = new double[4 * 24];
    int end = x.at(ROWS);
    int count = (ROWS - 1) * width;
    return () -> {
      FloatRuns.subtract(run, 0, ROWS, zeros, zeros, width, zeros);
      FloatRows.repeat(diagonal, width, 0, ROWS, diagonal);
      FloatRows.addScaled(diagonal, zeros, zeros, 0, count);
      FloatRows.advance(1, diagonal, zeros, zeros, 0, count, sums, 0);
      FloatRows.redirect(1, 1, diagonal, zeros, 0, zeros, 0, count);
      FloatRuns.addDots(run, 0, ROWS, 1, zeros, width, zeros, sums);
      loops.runs().subtract(run, 0, ROWS, 0, 1, in, x, out);

      loops.functions().expLessLargest(logits, 24, 2, 19);
      loops.flat().combine(1, in, 1, in, sums, ORIGIN, end - 1);
      loops.flat().dot(in, in, ORIGIN, end - 1);
      loops.flat().scaleRows(1, 1, in, in, sums, x.stride(), 0, ROWS);
    };
  }
}
