package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.threads.Blocks;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.loss.Scoring;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Spreads labels over the graph at given weights, with some rounds of self-training. Several folds
 * of labels are spread together, so that they share each product.
 */
public final class Predictor implements Buffer {
  /** How closely the last round solves. */
  public enum Accuracy {
    /** Enough to count the right classes. */
    COUNTING(GUESSING, 1e-5),
    /** Enough for the class of all but the closest ties, and for three digits of its confidence. */
    SHOWING(1e-4, 1e-10),
    /** As close as a double allows. */
    EXACT(1e-10, 1e-10);

    /**
     * The relative residual, and the one that follows if the labels reach some nodes only faintly.
     */
    private final double usual;

    private final double closest;

    Accuracy(double usual, double closest) {
      this.usual = usual;
      this.closest = closest;
    }
  }

  /** The relative residual of a round of self-training, whose errors later rounds correct. */
  private static final double GUESSING = 1e-2;

  /** The first round spreads a few large numbers, beside which most scores are small. */
  private static final double FIRST_GUESS = 1e-3;

  /** Scores are trusted from this multiple of the error that the solve leaves at a typical node. */
  private static final double NOISE_MARGIN = 10;

  /** The logit of the nearest class, for a node whose scores vanish. A clear one's is about 4. */
  private static final double LEANING = 1;

  private final OwnedBuffers buffers;
  private final ModelEdges graph;
  private final Scoring scoring;
  private final Diffusion diffusion;
  private final Matrix source;
  private final Matrix solution;
  private final double[] state;
  private final List<ClassScores> folds;
  private final int classes;

  /** On a device, the host sees the scores only when it reads classes or logits off them. */
  private final Optional<DeviceRounds> onDevice;

  /** For each fold, the score below which a relative residual of 1 would leave nothing certain. */
  private final double[] noiseScales;

  private boolean converged;

  /** The relative residual of the scores on the host. */
  private double tolerance;

  /** Creates a predictor that owns the Laplacians, for the known labels of each fold. */
  public Predictor(
      Backend backend,
      ModelEdges graph,
      Laplacians laplacians,
      List<Labels> known,
      Scoring scoring) {
    this.graph = graph;
    this.scoring = scoring;
    classes = known.get(0).classes();
    int columns = known.size() * classes;
    buffers = new OwnedBuffers(backend);
    buffers.own(laplacians);
    diffusion = buffers.own(new Diffusion(backend, laplacians, graph.nodes(), columns));
    source = buffers.matrix(graph.nodes(), columns);
    solution = buffers.matrix(graph.nodes(), columns);
    state = new double[Math.multiplyExact(graph.nodes(), columns)];
    folds =
        IntStream.range(0, known.size())
            .mapToObj(fold -> new ClassScores(state, laplacians, fold, known.get(fold), scoring))
            .toList();
    noiseScales = new double[known.size()];
    onDevice =
        backend
            .host()
            .map(host -> buffers.own(new DeviceRounds(backend, laplacians, known, scoring)));
  }

  /**
   * Returns the classes in each fold, after so many rounds of self-training.
   *
   * @param wanted for each fold, the nodes to classify
   */
  public List<NodeClasses> predict(
      LayerWeights weights, int rounds, Accuracy accuracy, IntFunction<int[]> wanted) {
    begin(weights);
    selfTrain(0, rounds);
    conclude(rounds, accuracy, wanted);
    settle();
    return byFold(fold -> decide(folds.get(fold), weights.beta(), wanted.apply(fold)));
  }

  /** Returns the logits in each fold, from the same solves as {@link #predict}. */
  public List<Logits> logits(
      LayerWeights weights, int rounds, Accuracy accuracy, IntFunction<int[]> wanted) {
    begin(weights);
    if (rounds == 0) {
      conclude(rounds, accuracy, wanted);
    } else {
      guess(0);
      solution.download(state);
    }
    List<double[]> plain = settleLogits(wanted);
    List<double[]> shares = byFold(fold -> folds.get(fold).classShares());
    List<double[]> last = rounds == 0 ? plain : lastLogits(rounds, accuracy, wanted);
    return byFold(
        fold -> {
          boolean[] reached =
              markNearest(folds.get(fold), weights.beta(), wanted.apply(fold), last.get(fold));
          return new Logits(plain.get(fold), last.get(fold), reached, shares.get(fold), converged);
        });
  }

  private List<double[]> lastLogits(int rounds, Accuracy accuracy, IntFunction<int[]> wanted) {
    selfTrain(1, rounds);
    conclude(rounds, accuracy, wanted);
    return settleLogits(wanted);
  }

