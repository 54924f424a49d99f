package dev.biwolfe.multilayer;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.scores.NeighborScores;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns which layers matter and classifies the nodes, in one call. An instance is an immutable
 * choice of settings. The {@code layers} command runs this class, so both give the same numbers.
 *
 * <pre>{@code
 * Classification fit = NodeClassifier.defaults().fit(graph, Labels.of(0, -1, -1, 1, -1));
 * double[] shares = fit.weights().beta();
 * int label = fit.prediction().classOf(2);
 * }</pre>
 */
public final class NodeClassifier {
  /**
   * The gap at which the default solver stops on a small graph. A smaller one no longer changes
   * predictions.
   */
  public static final double TOLERANCE = 1e-4;

  /** The state matrices that stay on the device. */
  private static final double DEVICE_STATES = 24;

  /** That of the solver. The recipe has its own. */
  private final LayersPolicy policy;

  private Recipe recipe = Recipe.standard();
  private Hypergradient hypergradient;
  private UnaryOperator<FrankWolfe> tuning = UnaryOperator.identity();
  private @Nullable Labels validation;
  private @Nullable NodeFeatures features;
  private @Nullable Integer folds;
  private @Nullable Threshold threshold;
  private List<Integer> explained = List.of();
  private boolean baselines;
  private long seed;

  private NodeClassifier(LayersPolicy policy) {
    this.policy = policy;
    hypergradient = policy.hypergradient();
  }

  /** Returns the classifier that the command line's default preset runs. */
  public static NodeClassifier defaults() {
    return new NodeClassifier(LayersPolicy.STANDARD);
  }

  /** Returns the classifier of {@code --preset paper}: the paper's model, solver and starts. */
  public static NodeClassifier paper() {
    return new NodeClassifier(LayersPolicy.PAPER).withRecipe(Recipe.paper());
  }

  /** Returns this classifier with another model. */
  public NodeClassifier withRecipe(Recipe recipe) {
    return with(next -> next.recipe = recipe);
  }

  /** Returns this classifier with a change to its solver, such as {@code s -> s.withStarts(5)}. */
  public NodeClassifier withSolver(UnaryOperator<FrankWolfe> tuning) {
    return with(next -> next.tuning = tuning);
  }

  /** Returns this classifier with another estimator of the hypergradient. */
  public NodeClassifier withHypergradient(Hypergradient hypergradient) {
    return with(next -> next.hypergradient = hypergradient);
  }

  /**
   * Returns this classifier with labels of further nodes to tune on, in place of any folds of the
   * known ones. The prediction uses both.
   */
  public NodeClassifier withValidation(Labels validation) {
    return with(next -> next.validation = validation);
  }

  /** Returns this classifier with features of the nodes, which a recipe that blends can use. */
  public NodeClassifier withFeatures(NodeFeatures features) {
    return with(next -> next.features = features);
  }

  /**
   * Returns this classifier with a threshold for one class, which a recipe that blends can apply.
   */
  public NodeClassifier withThreshold(Threshold threshold) {
    return with(next -> next.threshold = threshold);
  }

  /**
   * Returns this classifier with {@link Classification#explanations} of some nodes. Each takes a
   * solve.
   */
  public NodeClassifier withExplanations(int... nodes) {
    return with(next -> next.explained = Arrays.stream(nodes).distinct().boxed().toList());
  }

  /** Returns this classifier with so many fifths of the known labels held out in turn. */
  public NodeClassifier withFolds(int folds) {
    require(
        folds >= 1 && folds <= Split.MAX_FOLDS,
        "the number of folds must lie between 1 and " + Split.MAX_FOLDS);
    return with(next -> next.folds = folds);
  }

  /** Returns this classifier with or without {@link Classification#baselines}, which take time. */
  public NodeClassifier withBaselines(boolean baselines) {
    return with(next -> next.baselines = baselines);
  }

  /** Returns this classifier with another seed for the folds and any sampled starts. */
  public NodeClassifier withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Returns the modelling choices. */
  public Recipe recipe() {
    return recipe;
  }

  /** Returns the labels that a fit to these known ones spreads, and those that it holds out. */
  public Split split(Labels known) {
    if (validation != null) {
      return Split.of(known, validation);
    }
    return folds == null ? recipe.split(known, seed) : Split.stratified(known, folds, seed);
  }

  /**
   * Loads a graph for {@link #fit(MultilayerModel, Split, Supervisor)}. Unlike {@link
   * MultilayerModel#load}, it may keep the nodes in a faster order. Only the rows of a problem's
   * state show that: labels and predictions keep the graph's numbers.
   */
  public MultilayerModel load(Backend backend, MultilayerGraph graph) {
    return MultilayerModel.load(backend, graph, recipe, true);
  }

  /**
   * Returns the gap at which a fit stops, unless {@link #withSolver} sets another.
   *
   * <p>The objective is a mean of held-out losses, whose standard deviation is about 1. The default
   * holds out 2,000 labels as enough, and chance alone moves their mean by up to 2/√2000 = 0.045,
   * at 95% confidence. A graph with 200,000 edges or more stops at that gap. On a smaller one,
   * further digits cost next to nothing, and the gap is {@link #TOLERANCE}. So it is for a caller
   * who asks for an accuracy by a relative tolerance or an inner one.
   */
  public double tolerance(int edges) {
    return gap(edges, new Switches());
  }

