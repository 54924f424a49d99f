package dev.biwolfe.multilayer;

import dev.biwolfe.solver.Result;
import java.util.Optional;

/** What a {@link NodeClassifier} found. */
public final class Classification {
  private final LayerWeights weights;
  private final Prediction prediction;
  private final Result result;
  private final Optional<Baselines> baselines;

  Classification(
      LayerWeights weights, Prediction prediction, Result result, Optional<Baselines> baselines) {
    this.baselines = baselines;
    this.weights = weights;
    this.prediction = prediction;
    this.result = result;
  }

  /** Returns the learned weights. */
  public LayerWeights weights() {
    return weights;
  }

  /** Returns each node's class under those weights, from all known labels. */
  public Prediction prediction() {
    return prediction;
  }

  /** Returns the solver's account: status, gap, warnings and trace. */
  public Result result() {
    return result;
  }

  /**
   * Returns the held-out accuracy of these and of simpler weights. It is empty unless the
   * classifier was {@linkplain NodeClassifier#withBaselines asked for it}, and if no label was held
   * out or the fit was ended early.
   */
  public Optional<Baselines> baselines() {
    return baselines;
  }
}
