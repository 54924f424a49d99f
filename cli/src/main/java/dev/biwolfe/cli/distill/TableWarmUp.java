package dev.biwolfe.cli.distill;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the JIT compile a table's kernels on a few rows, while the real table is encoded. Until then,
 * vector code is a hundred times slower than a plain loop.
 */
final class TableWarmUp {
  /** So many entries take long enough to encode. */
  static final long MANY_ENTRIES = 10_000_000;

  /** Neither is a multiple of a vector's length, so the loops' ends are compiled too. */
  private static final int ROWS = 17;

  private static final int COLUMNS = 11;

  /** Wider models take the same loops. */
  private static final int WIDEST = 24;

  /** The compiler gets a pause after each round. */
  private static final int ROUNDS = 40;

  private static final int CALLS = 12;
  private static final long PAUSE_NANOS = 8_000_000;

  private TableWarmUp() {}

  /** Starts a thread that ends by itself, for a model of so many classes, or 1 for regression. */
  static void start(int outputs) {
    Thread thread = new Thread(() -> run(Math.min(outputs, WIDEST)), "biwolfe-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  static void run(int outputs) {
    BackendOptions options = BackendOptions.defaults().withThreads(1).withWorkload(ROWS * COLUMNS);
    try (Backend backend = Backends.fastest(options, toldByTheRunsOwnBackend -> {})) {
      Loss loss = outputs == 1 ? Loss.SQUARED : Loss.CROSS_ENTROPY;
      Table table = backend.table(new TableData.Dense(ROWS, COLUMNS, new double[ROWS * COLUMNS]));
      Matrix model = backend.matrix(COLUMNS, outputs);
      Matrix gradient = backend.matrix(COLUMNS, outputs);
      Matrix scores = backend.matrix(ROWS, outputs);
      Matrix targets = backend.matrix(ROWS, 1);
      Matrix weights = backend.matrix(ROWS, 1);
      for (int round = 0; round < ROUNDS; round++) {
        for (int call = 0; call < CALLS; call++) {
          table.multiply(model, scores);
          backend.losses().evaluate(loss, scores, targets, weights, scores);
          table.multiplyTransposed(scores, gradient);
          table.addRowScores(1, loss, model, gradient, targets, weights);
          model.add(model.dot(gradient), gradient);
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