  /** Reads the logits, and then turns the scores into probabilities. */
  private List<double[]> settleLogits(IntFunction<int[]> wanted) {
    List<double[]> logits = byFold(fold -> folds.get(fold).logits(wanted.apply(fold), noise(fold)));
    settle();
    return logits;
  }

  private void selfTrain(int firstRound, int rounds) {
    for (int round = firstRound; round < rounds; round++) {
      guess(round);
      if (onDevice.isEmpty()) {
        solution.download(state);
        settle();
      }
    }
  }

  private void begin(LayerWeights weights) {
    diffusion.moveTo(weights);
    converged = true;
    solution.fill(0);
    if (onDevice.isEmpty()) {
      Arrays.fill(state, 0);
      settle();
    }
  }

  private void guess(int round) {
    plant();
    spread(round == 0 ? FIRST_GUESS : GUESSING);
  }

  private void conclude(int round, Accuracy accuracy, IntFunction<int[]> wanted) {
    plant();
    spread(round == 0 ? Math.min(FIRST_GUESS, accuracy.usual) : accuracy.usual);
    solution.download(state);
    if (IntStream.range(0, folds.size()).anyMatch(fold -> anyFaint(fold, wanted.apply(fold)))) {
      spread(accuracy.closest);
      solution.download(state);
    }
  }

  private boolean anyFaint(int fold, int[] nodes) {
    return Arrays.stream(nodes).anyMatch(node -> folds.get(fold).isFaint(node, noise(fold)));
  }

  private void plant() {
    for (int fold = 0; fold < noiseScales.length; fold++) {
      double norm =
          onDevice.isPresent()
              ? onDevice.get().plant(fold, solution, noise(fold), source)
              : folds.get(fold).toSource();
      noiseScales[fold] = NOISE_MARGIN * norm / Math.sqrt(graph.nodes());
    }
    if (onDevice.isEmpty()) {
      source.upload(state);
    }
  }

  private void spread(double residual) {
    tolerance = residual;
    converged &= diffusion.solve(source, solution, residual).converged();
  }

  private void settle() {
    for (int fold = 0; fold < folds.size(); fold++) {
      folds.get(fold).toProbabilities(noise(fold));
    }
  }

  private double noise(int fold) {
    return tolerance * noiseScales[fold];
  }

  /** A node whose scores vanish takes the nearest class, with even probabilities. */
  private NodeClasses decide(ClassScores scores, double[] beta, int[] wanted) {
    double[] probabilities = new double[wanted.length * classes];
    for (int row = 0; row < wanted.length; row++) {
      boolean blank = scores.bestClass(wanted[row]) == Labels.NONE;
      for (int label = 0; label < classes; label++) {
        probabilities[row * classes + label] =
            blank ? 1.0 / classes : scores.score(wanted[row], label);
      }
    }
    return new NodeClasses(classesOf(scores, beta, wanted), probabilities, converged);
  }

  /** Has logits that vanish lean to the nearest class, and returns which nodes have a class. */
  private boolean[] markNearest(ClassScores scores, double[] beta, int[] wanted, double[] logits) {
    int[] found = classesOf(scores, beta, wanted);
    boolean[] reached = new boolean[wanted.length];
    for (int row = 0; row < wanted.length; row++) {
      reached[row] = found[row] != Labels.NONE;
      if (reached[row] && scores.score(wanted[row], found[row]) == 0) {
        logits[row * classes + found[row]] += LEANING;
      }
    }
    return reached;
  }

  private int[] classesOf(ClassScores scores, double[] beta, int[] wanted) {
    int[] classOfNode = new int[graph.nodes()];
    Blocks.forEach(
        classOfNode.length,
        state.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            classOfNode[node] = scores.bestClass(node);
          }
        });
    if (Arrays.stream(wanted).anyMatch(node -> classOfNode[node] == Labels.NONE)) {
      boolean[] usable = new boolean[beta.length];
      for (int layer = 0; layer < beta.length; layer++) {
        usable[layer] = beta[layer] > 0;
      }
      graph.extendClasses(usable, scoring != Scoring.PAPER, classOfNode);
    }
    return Arrays.stream(wanted).map(node -> classOfNode[node]).toArray();
  }

  private <T> List<T> byFold(IntFunction<T> result) {
    return IntStream.range(0, folds.size()).mapToObj(result).toList();
  }

  @Override
  public void close() {
    buffers.close();
  }
}
