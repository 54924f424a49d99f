package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.internal.learner.Fit;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.kernel.Matrix;
import java.util.random.RandomGenerator;

/** Fits every candidate row, with the ridge penalty that suits them and not the few of a subset. */
final class AllRowsModel {

  private final Learner learner;
  private final QualityMeter validation;
  private final double totalWeight;
  private final Matrix model;
  private double loss;

  private AllRowsModel(Learner learner, QualityMeter validation, int budget, Matrix model) {
    this.learner = learner;
    this.validation = validation;
    this.totalWeight = budget * learner.rowWeight();
    this.model = model;
  }

  /** Writes the model and returns its penalty. */
  static double fit(
      Learner learner,
      Strata strata,
      QualityMeter validation,
      DistillSettings settings,
      RandomGenerator random,
      Matrix model) {
    LoadedRows candidates = learner.candidates();
    long least = DistillPolicy.SEARCH_ROWS_PER_COLUMN * candidates.columns();
    int size =
        candidates.switches().cap(DistillPolicy.SAMPLED_RIDGE_SEARCH, candidates.count(), least);
    int[] rows = strata.sample(size, random);
    AllRowsModel all = new AllRowsModel(learner, validation, settings.budget, model);
    all.loss = all.train(rows, 1, model);
    double gain = 1;
    if (settings.policy.tunesRidgeOfAll()) {
      gain = all.search(rows, DistillPolicy.RIDGE_FACTOR);
      gain = gain != 1 ? gain : all.search(rows, 1 / DistillPolicy.RIDGE_FACTOR);
    }
    if (rows.length < candidates.count()) {
      try (Fit sample = all.fitOf(rows, gain)) {
        learner.trainOnAll(gain * all.totalWeight, sample, model, DistillPolicy.ALL_ROWS_RESIDUAL);
      }
    }
    return settings.regularization / gain;
  }

  /**
   * Returns the best multiplier of the rows' weights among the powers of a factor. It divides the
   * penalty.
   */
  private double search(int[] rows, double factor) {
    double best = 1;
    try (Matrix trial = learner.candidates().newModel()) {
      trial.set(model);
      for (int change = 0; change < DistillPolicy.RIDGE_CHANGES; change++) {
        double next = train(rows, best * factor, trial);
        if (!(next < DistillPolicy.RIDGE_GAIN * loss)) {
          break;
        }
        loss = next;
        best *= factor;
        model.set(trial);
      }
    }
    return best;
  }

  private Fit fitOf(int[] rows, double gain) {
    return learner.fit(
        rows, WeightedLoss.equalWeights(rows.length, gain * totalWeight / rows.length));
  }

  private double train(int[] rows, double gain, Matrix w) {
    try (Fit fit = fitOf(rows, gain);
        WeightedLoss mean = WeightedLoss.mean(validation.rows())) {
      fit.solveLower(w, DistillPolicy.ALL_ROWS_RESIDUAL);
      return mean.value(w);
    }
  }
}
