package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.SolveAccuracy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Spreads labels over the graph at given weights, with some rounds of self-training. Several folds
 * of labels are spread together, so that they share each product.
 */
public final class Predictor implements Buffer {
  private final Backend backend;
  private final OwnedBuffers buffers;
  private final ModelEdges graph;
  private final Laplacians layout;
  private final List<Labels> known;
  private final LayersPolicy policy;
  private final Diffusion diffusion;
  private final SelfTraining selfTraining;
  private final Matrix source;
  private final Matrix solution;
  private final int classes;

  /** For each fold, the size of the latest solve's error. A smaller score is ignored. */
  private final double[] noise;

  /** What the source holds for each fold. */
  private List<SelfTraining.Source> sources = List.of();

  private boolean converged;

  /** Creates a predictor that owns the Laplacians, for the known labels of each fold. */
  public Predictor(
      Backend backend,
      ModelEdges graph,
      Laplacians laplacians,
      List<Labels> known,
      LayersPolicy policy) {
    this.backend = backend;
    this.graph = graph;
    this.known = known;
    this.policy = policy;
    classes = known.get(0).classes();
    int columns = known.size() * classes;
    buffers = new OwnedBuffers(backend);
    layout = buffers.own(laplacians);
    diffusion = buffers.own(new Diffusion(backend, laplacians, graph.nodes(), columns));
    selfTraining = buffers.own(new SelfTraining(backend, laplacians, known, policy.scoring()));
    source = buffers.matrix(graph.nodes(), columns);
    solution = buffers.matrix(graph.nodes(), columns);
    noise = new double[known.size()];
  }

  /**
   * Returns the classes in each fold, after so many rounds of self-training.
   *
   * @param wanted for each fold, the nodes to classify, rising
   */
  public List<NodeClasses> predict(
      LayerWeights weights, int rounds, SolveAccuracy accuracy, IntFunction<int[]> wanted) {
    begin(weights);
    selfTrain(0, rounds, () -> false);
    List<ClassScores> scores = finalScores(rounds, accuracy, wanted);
    return byFold(fold -> decide(fold, scores.get(fold), weights.beta(), wanted.apply(fold)));
  }

  /**
   * Returns the logits in each fold, from the same solves as {@link #predict}.
   *
   * @param solved the folds' scores before any self-training, if a solve has come near them
   * @param interrupted ends the self-training early
   */
  public List<Logits> logits(
      LayerWeights weights,
      int rounds,
      SolveAccuracy accuracy,
      IntFunction<int[]> wanted,
      Optional<Matrix> solved,
      BooleanSupplier interrupted) {
    begin(weights);
    solved.ifPresent(solution::set);
    if (rounds > 0) {
      spread(LayersPolicy.FIRST_ROUND_RESIDUAL);
    }
    List<ClassScores> plain = rounds > 0 ? read(wanted) : finalScores(0, accuracy, wanted);
    List<SelfTraining.Source> first = writeSources();
    selfTrain(1, rounds, interrupted);
    List<ClassScores> last = rounds > 0 ? finalScores(rounds, accuracy, wanted) : plain;
    return byFold(
        fold -> {
          double[] before = plain.get(fold).toLogits();
          double[] after = rounds > 0 ? last.get(fold).toLogits() : before;
          int[] found = classesOf(fold, last.get(fold), weights.beta(), wanted.apply(fold));
          return new Logits(
              before,
              after,
              addNearestClassLogits(last.get(fold).best, found, after),
              first.get(fold).classShares(),
              converged);
        });
  }

  /** With scores of zero, the source holds the known labels alone. */
  private void begin(LayerWeights weights) {
    diffusion.moveTo(weights);
    converged = true;
    solution.fill(0);
    writeSources();
  }

  private void selfTrain(int firstRound, int rounds, BooleanSupplier interrupted) {
    for (int round = firstRound; round < rounds && !interrupted.getAsBoolean(); round++) {
      spread(round == 0 ? LayersPolicy.FIRST_ROUND_RESIDUAL : LayersPolicy.SELF_TRAINING_RESIDUAL);
      writeSources();
    }
  }

