package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.loss.Scoring;
import java.util.Arrays;

/** Spreads labels over the graph at given weights, with the recipe's rounds of self-training. */
public final class Predictor implements Buffer {
  /** The relative residual at which the winning class of all but the closest ties is settled. */
  public static final double ROUGH = 1e-5;

  /** The relative residual of the scores that users see. */
  public static final double FINE = 1e-10;

  /** The relative residual of a round of self-training, whose errors later rounds correct. */
  private static final double GUESSING = 1e-3;

  /** Scores are trusted from this multiple of the error that the solve leaves at a typical node. */
  private static final double NOISE_MARGIN = 10;

  private final OwnedBuffers buffers;
  private final GraphData graph;
  private final Scoring scoring;
  private final int selfTrainingRounds;
  private final int nodes;
  private final int classes;
  private final Diffusion diffusion;
  private final Matrix source;
  private final Matrix solution;

  /** Y on its way to the backend, and X on its way back. */
  private final double[] scores;

  private double[] beta = {};
  private double noise;
  private boolean converged;

  /** Creates a predictor that owns the Laplacians. It needs weights before it can predict. */
  public Predictor(
      Backend backend,
      GraphData graph,
      Laplacians laplacians,
      int classes,
      Scoring scoring,
      int selfTrainingRounds) {
    this.graph = graph;
    this.scoring = scoring;
    this.selfTrainingRounds = selfTrainingRounds;
    this.nodes = graph.nodes();
    this.classes = classes;
    buffers = new OwnedBuffers(backend);
    buffers.own(laplacians);
    diffusion = buffers.own(new Diffusion(backend, laplacians, nodes, classes));
    source = buffers.matrix(nodes, classes);
    solution = buffers.matrix(nodes, classes);
    scores = new double[Math.multiplyExact(nodes, classes)];
  }

  public void moveTo(LayerWeights weights) {
    diffusion.moveTo(weights);
    beta = weights.beta();
  }

  public NodeClasses predict(Labels known, double tolerance) {
    converged = true;
    Arrays.fill(scores, 0);
    solution.fill(0);
    for (int round = 0; round < selfTrainingRounds; round++) {
      spread(known, GUESSING);
    }
    spread(known, tolerance);
    return decide(known);
  }

  /** Spreads the known labels and the probabilities of the other nodes, which it then replaces. */
  private void spread(Labels known, double tolerance) {
    plant(known);
    source.upload(scores);
    noise = NOISE_MARGIN * tolerance * Math.sqrt(source.dot(source) / nodes);
    source.affine(Diffusion.FIDELITY, 0);
    converged &= diffusion.solve(source, solution, tolerance).converged();
    solution.download(scores);
    for (int node = 0; node < nodes; node++) {
      toProbabilities(node);
    }
  }

  /** Puts the known labels among the guesses, and scales each class to its mass. */
  private void plant(Labels known) {
    for (int node : known.labelled().toArray()) {
      Arrays.fill(scores, node * classes, (node + 1) * classes, 0);
      scores[node * classes + known.classOf(node)] = 1;
    }
    double[] sums = new double[classes];
    for (int row = 0; row < scores.length; row += classes) {
      for (int label = 0; label < classes; label++) {
        sums[label] += scores[row + label];
      }
    }
    double[] masses = scoring.masses(likelyCounts(known, sums), nodes);
    double[] scales = new double[classes];
    Arrays.setAll(scales, label -> sums[label] > 0 ? masses[label] / sums[label] : 0);
    for (int row = 0; row < scores.length; row += classes) {
      for (int label = 0; label < classes; label++) {
        scores[row + label] *= scales[label];
      }
    }
  }

  /**
   * Returns each class's count of labels, drawn towards the count that its share of the guesses
   * suggests. That moves only a class with very few labels, which may be large all the same.
   */
  private static double[] likelyCounts(Labels known, double[] guessed) {
    double labelsPerGuess = known.size() / Arrays.stream(guessed).sum();
    double[] counts = new double[guessed.length];
    for (int label = 0; label < counts.length; label++) {
      int count = known.count(label);
      counts[label] = count + (labelsPerGuess * guessed[label] - count) / (count + 1);
    }
    return counts;
  }

  /** Makes a node's scores sum to 1, or clears them if they are lost in the solve's error. */
  private void toProbabilities(int node) {
    int from = node * classes;
    double highest = scores[from + bestClass(node)];
    if (!(highest > noise)) {
      Arrays.fill(scores, from, from + classes, 0);
      return;
    }
    double sum = 0;
    for (int k = from; k < from + classes; k++) {
      scores[k] = scoring.odds(scores[k] > 0 ? scores[k] / highest : 0);
      sum += scores[k];
    }
    for (int k = from; k < from + classes; k++) {
      scores[k] /= sum;
    }
  }

  private int bestClass(int node) {
    int best = 0;
    for (int label = 1; label < classes; label++) {
      best = scores[node * classes + label] > scores[node * classes + best] ? label : best;
    }
    return best;
  }

  private NodeClasses decide(Labels known) {
    int[] classOfNode = new int[nodes];
    double[] confidences = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      int best = known.has(node) ? known.classOf(node) : bestClass(node);
      confidences[node] = known.has(node) ? 1 : scores[node * classes + best];
      classOfNode[node] = confidences[node] > 0 ? best : Labels.NONE;
    }
    NearestClass.extend(graph, layer -> beta[layer] > 0, classOfNode);
    if (scoring != Scoring.PAPER) {
      NearestClass.extend(graph, layer -> true, classOfNode);
    }
    for (int node = 0; node < nodes; node++) {
      if (confidences[node] == 0 && classOfNode[node] != Labels.NONE) {
        confidences[node] = 1.0 / classes;
      }
    }
    return new NodeClasses(classOfNode, confidences, converged);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
