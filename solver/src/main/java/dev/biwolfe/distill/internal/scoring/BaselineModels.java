package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.Comparison;
import dev.biwolfe.distill.internal.learner.Fit;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The models that a subset's is compared with: those of random rows, and that of all rows. */
public final class BaselineModels implements Buffer {
  /** A bound on the relative error that leaves the three decimals of an accuracy nearly alone. */
  private static final double ERROR = 0.02;

  /** The bound is far from tight for many rows, and each of their steps reads the whole table. */
  private static final double ERROR_OF_ALL = 0.2;

  private static final int MOST_DRAWS = 10;

  /** Large subsets differ little from each other, and cost more to fit. */
  private static final int FEWEST_DRAWS = 3;

  private final OwnedBuffers buffers;
  private final List<Matrix> random = new ArrayList<>();
  private final Matrix all;

  public BaselineModels(Learner learner, Strata strata, DistillSettings settings) {
    LoadedRows candidates = learner.candidates();
    buffers = new OwnedBuffers(candidates.context().backend());
    RandomGenerator generator = settings.random(DistillSettings.Purpose.BASELINE);
    int draws = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, 10_000 / settings.budget));
    for (int draw = 0; draw < draws; draw++) {
      random.add(buffers.own(candidates.newModel()));
      learner.train(strata.sample(settings.budget, generator), random.get(draw), ERROR);
    }
    // Each sample's model starts the fit of one four times as large, which saves the dearest steps.
    all = buffers.own(candidates.newModel());
    double totalWeight = settings.budget * learner.rowWeight();
    for (int shift = 4; shift >= 0; shift -= 2) {
      int count = candidates.count() >> shift;
      if (shift == 0 || count > 4L * candidates.columns()) {
        int[] rows =
            shift == 0 ? IntStream.range(0, count).toArray() : strata.sample(count, generator);
        try (Fit fit = learner.fit(rows, WeightedLoss.equalWeights(count, totalWeight / count))) {
          fit.approach(all, ERROR_OF_ALL);
        }
      }
    }
  }

  public int draws() {
    return random.size();
  }

  public Comparison.Scores scores(Matrix selected, QualityMeter meter) {
    return new Comparison.Scores(
        meter.quality(List.of(selected)), meter.quality(random), meter.quality(List.of(all)));
  }

  @Override
  public void close() {
    buffers.close();
  }
}
