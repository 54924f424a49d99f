package dev.biwolfe.multilayer.internal.policy;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.internal.switches.Switch;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.StepRule;
import java.util.List;

/**
 * Every choice that changes a result of node classification. The components are those in which the
 * paper differs, and the constants hold for both. docs/constants.md lists them all.
 *
 * @param scoring how labels become a source, and scores a loss
 * @param normalizesLayers whether each layer is log-scaled and divided by its degrees
 * @param smoothing the shift of the layers' mean, as a share of the mean weight
 * @param shrinkage the pull towards equal weights
 * @param mostFolds how many fifths of the labels are held out in turn, at most
 * @param startsAtRandom whether a solve starts at a random point, and not at equal weights
 * @param gap where a solve stops. A smaller one changes no prediction, but the paper's loss is
 *     nearly flat.
 * @param largeGraphGap the same on a large graph. Chance moves a mean of 2,000 losses by up to
 *     2/√2000.
 * @param crossesUnusedLayers whether the search for the nearest class may follow a layer of share 0
 */
public record LayersPolicy(
    Scoring scoring,
    boolean normalizesLayers,
    double smoothing,
    double shrinkage,
    int selfTrainingRounds,
    boolean blends,
    int mostFolds,
    FrankWolfe solver,
    Hypergradient hypergradient,
    boolean startsAtRandom,
    double gap,
    double largeGraphGap,
    SolveAccuracy baselineAccuracy,
    SolveAccuracy predictionAccuracy,
    boolean crossesUnusedLayers) {
  public static final LayersPolicy STANDARD =
      new LayersPolicy(
          Scoring.RELATIVE,
          /* normalizesLayers= */ true,
          /* smoothing= */ 1,
          /* shrinkage= */ 10,
          /* selfTrainingRounds= */ 5,
          /* blends= */ true,
          /* mostFolds= */ 5,
          FrankWolfe.defaults().withMethod(Method.bfgs()).withMaxIterations(200),
          Hypergradient.cg(),
          /* startsAtRandom= */ false,
          /* gap= */ 1e-4,
          /* largeGraphGap= */ 0.045,
          SolveAccuracy.COUNTING,
          SolveAccuracy.REPORTING,
          /* crossesUnusedLayers= */ true);

  public static final LayersPolicy PAPER =
      new LayersPolicy(
          Scoring.PAPER,
          /* normalizesLayers= */ false,
          /* smoothing= */ 0.1,
          /* shrinkage= */ 0,
          /* selfTrainingRounds= */ 0,
          /* blends= */ false,
          /* mostFolds= */ 1,
          STANDARD
              .solver
              .withMethod(Method.pairwise())
              .withStepRule(StepRule.shortStep())
              .withStarts(5),
          Hypergradient.aid().withMaxInnerIterations(500),
          /* startsAtRandom= */ true,
          /* gap= */ 1e-6,
          /* largeGraphGap= */ 1e-6,
          SolveAccuracy.REPORTING,
          SolveAccuracy.EXACT,
          /* crossesUnusedLayers= */ false);

  // Switches on size

  /**
   * Known labels. Only enough folds run to hold out ENOUGH_HELD_OUT, since more cost time and add
   * little.
   */
  public static final Switch FEWER_FOLDS = Switch.from("fewer-folds", 2_500);

  /**
   * Nodes times classes. A fold then takes seconds, so only FEWEST_HELD_OUT labels are held out.
   */
  public static final Switch FEWER_HELD_OUT = Switch.from("fewer-held-out", 1 << 20);

  /**
   * Edges. The solve stops at largeGraphGap. On a smaller graph, further digits cost next to
   * nothing.
   */
  public static final Switch LOOSE_GAP = Switch.from("loose-gap", 200_000);

  /** Listed edges. Directions are dropped, since each takes 12 bytes, as much as its edge. */
  public static final Switch NO_DIRECTIONS = Switch.above("no-directions", 1 << 21);

  /**
   * Layers. The three that say most about the classes get a walk each and the rest share one, so
   * the cost stays linear.
   */
  public static final Switch POOLED_LAYERS = Switch.above("pooled-layers", 4);

  /**
   * Edges between labelled nodes. The test for unlike neighbors takes a sample of this size, by a
   * hash of their ends.
   */
  public static final Switch SAMPLED_MIXING = Switch.above("sampled-mixing", 200_000);

  /**
   * Nodes. The principal directions come from this many evenly spaced rows, or ROWS_PER_FEATURE if
   * that is more.
   */
  public static final Switch SAMPLED_COMPONENTS = Switch.above("sampled-components", 1 << 15);

  /** Features. The trees see only their principal components. */
  public static final Switch TREES_ON_COMPONENTS = Switch.above("trees-on-components", 64);

  /** Edges of a graph without features. Its degrees get a score only if they differ by class. */
  public static final Switch DEGREES_ON_DEMAND = Switch.from("degrees-on-demand", 200_000);

  /**
   * Edges. The last two scores are not tried if the blend leaves less than LITTLE_UNEXPLAINED of
   * the loss.
   */
  public static final Switch NO_FURTHER_SCORES = Switch.from("no-further-scores", 200_000);

  /**
   * Edges of labelled nodes times classes times folds. The ridge on neighbors runs only if the
   * labels two steps away help, or some layer joins unlike classes.
   */
  public static final Switch IDENTITY_TRIAL = Switch.above("identity-trial", 1 << 23);

  /**
   * Edges of labelled nodes. The ridge on neighbors is not tried, since it takes about 50 bytes for
   * each.
   */
  public static final Switch NO_IDENTITY_SCORE = Switch.above("no-identity-score", 1 << 24);

  /**
   * Weights of that ridge. If they also outnumber the nodes' scores, the rarest neighbors are left
   * out.
   */
  public static final Switch FEWER_NEIGHBOR_COLUMNS =
      Switch.above("fewer-neighbor-columns", 1 << 21);

  /**
   * Labels times columns times classes times folds. Trees on a sample of TREE_TRIAL_SIZE must help
   * first.
   */
  public static final Switch TREE_TRIAL = Switch.above("tree-trial", 1 << 23);

  /** The same product. The trees are fitted on a sample of this size. */
  public static final Switch SAMPLED_TREES = Switch.above("sampled-trees", 1 << 25);

  /**
   * Edges times folds times layers, for every eight classes. Only the heaviest layers are scored
   * alone.
   */
  public static final Switch FEWER_BASELINES = Switch.above("fewer-baselines", 7_000_000);

  // Learning the weights

  /**
   * The mean degree of a normalized layer. With it, λ's range goes from a node's neighbors to most
   * of the graph.
   */
  public static final double MEAN_DEGREE = 40;

  /** The λ that a solve starts from and is shrunk towards, if the layers are normalized. */
  public static final double START_LAMBDA = 0.3;

  /** The held-out labels that are enough to tune on. */
  public static final int ENOUGH_HELD_OUT = 2000;

  /** The held-out labels that must do on a large graph. */
  public static final int FEWEST_HELD_OUT = 500;

  /** A class's probability is proportional to this power of its score. */
  public static final double SHARPNESS = 4;

  /** Added to each score, whose mean is 1, so that the loss is smooth where no label reaches. */
  public static final double SCORE_FLOOR = 0.05;

  /**
   * The share of the mean label count that is added to each class's, since a few labels say little
   * of its size.
   */
  public static final double COUNT_PADDING = 0.5;

  /** The factor of (α − 1)² in the shrinkage. */
  public static final double ALPHA_PENALTY = 0.1;

  /** The factor of log²(λ / START_LAMBDA) in the shrinkage. */
  public static final double LAMBDA_PENALTY = 0.5;

  /** The cost of an empty layer's share. Without it, such a layer would collect spare weight. */
  public static final double EMPTY_LAYER_PENALTY = 10;

  /**
   * The factor of the squared distance from equal weights in a second solve. It lets a share move
   * by about 0.01.
   */
  public static final double HOLDING_PENALTY = 10;

  /**
   * How much one free parameter lowers a summed cross-entropy by chance. Weights that gain less are
   * rejected.
   */
  public static final double GAIN_BY_CHANCE = 0.5;

  /** The gain per parameter that weights need if they get no more labels right than equal ones. */
  public static final double CLEAR_GAIN = 2;

  /** The relative residual of the solve at equal weights, as a share of the gap. */
  public static final double EQUAL_WEIGHTS_RESIDUAL = 0.02;

  /**
   * A bound on the loss's slope in log λ. The solve at equal weights is skipped if their loss at
   * the start is too high for λ to explain.
   */
  public static final double MAX_LAMBDA_SLOPE = 4;

  // Diffusion and self-training

  /**
   * The relative residual of the first solve. It is tighter, since a few large scores hide the
   * small ones.
   */
  public static final double FIRST_ROUND_RESIDUAL = 1e-3;

  /** The relative residual of a round of self-training, whose errors later rounds correct. */
  public static final double SELF_TRAINING_RESIDUAL = 1e-2;

  /** A score counts only above this multiple of the solve's error at a typical node. */
  public static final double NOISE_MARGIN = 10;

  /** The logit that a node without scores gets for the nearest class. A clear class has about 4. */
  public static final double NEAREST_CLASS_LOGIT = 1;

  /**
   * Equal label counts are taken for a quota if this share of the nodes would have to change class
   * to even the sizes out.
   */
  public static final double UNEVEN_SHARE = 0.1;

  /** That share is raised by this times √((classes − 1) / labels), which is what chance gives. */
  public static final double SIZE_SAMPLING_ERROR = 0.4;

  // Features

  /** Word counts have at least this many columns. */
  public static final int FEWEST_WORDS = 50;

  /** Word counts fill at most this share of their cells. */
  public static final double MOST_FILLED = 0.3;

  /**
   * Features are measurements and not word counts if this many columns hold DOMINANT_SHARE of the
   * squares.
   */
  public static final int DOMINANT_COLUMNS = 5;

  /** The share of the squares that makes those columns dominant. */
  public static final double DOMINANT_SHARE = 0.8;

  /**
   * A feature is reported as a copy of the label if less than this share of its variance lies
   * within the classes.
   */
  public static final double COPY_VARIANCE = 0.02;

  /** A feature that is no copy is reported about once in this many tables. */
  public static final double COPY_ODDS = 1000;

  // Regressions

  /** The ridge penalty on features. Rows have length 1, so it is the weight of one more row. */
  public static final double FEATURE_PENALTY = 1;

  /** The relative residual when that score is spread over the graph. */
  public static final double SMOOTHING_RESIDUAL = 1e-3;

  /** The relative residual of a ridge regression. Stopping early only adds to the penalty. */
  public static final double RIDGE_RESIDUAL = 1e-3;

  /** The most products of a ridge regression. */
  public static final int RIDGE_PRODUCTS = 100;

  /** The principal components of the features that are walked over the graph. */
  public static final int COMPONENTS = 32;

  /** The subspace iterations that find them. */
  public static final int COMPONENT_ITERATIONS = 6;

  /** The fewest sampled rows per feature for those iterations. */
  public static final long ROWS_PER_FEATURE = 50;

  /** A degree is scaled like one component, as if there were at least this many. */
  public static final int FEWEST_COMPONENTS = 8;

  /** The random-walk steps of features and degrees. */
  public static final int FEATURE_STEPS = 3;

  /** The random-walk steps of known labels. */
  public static final int LABEL_STEPS = 2;

  /** The ridge penalties on walks. They are tried in turn while the held-out rows gain. */
  public static final List<Double> WALK_PENALTIES = List.of(100.0, 10.0, 1.0, 0.1);

  /** The same for the ridge on neighbors, as multiples of the mean squared row length. */
  public static final List<Double> IDENTITY_PENALTIES = List.of(10.0, 3.0, 1.0, 0.3);

  /** The standard deviations above chance that the tests on edges and degrees need. */
  public static final double TEST_DEVIATIONS = 4;

  /**
   * A layer joins unlike classes if edges within classes give less than this share of its χ². Where
   * like joins like, they give half or more.
   */
  public static final double UNLIKE_SHARE = 1.0 / 3;

  /**
   * The share of the log degrees' variance that the classes must explain, since many labels make
   * any difference significant.
   */
  public static final double DEGREE_VARIANCE = 0.02;

  // Boosted trees

  /** The depth of a tree. */
  public static final int TREE_DEPTH = 4;

  /** The fewest rows of a leaf. */
  public static final int LEAF_ROWS = 10;

  /** Added to each curvature, so that a leaf of few or certain rows moves little. */
  public static final double LEAF_PENALTY = 5;

  /** The bins of a column. */
  public static final int BINS = 32;

  /** The evenly spaced values whose quantiles bound the bins. */
  public static final int BIN_SAMPLE = 1024;

  /** The random share of the columns that one tree may cut. */
  public static final double TREE_COLUMN_SHARE = 0.3;

  /** The share of its Newton step that a tree takes. */
  public static final double TREE_RATE = 0.1;

  /**
   * The rounds add up to at most this many full steps. They end one full step after the best
   * held-out loss.
   */
  public static final int TREE_STEPS = 30;

  /** The rate of a trial, which takes fewer and longer steps. */
  public static final double TREE_TRIAL_RATE = 0.4;

  /** The size of a trial's sample, in the units of TREE_TRIAL. */
  public static final double TREE_TRIAL_SIZE = 1 << 21;

  /** The steps along and against directed edges that the trees see. */
  public static final int DIRECTED_STEPS = 2;

  // The blend

  /** The sum of the scores' weights before any label is seen. */
  public static final double PRIOR_WEIGHT = 1.5;

  /**
   * Self-training's part of that sum, where a score on features has 1. It is the best single score
   * if neighbors are alike.
   */
  public static final double DIFFUSION_PRIOR = 2;

  /** The bound on each weight, and on the size of each bias. */
  public static final double LARGEST_WEIGHT = 10;

  /**
   * How much a further score must lower the summed objective. Chance does so about once in forty
   * times.
   */
  public static final double LEAST_GAIN = 2;

  /** The share of the objective that a costly score's trial must also remove. */
  public static final double TRIAL_GAIN = 0.02;

  /** The share of the class shares' loss below which a large graph tries no further score. */
  public static final double LITTLE_UNEXPLAINED = 0.1;

  /**
   * The standard errors by which a result clearly beats chance, which reaches them once in a
   * thousand times.
   */
  public static final double CLEAR_DEVIATIONS = 3.1;

  /** The most rounds that estimate the classes' sizes. */
  public static final int SIZE_ROUNDS = 100;

  /** Those rounds end once no class's share moves by more than this. */
  public static final double SIZE_TOLERANCE = 1e-4;
}
