package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.internal.geometry.Embedding;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;

/** Scores subsets by giving each of a sample of rows the label of its nearest row in the subset. */
final class NeighborMeter {

  /** The subset is searched in parts of this size, so that the distances stay in cache. */
  private static final int PART = 32;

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
    for (int from = 0; from < subset.length; from += PART) {
      int[] part = Arrays.copyOfRange(subset, from, Math.min(subset.length, from + PART));
      double[] distances = embedding.squaredDistances(points, embedding.of(candidates, part));
      for (int i = 0, at = 0; i < sample.length; i++) {
        for (int j = 0; j < part.length; j++, at++) {
          if (distances[at] < nearest[i]) {
            nearest[i] = distances[at];
            predicted[i] = candidates.target(part[j]);
          }
        }
      }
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
}