  private double gap(long edges, Switches switches) {
    boolean mayLoosen =
        policy.largeGraphGap() > policy.gap()
            && tuning.apply(policy.solver()).relativeTolerance() == 0
            && hypergradient.tolerance().isEmpty();
    return mayLoosen && switches.take(LayersPolicy.LOOSE_GAP, (double) edges)
        ? policy.largeGraphGap()
        : policy.gap();
  }

  /** Returns an ample estimate of the memory that a fit takes on a GPU. */
  public long deviceBytes(MultilayerGraph graph, Split split) {
    int classes = split.known().classes();
    // The blend's walks have one for each group of layers, and hold them while diffusion has its
    // own.
    double laplacians =
        (recipe.perClassWeights() ? classes : 1)
            + (recipe.blends() ? Math.min(LayersPolicy.POOLED_LAYERS.limit(), graph.layers()) : 0);
    double entries = IntStream.range(0, graph.layers()).mapToDouble(graph::edges).sum();
    double states = DEVICE_STATES * graph.nodes() * classes * Math.max(1, split.folds());
    double table =
        features == null
            ? 0
            : 3.0 * features.entryCount()
                + NeighborScores.deviceNumbers(graph.nodes(), split.known().size());
    // The bytes are those of docs/cuda.md, where each direction of each edge has its own pattern.
    return (long)
        (graph.edges() * (56 + 40 * laplacians) + 48 * entries + Double.BYTES * (states + table));
  }

  /**
   * Learns and predicts on the fastest backend that has room. The labels must hold two classes or
   * more.
   */
  public Classification fit(MultilayerGraph graph, Labels known) {
    try (Backend backend =
        Backends.fastest(
            BackendOptions.defaults().withWorkload(graph.edges()),
            deviceBytes(graph, split(known)))) {
      return fit(graph, known, backend);
    }
  }

  /** Learns and predicts on a backend, which stays open. */
  public Classification fit(MultilayerGraph graph, Labels known, Backend backend) {
    Split split = split(known);
    try (MultilayerModel model = load(backend, graph)) {
      return fit(model, split, Supervisor.none());
    }
  }

  /**
   * Learns and predicts on a graph that is loaded, under the recipe that it was loaded with. So one
   * graph can serve several fits, and the caller can let go of its own copy of the edges first.
   */
  public Classification fit(MultilayerModel model, Split split, Supervisor supervisor) {
    if (features != null) {
      require(model.recipe().blends(), "features need a recipe that blends");
      features.requireNodes(model.edges().nodes());
    }
    if (threshold != null) {
      threshold.check(model.recipe(), split);
    }
    for (int node : explained) {
      require(model.recipe().blends(), "an explanation needs a recipe that blends");
      require(
          node >= 0 && node < model.edges().nodes(),
          "the graph has no node " + node + " to explain");
    }
    Switches switches = new Switches();
    if (validation == null && folds == null) {
      recipe.folds(split.known(), switches);
    }
    try (Learning learning = learn(model, split, supervisor, switches)) {
      supervisor.begin("predicting");
      Optional<Blending> blending = Optional.empty();
      if (model.recipe().blends()) {
        var request =
            new Blending.Request(
                Optional.ofNullable(features), Optional.ofNullable(threshold), explained);
        blending = Optional.of(model.blend(learning, split, request, supervisor, switches));
      }
      Prediction prediction =
          blending
              .map(found -> model.prediction(found.classes))
              .orElseGet(() -> model.predict(learning.weights(), split.known()));
      Optional<Baselines> scores = Optional.empty();
      if (baselines && split.heldOut().size() > 0 && supervisor.proceed()) {
        supervisor.begin("scoring the baselines");
        scores =
            Optional.of(model.baselines(learning.weights(), split, learning.accuracy(), switches));
      }
      return new Classification(learning, prediction, blending, scores, switches.names());
    }
  }

  private Learning learn(
      MultilayerModel model, Split split, Supervisor supervisor, Switches switches) {
    try (MultilayerProblem problem = model.problem(split);
        BilevelObjective objective = hypergradient.of(problem)) {
      double[] start =
          policy.startsAtRandom()
              ? problem.feasibleSet().sample(new Random(seed))
              : problem.equalWeights();
      double gap = gap(model.edges().edges(), switches);
      FrankWolfe solver =
          tuning.apply(policy.solver().withStart(start).withSeed(seed).withTolerance(gap));
      return Learning.of(
          problem, objective, solver, gap, weights -> model.accuracy(weights, split), supervisor);
    }
  }

  private NodeClassifier with(Consumer<NodeClassifier> change) {
    NodeClassifier next = new NodeClassifier(policy);
    next.recipe = recipe;
    next.hypergradient = hypergradient;
    next.tuning = tuning;
    next.validation = validation;
    next.features = features;
    next.threshold = threshold;
    next.explained = explained;
    next.folds = folds;
    next.baselines = baselines;
    next.seed = seed;
    change.accept(next);
    return next;
  }
}
