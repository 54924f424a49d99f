package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.Comparison;
import dev.biwolfe.distill.internal.geometry.Embedding;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The models that a subset's is compared with: of random, herded and all rows, and a constant. */
public final class BaselineModels {

  private final OwnedBuffers buffers;
  private final Learner learner;
  private final List<int[]> draws = new ArrayList<>();
  private final List<Matrix> random;
  private final int[] herded;
  private final Matrix herding;
  private final Matrix constant;
  private final Matrix all;
  private final double penaltyOfAll;

  /** Fits them into buffers that the caller closes. */
  public BaselineModels(
      Learner learner,
      Strata strata,
      int[] herded,
      QualityMeter validation,
      DistillSettings settings,
      OwnedBuffers buffers) {
    this.learner = learner;
    this.herded = herded;
    this.buffers = buffers;
    RandomGenerator generator = settings.random(DistillSettings.Purpose.BASELINE);
    int count =
        Math.max(
            DistillPolicy.FEWEST_RANDOM_DRAWS,
            DistillPolicy.MOST_RANDOM_DRAWS
                * learner
                    .candidates()
                    .switches()
                    .cap(DistillPolicy.FEWER_RANDOM_DRAWS, settings.budget)
                / settings.budget);
    while (draws.size() < count) {
      draws.add(strata.sample(settings.budget, generator));
    }
    random = draws.stream().map(this::train).toList();
    herding = train(herded);
    constant = constant();
    all = buffers.own(learner.candidates().newModel());
    penaltyOfAll = AllRowsModel.fit(learner, strata, validation, settings, generator, all);
  }

  private Matrix train(int[] rows) {
    Matrix model = buffers.own(learner.candidates().newModel());
    learner.train(rows, model, DistillPolicy.BASELINE_ERROR);
    return model;
  }

  /** Returns the model with only an intercept: the mean target, or the classes' shares. */
  private Matrix constant() {
    LoadedRows rows = learner.candidates();
    Matrix model = buffers.own(rows.newModel());
    double[] values = model.toArray();
    int last = values.length - model.columns();
    boolean classifying = rows.context().loss() == Loss.CROSS_ENTROPY;
    for (int row = 0; row < rows.count(); row++) {
      double target = rows.target(row);
      values[last + (classifying ? (int) target : 0)] += classifying ? 1 : target / rows.count();
    }
    Arrays.setAll(
        values, at -> classifying && at >= last ? Math.log(values[at] + 0.5) : values[at]);
    model.upload(values);
    return model;
  }

  public int draws() {
    return random.size();
  }

  public double penaltyOfAll() {
    return penaltyOfAll;
  }

  public Comparison.Scores scores(Matrix selected, QualityMeter meter) {
    return new Comparison.Scores(
        meter.quality(List.of(selected)), meter.quality(random), meter.quality(List.of(all)));
  }

  public Comparison.Rivals rivals(int[] selected, QualityMeter meter, Embedding embedding) {
    NeighborMeter neighbors = new NeighborMeter(meter, embedding);
    LoadedRows candidates = learner.candidates();
    return new Comparison.Rivals(
        meter.quality(List.of(herding)),
        meter.quality(List.of(constant)),
        neighbors.figure(candidates, selected),
        draws.stream()
                .limit(DistillPolicy.FEWEST_RANDOM_DRAWS)
                .mapToDouble(rows -> neighbors.figure(candidates, rows))
                .sum()
            / DistillPolicy.FEWEST_RANDOM_DRAWS,
        neighbors.figure(candidates, herded));
  }
}
