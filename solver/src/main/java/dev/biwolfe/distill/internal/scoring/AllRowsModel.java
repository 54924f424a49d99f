package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.internal.learner.Fit;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.kernel.Matrix;
import java.util.random.RandomGenerator;

/** Fits every candidate row, with the ridge penalty that suits them and not the few of a subset. */
final class AllRowsModel {
  /** The norm of the gradient at which a fit ends, relative to that at zero. */
  private static final double TOLERANCE = 1e-3;

  /** The penalty is chosen on this many rows, or on so many for each column if that is more. */
  private static final long TRIAL_ROWS = 30_000;

  private static final long TRIAL_ROWS_A_COLUMN = 50;

  /**
   * The penalty changes by this factor at a time, while the validation loss falls by a hundredth.
   */
  private static final double FACTOR = 10;

  private static final double GAIN = 0.99;
  private static final int MOST_CHANGES = 3;

  private final Learner learner;
  private final QualityMeter validation;
  private final double totalWeight;
  private final Matrix model;
  private final Runnable checkStop;
  private double loss;

  private AllRowsModel(
      Learner learner, QualityMeter validation, int budget, Matrix model, Runnable checkStop) {
    this.checkStop = checkStop;
    this.learner = learner;
    this.validation = validation;
    this.totalWeight = budget * learner.rowWeight();
    this.model = model;
  }

  /** Writes the model and returns its penalty, which the paper's settings keep as it is. */
  static double fit(
      Learner learner,
      Strata strata,
      QualityMeter validation,
      DistillSettings settings,
      RandomGenerator random,
      Matrix model,
      Runnable checkStop) {
    LoadedRows candidates = learner.candidates();
    long wanted = Math.max(TRIAL_ROWS, TRIAL_ROWS_A_COLUMN * candidates.columns());
    int[] rows = strata.sample((int) Math.min(wanted, candidates.count()), random);
    AllRowsModel all = new AllRowsModel(learner, validation, settings.budget, model, checkStop);
    all.loss = all.train(rows, 1, model);
    double gain = settings.paper ? 1 : all.search(rows, FACTOR);
    gain = settings.paper || gain != 1 ? gain : all.search(rows, 1 / FACTOR);
    if (rows.length < candidates.count()) {
      all.train(candidates.evenSample(candidates.count()), gain, model);
    }
    return settings.regularization / gain;
  }

  /** Returns the best power of a factor for the rows' weights, which divides the penalty. */
  private double search(int[] rows, double factor) {
    double best = 1;
    try (Matrix trial = learner.candidates().newModel()) {
      trial.set(model);
      for (int change = 0; change < MOST_CHANGES; change++) {
        double next = train(rows, best * factor, trial);
        if (!(next < GAIN * loss)) {
          break;
        }
        loss = next;
        best *= factor;
        model.set(trial);
      }
    }
    return best;
  }

  private double train(int[] rows, double gain, Matrix w) {
    checkStop.run();
    double[] weights = WeightedLoss.equalWeights(rows.length, gain * totalWeight / rows.length);
    try (Fit fit = learner.fit(rows, weights);
        WeightedLoss mean = WeightedLoss.mean(validation.rows())) {
      fit.solveLower(w, TOLERANCE);
      return mean.value(w);
    }
  }
}
