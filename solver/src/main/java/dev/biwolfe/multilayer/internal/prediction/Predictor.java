package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.threads.Blocks;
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
import java.util.List;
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

  private final OwnedBuffers buffers;
  private final GraphData graph;
  private final Scoring scoring;
  private final int selfTrainingRounds;
  private final Diffusion diffusion;
  private final Matrix source;
  private final Matrix solution;
  private final double[] state;
  private final List<ClassScores> folds;
  private final int classes;

  /** For each fold, the score below which a relative residual of 1 would leave nothing certain. */
  private final double[] noiseScales;

  private boolean converged;

  /** Creates a predictor that owns the Laplacians, for the known labels of each fold. */
  public Predictor(
      Backend backend,
      GraphData graph,
      Laplacians laplacians,
      List<Labels> known,
      Scoring scoring,
      int selfTrainingRounds) {
    this.graph = graph;
    this.scoring = scoring;
    this.selfTrainingRounds = selfTrainingRounds;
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
  }

  /**
   * Returns the classes in each fold.
   *
   * @param wanted for each fold, the nodes whose classes will be read
   */
  public List<NodeClasses> predict(
      LayerWeights weights, Accuracy accuracy, IntFunction<int[]> wanted) {
    diffusion.moveTo(weights);
    converged = true;
    Arrays.fill(state, 0);
    solution.fill(0);
    settle(GUESSING);
    for (int round = 0; round < selfTrainingRounds; round++) {
      plant();
      double tolerance = round == 0 ? FIRST_GUESS : GUESSING;
      spread(tolerance);
      settle(tolerance);
    }
    plant();
    spread(accuracy.usual);
    boolean faint =
        IntStream.range(0, folds.size())
            .anyMatch(
                fold ->
                    Arrays.stream(wanted.apply(fold))
                        .anyMatch(
                            node ->
                                folds.get(fold).isFaint(node, accuracy.usual * noiseScales[fold])));
    if (faint) {
      spread(accuracy.closest);
    }
    settle(faint ? accuracy.closest : accuracy.usual);
    return IntStream.range(0, folds.size())
        .mapToObj(fold -> decide(folds.get(fold), weights.beta(), wanted.apply(fold)))
        .toList();
  }

  private void plant() {
    Arrays.setAll(
        noiseScales, fold -> NOISE_MARGIN * folds.get(fold).toSource() / Math.sqrt(graph.nodes()));
    source.upload(state);
  }

  private void spread(double tolerance) {
    converged &= diffusion.solve(source, solution, tolerance).converged();
    solution.download(state);
  }

  private void settle(double tolerance) {
    for (int fold = 0; fold < folds.size(); fold++) {
      folds.get(fold).toProbabilities(tolerance * noiseScales[fold]);
    }
  }

  private NodeClasses decide(ClassScores scores, double[] beta, int[] wanted) {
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
      NearestClass.extend(graph, layer -> beta[layer] > 0, scoring != Scoring.PAPER, classOfNode);
    }
    double[] confidences = new double[classOfNode.length];
    for (int node : wanted) {
      if (classOfNode[node] != Labels.NONE) {
        double probability = scores.score(node, classOfNode[node]);
        confidences[node] = probability > 0 ? probability : 1.0 / classes;
      }
    }
    return new NodeClasses(classOfNode, confidences, converged);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
