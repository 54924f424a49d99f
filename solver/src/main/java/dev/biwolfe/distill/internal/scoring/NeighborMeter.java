package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.internal.geometry.Embedding;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;

/** Scores subsets by giving each of a sample of rows the label of its nearest row in the subset. */
final class NeighborMeter {

  /** The subset is searched in parts of this size, so that the distances stay in cache. */
  private static final int PART = 96;

  private final QualityMeter meter;
  private final Embedding embedding;
  private final int[] sample;
  private final TableData.Dense points;

  NeighborMeter(QualityMeter meter, Embedding embedding) {
    this.meter = meter;
    this.embedding = embedding;
    sample =
        meter
            .rows()
            .evenSample(
                meter
                    .rows()
                    .switches()
                    .cap(DistillPolicy.SAMPLED_NEIGHBOR_CHECK, meter.rows().count()));
    points = embedding.of(meter.rows(), sample);
  }

  /** Returns the accuracy, or for regression the root mean squared error. */
  double figure(LoadedRows candidates, int[] subset) {
    double[] nearest = new double[sample.length];
    double[] predicted = new double[sample.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    int[] part = new int[Math.min(PART, subset.length)];
    double[] distances = new double[sample.length * part.length];
    for (int from = 0; from < subset.length; from += PART) {
      // The last part overlaps the one before.
      System.arraycopy(subset, Math.min(from, subset.length - part.length), part, 0, part.length);
      try (Matrix found = embedding.squaredDistances(points, embedding.of(candidates, part))) {
        found.download(distances);
      }
      double[] targets = Arrays.stream(part).mapToDouble(candidates::target).toArray();
      Blocks.of(candidates.context().backend())
          .forEach(
              sample.length,
              distances.length,
              (first, end) -> keepNearer(distances, targets, first, end, nearest, predicted));
    }
    LoadedRows rows = meter.rows();
    Arrays.setAll(predicted, i -> predicted[i] - rows.target(sample[i]));
    if (rows.context().loss() == Loss.SQUARED) {
      return meter.targetUnit()
          * Math.sqrt(Arrays.stream(predicted).map(e -> e * e).sum() / sample.length);
    }
    double right = (double) Arrays.stream(predicted).filter(error -> error == 0).count();
    return right / Math.max(1, sample.length) * rows.count() / meter.total();
  }

  /**
   * Gives each of some sampled rows the target of a row of the part, if that is the nearest yet.
   */
  private static void keepNearer(
      double[] distances,
      double[] targets,
      int from,
      int to,
      double[] nearest,
      double[] predicted) {
    for (int i = from, at = from * targets.length; i < to; i++) {
      for (int j = 0; j < targets.length; j++, at++) {
        if (distances[at] < nearest[i]) {
          nearest[i] = distances[at];
          predicted[i] = targets[j];
        }
      }
    }
  }
}
