package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.kernel.InsufficientMemoryException;

/**
 * Keeps a job within the heap, and refuses at once one that cannot fit. A refusal rests on the
 * least that a job takes, so none that would fit is refused. Its message names a size that has room
 * to spare.
 */
final class HeapBudget {
  /** The reader's list and the merged edges, without any weights. */
  private static final int BYTES_TO_MERGE = 8 + 10;

  /** The layout has an edge in both directions: its two ends in 4 bytes, and its pattern in 2. */
  private static final int BYTES_AN_EDGE = 2 * 6;

  /** The right-hand side, the state, its gradient, the adjoint and three vectors of CG. */
  private static final int STATE_MATRICES = 7;

  /** A node's class, community and places in the sampler's orders. */
  private static final int BYTES_TO_SAMPLE = 20;

  /** Room for warm starts, exact weights, padding and the collector. */
  private static final double HEADROOM = 1.8;

  /** A feature as it was read and as it is scaled, and its copies for the regressions. */
  private static final int BYTES_A_FEATURE = 4 + 8 + 8;

  private String job = "";
  private long featureEntries;

  /** The size to recommend for the job, as far as it is known yet. */
  private long ampleBytes;

  void checkBeforeSampling(int nodes) {
    double bytes = (double) BYTES_TO_SAMPLE * nodes;
    require(bytes, 2 * bytes, Numbers.count(nodes, "node"));
  }

  /** Counts the features in the size to recommend. */
  void addFeatures(long entries) {
    featureEntries = entries;
    require(0, 0, Numbers.count(entries, "feature value"));
  }

  void checkBeforeMerging(long listedEdges) {
    require(
        (double) BYTES_TO_MERGE * listedEdges,
        (double) (BYTES_TO_MERGE + BYTES_AN_EDGE) * listedEdges,
        Numbers.count(listedEdges, "edge"));
  }

  void checkBeforeSolving(int nodes, int edges, int classes, int folds) {
    double graph = (double) BYTES_AN_EDGE * edges;
    double states = (double) STATE_MATRICES * Double.BYTES * nodes * classes * folds;
    require(
        graph + states,
        graph + states + (double) BYTES_TO_MERGE * edges,
        String.join(
                ", ",
                Numbers.count(nodes, "node"),
                Numbers.count(edges, "edge"),
                Numbers.count(classes, "class"))
            + (folds > 1 ? " and " + folds + " folds (--folds 1 takes less)" : ""));
  }

  /** Runs the job. If it passed the checks and still does not fit, the failure names its size. */
  void guard(Runnable work) {
    try {
      work.run();
    } catch (OutOfMemoryError | InsufficientMemoryException e) {
      boolean onDevice = String.valueOf(e.getMessage()).contains("device");
      if (onDevice || ampleBytes <= Runtime.getRuntime().maxMemory()) {
        throw e;
      }
      throw refusal();
    }
  }

  private void require(double phaseBytes, double jobBytes, String job) {
    this.job = job;
    ampleBytes = (long) (HEADROOM * (jobBytes + (double) BYTES_A_FEATURE * featureEntries));
    if (phaseBytes > Runtime.getRuntime().maxMemory()) {
      throw refusal();
    }
  }

  private InsufficientMemoryException refusal() {
    long limit = Runtime.getRuntime().maxMemory();
    return new InsufficientMemoryException("heap memory", job, ampleBytes, limit);
  }
}