  private List<ClassScores> finalScores(
      int round, SolveAccuracy accuracy, IntFunction<int[]> wanted) {
    spread(
        round == 0 ? Math.min(LayersPolicy.FIRST_ROUND_RESIDUAL, accuracy.usual) : accuracy.usual);
    List<ClassScores> scores = read(wanted);
    if (scores.stream().noneMatch(fold -> fold.anyWithinError)) {
      return scores;
    }
    spread(accuracy.closest);
    return read(wanted);
  }

  private List<SelfTraining.Source> writeSources() {
    sources = byFold(fold -> selfTraining.writeSource(fold, solution, noise[fold], source));
    return sources;
  }

  private void spread(double residual) {
    converged &= diffusion.solveAgain(source, solution, residual).converged();
    Arrays.setAll(noise, fold -> noise(residual, sources.get(fold).norm(), graph.nodes()));
  }

  /** Returns the size of a solve's error at one node, with a margin, for a Y of this norm. */
  public static double noise(double residual, double norm, int nodes) {
    return LayersPolicy.NOISE_MARGIN * residual * norm / Math.sqrt(nodes);
  }

  private List<ClassScores> read(IntFunction<int[]> wanted) {
    return byFold(fold -> scores(fold, wanted.apply(fold)));
  }

  private ClassScores scores(int fold, int[] nodes) {
    return new ClassScores(
        rows(solution, fold, nodes), nodes, known.get(fold), noise[fold], Blocks.of(backend));
  }

  /** Copies some nodes' rows in one fold of a state to the host. */
  private double[] rows(Matrix state, int fold, int[] nodes) {
    if (known.size() == 1 && nodes.length == graph.nodes()) {
      return state.toArray();
    }
    int[] folds = new int[nodes.length];
    Arrays.fill(folds, fold);
    try (Slices places = layout.scoresOf(nodes, folds);
        Matrix compact = backend.matrix(nodes.length, classes)) {
      places.gather(state, compact);
      return compact.toArray();
    }
  }

  /** A node whose scores vanish takes the nearest class, with even probabilities. */
  private NodeClasses decide(int fold, ClassScores scores, double[] beta, int[] wanted) {
    selfTraining.writeProbabilities(fold, solution, noise[fold], source);
    double[] probabilities = rows(source, fold, wanted);
    for (int row = 0; row < wanted.length; row++) {
      if (scores.best[row] == Labels.NONE) {
        Arrays.fill(probabilities, row * classes, (row + 1) * classes, 1.0 / classes);
      }
    }
    return new NodeClasses(classesOf(fold, scores, beta, wanted), probabilities, converged);
  }

  /**
   * Gives each node without scores a small logit for the nearest class. Returns which nodes have a
   * class.
   */
  private boolean[] addNearestClassLogits(int[] best, int[] found, double[] logits) {
    boolean[] reached = new boolean[found.length];
    for (int row = 0; row < found.length; row++) {
      reached[row] = found[row] != Labels.NONE;
      if (found[row] != best[row]) {
        logits[row * classes + found[row]] += LayersPolicy.NEAREST_CLASS_LOGIT;
      }
    }
    return reached;
  }

  /** Looks for the nearest class along the layers that have a share, and then along any. */
  private int[] classesOf(int fold, ClassScores scores, double[] beta, int[] wanted) {
    if (!lacksClass(scores.best)) {
      return scores.best;
    }
    int[] classOfNode =
        wanted.length == graph.nodes()
            ? scores.best.clone()
            : scores(fold, IntStream.range(0, graph.nodes()).toArray()).best;
    boolean[] layers = new boolean[beta.length];
    for (int layer = 0; layer < beta.length; layer++) {
      layers[layer] = beta[layer] > 0;
    }
    graph.extendClasses(layers, classOfNode);
    if (policy.crossesUnusedLayers()
        && Arrays.stream(wanted).anyMatch(node -> classOfNode[node] == Labels.NONE)
        && Arrays.stream(beta).anyMatch(share -> share == 0)) {
      Arrays.fill(layers, true);
      graph.extendClasses(layers, classOfNode);
    }
    return Arrays.stream(wanted).map(node -> classOfNode[node]).toArray();
  }

  private static boolean lacksClass(int[] found) {
    return Arrays.stream(found).anyMatch(label -> label == Labels.NONE);
  }

  private <T> List<T> byFold(IntFunction<T> result) {
    return IntStream.range(0, known.size()).mapToObj(result).toList();
  }

  @Override
  public void close() {
    buffers.close();
  }
}
