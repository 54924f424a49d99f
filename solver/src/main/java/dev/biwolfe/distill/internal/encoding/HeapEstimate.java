package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;
import dev.biwolfe.kernel.InsufficientMemoryException;
import java.util.Locale;

/** The least memory that a distillation takes, known before anything large is allocated. */
public final class HeapEstimate {
  /** The models of the estimator, a Newton solve and the search that are alive together. */
  private static final int MODELS = 20;

  /** The scores and the residuals of all candidates, in the fit that a subset is compared with. */
  private static final int SCORES = 2;

  /** The targets, lengths, weights, gradients and the like. */
  private static final int NUMBERS_PER_ROW = 10;

  /** A column index and a value, in the encoded table and in the backend's layout of it. */
  private static final int BYTES_PER_SPARSE_ENTRY = 2 * (Integer.BYTES + Double.BYTES);

  private HeapEstimate() {}

  /** Throws an {@link InsufficientMemoryException} if the job cannot fit in the heap. */
  public static void require(LabelledRows training) {
    Features features = training.features();
    int outputs = SampleEncoder.outputs(training);
    long needed = bytes(features, outputs);
    if (needed > free()) {
      // What looks used may be the garbage of reading the table.
      System.gc();
    }
    if (needed > free()) {
      String job =
          String.format(
              Locale.ROOT,
              "distilling %,d rows of %,d features%s",
              features.rows(),
              features.columns(),
              outputs == 1 ? "" : String.format(Locale.ROOT, " in %,d classes", outputs));
      throw new InsufficientMemoryException("heap memory", job, needed, free());
    }
  }

  /** Returns what is ample on a device, which also holds copies of rows and working space. */
  public static long onDevice(Features features, int outputs) {
    return 2 * bytes(features, outputs);
  }

  private static long bytes(Features features, int outputs) {
    double rows = features.rows();
    double columns = features.columns() + 1.0;
    double table =
        SampleEncoder.isSparse(features)
            ? (double) BYTES_PER_SPARSE_ENTRY * features.entryCount()
            : Double.BYTES * rows * columns;
    double numbers = outputs * (MODELS * columns + SCORES * rows) + NUMBERS_PER_ROW * rows;
    return (long) ((features instanceof RemoteFeatures ? 0 : table) + Double.BYTES * numbers);
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
