package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.kernel.InsufficientMemoryException;

/**
 * Keeps a job within the heap, and refuses at once one that cannot fit. A refusal rests on the
 * least that a job takes, so none that would fit is refused. Its message names a size that has room
 * to spare.
 */
final class HeapBudget {
  /** The reader's list and the merger's keys, without any weights. */
  private static final int BYTES_TO_MERGE = 8 + 8;

  /** The edge and its pattern, once as read and in both directions for products. */
  private static final int BYTES_AN_EDGE = 8 + 16;

  /** The weight in both directions, in single precision. */
  private static final int BYTES_AN_EDGE_AND_BETA = 8;

  /** The right-hand side, the state, its gradient, the adjoint and three vectors of CG. */
  private static final int STATE_MATRICES = 7;

  /** A node's class, community and places in the sampler's orders. */
  private static final int BYTES_TO_SAMPLE = 20;

  /**
   * Room for warm starts, exact weights, the layout of a part of the layers, padding and the
   * collector.
   */
  private static final double HEADROOM = 2.6;

  private String job = "";

  /** The size to recommend for the job, as far as it is known yet. */
  private long ampleBytes;

  void checkBeforeSampling(int nodes) {
    double bytes = (double) BYTES_TO_SAMPLE * nodes;
    require(bytes, 2 * bytes, Numbers.count(nodes, "node"));
  }

  void checkBeforeMerging(long listedEdges) {
    require(
        (double) BYTES_TO_MERGE * listedEdges,
        (double) (BYTES_AN_EDGE + BYTES_AN_EDGE_AND_BETA) * listedEdges,
        Numbers.count(listedEdges, "edge"));
  }

  void checkBeforeSolving(int nodes, int edges, int classes, int folds, int betas) {
    double graph = edges * (BYTES_AN_EDGE + (double) betas * BYTES_AN_EDGE_AND_BETA);
    double states = (double) STATE_MATRICES * Double.BYTES * nodes * classes * folds;
    require(
        graph + states,
        graph + states,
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
    ampleBytes = (long) (HEADROOM * jobBytes);
    if (phaseBytes > Runtime.getRuntime().maxMemory()) {
      throw refusal();
    }
  }

  private InsufficientMemoryException refusal() {
    long limit = Runtime.getRuntime().maxMemory();
    return new InsufficientMemoryException("heap memory", job, ampleBytes, limit);
  }
}
