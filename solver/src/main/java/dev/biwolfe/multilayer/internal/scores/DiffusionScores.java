package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.lazy.Once;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.SolveAccuracy;
import dev.biwolfe.multilayer.internal.prediction.Logits;
import dev.biwolfe.multilayer.internal.prediction.Predictor;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The labels spread over the graph, without and with self-training. */
public final class DiffusionScores {

  private final Function<List<Labels>, Predictor> predictors;
  private final BooleanSupplier interrupted;
  private final Folds folds;
  private final LayerWeights weights;
  private final int rounds;
  private final boolean quota;
  private final List<Logits> heldOut;
  private final Once<Logits> everyNode;

  /** Takes the folds' scores at these weights, if learning them has left those. */
  public DiffusionScores(
      Function<List<Labels>, Predictor> predictors,
      Folds folds,
      LayerWeights weights,
      int rounds,
      Optional<Matrix> solved,
      BooleanSupplier interrupted) {
    this.interrupted = interrupted;
    this.predictors = predictors;
    this.folds = folds;
    this.weights = weights;
    try (Predictor predictor = predictors.apply(folds.training())) {
      SolveAccuracy accuracy = SolveAccuracy.COUNTING;
      List<Logits> found =
          predictor.logits(weights, rounds, accuracy, folds::heldOutNodes, solved, interrupted);
      quota = isQuota(folds.known(), found);
      this.rounds = quota ? 0 : rounds;
      heldOut =
          this.rounds == rounds
              ? found
              : predictor.logits(weights, 0, accuracy, folds::heldOutNodes, solved, interrupted);
    }
    everyNode = new Once<>(this::spreadAll);
  }

  private static boolean isQuota(Labels known, List<Logits> found) {
    int[] present = IntStream.range(0, known.classes()).filter(c -> known.count(c) > 0).toArray();
    IntSummaryStatistics counts = Arrays.stream(present).map(known::count).summaryStatistics();
    double distance = 0;
    for (int label : present) {
      double share =
          found.stream().mapToDouble(fold -> fold.classShares()[label]).sum() / found.size();
      distance += Math.abs(share - 1.0 / present.length) / 2;
    }
    double byChance =
        LayersPolicy.SIZE_SAMPLING_ERROR * Math.sqrt((present.length - 1.0) / known.size());
    return counts.getMax() - counts.getMin() <= 1
        && distance > LayersPolicy.UNEVEN_SHARE + byChance;
  }

  /**
   * Returns whether each class has as many labels, though plain diffusion finds unequal classes.
   * Self-training would even their sizes out, and held-out labels cannot see that harm, so it is
   * left out.
   */
  public boolean labelsAreQuota() {
    return quota;
  }

  public List<Score> scores() {
    Score plain = score("diffusion", rounds == 0 ? LayersPolicy.DIFFUSION_PRIOR : 0, Logits::plain);
    return rounds == 0
        ? List.of(plain)
        : List.of(plain, score("self-training", LayersPolicy.DIFFUSION_PRIOR, Logits::last));
  }

  /** Returns, for each held-out row, whether a path leads from it to a training label. */
  public boolean[] heldOutReached() {
    boolean[] reached = new boolean[folds.heldOutNodes().length];
    int at = 0;
    for (Logits fold : heldOut) {
      System.arraycopy(fold.reached(), 0, reached, at, fold.reached().length);
      at += fold.reached().length;
    }
    return reached;
  }

  /** Returns the logits of all nodes, from all known labels. */
  public Logits everyNode() {
    return everyNode.get();
  }

  private Score score(String name, double trust, Function<Logits, double[]> form) {
    double[] held = heldOut.stream().map(form).flatMapToDouble(Arrays::stream).toArray();
    return new Score(name, trust, false, weights.beta(), held, () -> form.apply(everyNode()));
  }

  private Logits spreadAll() {
    int[] nodes = IntStream.range(0, folds.known().nodes()).toArray();
    try (Predictor predictor = predictors.apply(List.of(folds.known()))) {
      return predictor
          .logits(
              weights,
              rounds,
              SolveAccuracy.REPORTING,
              fold -> nodes,
              Optional.empty(),
              interrupted)
          .get(0);
    }
  }
}
