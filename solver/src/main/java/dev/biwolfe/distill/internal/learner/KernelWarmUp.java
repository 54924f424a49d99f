package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.distill.internal.encoding.HeapRows;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fits a few made-up rows while a large table is encoded. Vector code is very slow until the JIT
 * has compiled it, and the encoding leaves the backend idle.
 */
public final class KernelWarmUp {
  /** A smaller table is encoded before a compilation would end. */
  private static final long LEAST_ENTRIES = 10_000_000;

  /** The columns of the scores choose the loops; with more, the last fit would be waited for. */
  private static final int MOST_OUTPUTS = 64;

  /** Enough for every loop to be compiled. */
  private static final int FITS = 2000;

  private static final int ROWS = 43;
  private static final int COLUMNS = 21;

  private KernelWarmUp() {}

  /** Encodes a table of so many entries on this thread. The encoding must not use the backend. */
  public static <T> T during(LoadedRows.Context context, long entries, Supplier<T> encoding) {
    if (entries < LEAST_ENTRIES
        || context.outputs() > MOST_OUTPUTS
        || context.backend().threads() == 1) {
      return encoding.get();
    }
    AtomicBoolean encoded = new AtomicBoolean();
    CompletableFuture<Void> warmUp =
        CompletableFuture.runAsync(
            () -> fitUntil(encoded, context), task -> new Thread(task, "biwolfe-warm-up").start());
    try {
      return encoding.get();
    } finally {
      encoded.set(true);
      warmUp.join();
    }
  }

  private static void fitUntil(AtomicBoolean encoded, LoadedRows.Context job) {
    var context =
        new LoadedRows.Context(
            job.backend(), job.loss(), job.outputs(), new WorkCounter(), new Switches());
    double[] cells = new SplittableRandom(0).doubles(ROWS * COLUMNS, -1, 1).toArray();
    int[] rows = IntStream.range(0, ROWS).toArray();
    double[] targets = IntStream.of(rows).mapToDouble(row -> row % job.outputs()).toArray();
    try (Learner learner =
            new Learner(
                context,
                new HeapRows(new TableData.Dense(ROWS, COLUMNS, cells)),
                targets,
                1,
                1.0 / ROWS);
        Matrix model = learner.candidates().newModel();
        Matrix scores = job.backend().matrix(ROWS, 1)) {
      for (int fit = 0; fit < FITS && !encoded.get(); fit++) {
        model.fill(0);
        learner.train(rows, model, 0.1);
        learner.candidates().addRowScores(1, model, model, scores);
      }
    }
  }
}
