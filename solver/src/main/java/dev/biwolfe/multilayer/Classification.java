package dev.biwolfe.multilayer;

import dev.biwolfe.solver.Result;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a {@link NodeClassifier} found. */
public final class Classification {
  private final LayerWeights weights;
  private final Result result;
  private final Optional<Result> rejected;
  private final Prediction prediction;
  private final Optional<Blend> blend;
  private final Optional<Estimate> estimate;
  private final Optional<Baselines> baselines;
  private final Optional<HeldOut> heldOut;
  private final OptionalDouble threshold;
  private final List<Explanation> explanations;
  private final List<String> switches;

  Classification(
      Learning learning,
      Prediction prediction,
      Optional<Blending> blending,
      Optional<Baselines> baselines,
      List<String> switches) {
    this.switches = switches;
    this.weights = learning.weights();
    this.result = learning.result();
    this.rejected = learning.rejected();
    this.prediction = prediction;
    this.blend = blending.map(found -> found.blend);
    this.estimate = blending.flatMap(found -> found.estimate);
    this.baselines = baselines;
    this.heldOut = blending.map(found -> found.heldOut);
    this.threshold =
        blending.stream()
            .mapToDouble(found -> found.decision.level())
            .filter(Double::isFinite)
            .findAny();
    this.explanations = blending.map(found -> found.explanations).orElse(List.of());
  }

  /** Returns the learned weights. */
  public LayerWeights weights() {
    return weights;
  }

  /** Returns each node's class, from all known labels. */
  public Prediction prediction() {
    return prediction;
  }

  /** Returns the account of the solve that gave the weights: status, gap, warnings and trace. */
  public Result result() {
    return result;
  }

  /**
   * Returns a first solve whose weights did no better than equal ones on the held-out labels, if
   * there was one. {@link #result} is then a second, which was held near equal weights.
   */
  public Optional<Result> rejectedSolve() {
    return rejected;
  }

  /** Returns what the prediction is made of, if the recipe {@linkplain Recipe#blends blends}. */
  public Optional<Blend> blend() {
    return blend;
  }

  /** Returns the accuracy to expect, if the recipe blends and some label was held out. */
  public Optional<Estimate> estimate() {
    return estimate;
  }

  /**
   * Returns the held-out accuracy of these and of simpler weights. It is empty unless the
   * classifier was {@linkplain NodeClassifier#withBaselines asked for it}, and if no label was held
   * out or the fit was ended early.
   */
  public Optional<Baselines> baselines() {
    return baselines;
  }

  /** Returns the probabilities that the folds gave their held-out nodes, if the recipe blends. */
  public Optional<HeldOut> heldOut() {
    return heldOut;
  }

  /** Returns the probability at which a {@link Threshold} was applied, if one was given. */
  public OptionalDouble threshold() {
    return threshold;
  }

  /**
   * Returns the explanations that were {@linkplain NodeClassifier#withExplanations asked for}. A
   * node whose label was given, or that has no class, has none.
   */
  public List<Explanation> explanations() {
    return explanations;
  }

  /**
   * Returns the cheaper ways that the job's size made it take, by their names in docs/constants.md.
   */
  public List<String> switches() {
    return switches;
  }
}
