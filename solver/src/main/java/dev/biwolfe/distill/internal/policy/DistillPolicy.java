package dev.biwolfe.distill.internal.policy;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.internal.switches.Switch;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.StepRule;

/**
 * Every choice that changes a result of distillation. The components are those in which the paper
 * differs, and the constants hold for both. docs/constants.md lists them all.
 *
 * @param standardizes whether features and a numeric target are centred and scaled
 * @param dividesByBudget whether the lower loss is divided by the budget, and not by the number of
 *     candidates
 * @param startsAtSubset whether the weights start at a random subset, whose gradient is cheap, and
 *     not all equal
 * @param tunesRidgeOfAll whether the model of all rows gets a ridge that suits it
 */
public record DistillPolicy(
    boolean standardizes,
    boolean dividesByBudget,
    double regularization,
    Distiller.InnerStart innerStart,
    boolean startsAtSubset,
    FrankWolfe solver,
    Hypergradient hypergradient,
    Distiller.Selection selection,
    boolean tunesRidgeOfAll) {
  public static final DistillPolicy STANDARD =
      new DistillPolicy(
          /* standardizes= */ true,
          /* dividesByBudget= */ true,
          /* regularization= */ 0.01,
          Distiller.InnerStart.ZERO,
          /* startsAtSubset= */ true,
          FrankWolfe.defaults()
              .withMethod(Method.pairwise())
              .withTolerance(1e-4)
              .withMaxIterations(Distiller.ITERATIONS),
          Hypergradient.cg(),
          Distiller.Selection.SWAPS,
          /* tunesRidgeOfAll= */ true);

  public static final DistillPolicy PAPER =
      new DistillPolicy(
          /* standardizes= */ false,
          /* dividesByBudget= */ false,
          /* regularization= */ 2000,
          Distiller.InnerStart.NORMAL,
          /* startsAtSubset= */ false,
          STANDARD.solver.withStepRule(StepRule.shortStep()).withMaxIterations(200),
          Hypergradient.aid().withInnerIterations(50).withInnerStep(1e-7),
          Distiller.Selection.LARGEST,
          /* tunesRidgeOfAll= */ false);

  // Switches on size

  /**
   * Held-out rows. No more are held out, since they would slow every check and change few of its
   * outcomes.
   */
  public static final Switch CAPPED_VALIDATION = Switch.above("capped-validation", 5_000);

  /** Columns. Distances are taken after a random projection, which nearly keeps them. */
  public static final Switch PROJECTED_DISTANCES = Switch.above("projected-distances", 320);

  /**
   * The budget. A herd then has fewer than MOST_ANCHORS anchors, in inverse proportion, since its
   * kernel matrix is quadratic.
   */
  public static final Switch SMALLER_HERDS = Switch.above("smaller-herds", 1000);

  /** Pairs of a judging row and a cell's row. The neighbors' vote takes a sample of this size. */
  public static final Switch SAMPLED_VOTE = Switch.above("sampled-vote", 20_000_000);

  /** Columns. The judging rows are not condensed to their Gram matrix, whose factoring is cubic. */
  public static final Switch WIDE_REGRESSION = Switch.above("wide-regression", 600);

  /**
   * The work of one product with the table, in entries read. The swaps get SWAP_PASSES times that
   * work, or times this if it is more.
   */
  public static final Switch LONGER_SWAPS = Switch.above("longer-swaps", 100_000_000);

  /**
   * The budget. The comparison then draws fewer than MOST_RANDOM_DRAWS subsets, in inverse
   * proportion, since large ones differ little.
   */
  public static final Switch FEWER_RANDOM_DRAWS = Switch.above("fewer-random-draws", 1000);

  /**
   * Candidates. The ridge of the model of all rows is chosen on this many, or on
   * SEARCH_ROWS_PER_COLUMN if that is more.
   */
  public static final Switch SAMPLED_RIDGE_SEARCH = Switch.above("sampled-ridge-search", 30_000);

  /** Scored rows. The comparison by nearest neighbor takes this many. */
  public static final Switch SAMPLED_NEIGHBOR_CHECK = Switch.above("sampled-neighbor-check", 2000);

  // Rows and weights

  /** The share of the rows that validate if no others are given. */
  public static final double HELD_OUT_SHARE = 0.2;

  /** The groups into which a numeric target is cut, to serve as classes for sampling. */
  public static final int TARGET_QUANTILES = 10;

  /** The standard deviation of the coefficients of a random inner start. */
  public static final double INITIAL_DEVIATION = 0.01;

  /** The relative residual of a Newton system. Closer solves cost more than the steps they save. */
  public static final double NEWTON_RESIDUAL = 0.2;

  /** The same with a sample's Hessian, whose products are cheap beside a pass over all rows. */
  public static final double SAMPLED_NEWTON_RESIDUAL = 0.05;

  /** The relative error of the model that is reported for a subset. */
  public static final double FINAL_ERROR = 1e-6;

  // Cells

  /** The rows of a cell. Small cells keep the rows typical, and larger ones gain nothing. */
  public static final int CELL_SIZE = 10;

  /** The most anchors of one herd. A class with more has several herds. */
  public static final int MOST_ANCHORS = 200;

  /** The lowest that this limit goes for a large budget. */
  public static final int FEWEST_ANCHORS = 20;

  /** A herd samples this many rows of its class, and HERD_ROWS_PER_ANCHOR more. */
  public static final int HERD_BASE_ROWS = 400;

  /** The further rows for each anchor, up to HERD_USUAL_ROWS in all. */
  public static final int HERD_ROWS_PER_ANCHOR = 40;

  /** The most rows of a herd, unless its anchors need more. */
  public static final int HERD_USUAL_ROWS = 1200;

  /** The rows that each anchor needs. */
  public static final int FEWEST_ROWS_PER_ANCHOR = 12;

  /** The squared distances whose median is the kernel's width. */
  public static final int MEDIAN_SAMPLE = 2000;

  /** The most columns of a random projection. */
  public static final int WIDEST_PROJECTION = 128;

  /** The fewest columns of a random projection. */
  public static final int NARROWEST_PROJECTION = 16;

  /** Between those bounds, a projection has at most this many entries. */
  public static final int PROJECTION_ENTRIES = 20_000_000;

  /** The Frank-Wolfe steps on the cells before any is fixed. */
  public static final int FIRST_STEPS = 15;

  /** The c in their sizes 2 / (t + c). */
  public static final int FIRST_DELAY = 4;

  /** The stages that each fix some cells and step again. */
  public static final int FIXING_STAGES = 11;

  /** The share of the open cells that a stage fixes. */
  public static final double FIXED_SHARE = 0.25;

  /** The steps of a stage. */
  public static final int LATER_STEPS = 5;

  /** The c in their sizes. */
  public static final int LATER_DELAY = 8;

  /**
   * The width of the vote's kernel, over the median step in squared distance from the nearest
   * anchor to a far one.
   */
  public static final double VOTE_WIDTH = 3.0 / 8;

  /** The rank of that far anchor, from 0. */
  public static final int VOTE_FAR_ANCHOR = 4;

  /** The kernel's exponent is cut off at this distance from the nearest anchor's. */
  public static final double VOTE_REACH = 7;

  /** A vote of this weight for each side keeps the probability above 0. */
  public static final double VOTE_PRIOR = 1e-3;

  // The judge

  /** Swaps overfit fewer judging rows, so training rows make up this number. */
  public static final int JUDGE_ROWS = 2500;

  /** The fewest judging rows for each selected one, since each choice can fit noise. */
  public static final long JUDGE_ROWS_PER_MEMBER = 10;

  /**
   * The judging rows of a regression. A few extreme rows can decide a squared error, so the judge
   * must have seen some.
   */
  public static final int REGRESSION_JUDGE_ROWS = 100_000;

  /** The scores are calibrated by a factor of √2 to a whole power, from this one on. */
  public static final int SOFTEST_LEVEL = -2;

  /** The highest such power. */
  public static final int SHARPEST_LEVEL = 6;

  /**
   * A further factor. Calibrated probabilities are too soft to stand for accuracy, and far sharper
   * ones overfit.
   */
  public static final double SHARPENING = 1.5;

  // Swaps

  /** The subsets that are drawn by weight, as starts for the swaps. */
  public static final int START_DRAWS = 4;

  /**
   * The work at an effort of 1, in products with the table. On generated tables, three times as
   * much gains at most 0.002 of accuracy.
   */
  public static final double SWAP_PASSES = 30;

  /** A small problem ends sooner, after this many rounds for each selected row. */
  public static final int ROUNDS_PER_MEMBER = 12;

  /** The relative error of a refit, which only has to rank two subsets. */
  public static final double REFIT_ERROR = 0.03;

  /** The relative residual of an adjoint, which only has to rank rows. */
  public static final double ADJOINT_RESIDUAL = 0.1;

  /** The fewest random rows that a round ranks. */
  public static final int LEAST_POOL = 500;

  /** The random rows for each row that a round swaps. */
  public static final int POOL_PER_SWAP = 40;

  /** The replacements that are tried for a single row. */
  public static final int SINGLE_TRIES = 8;

  /** The replacements that are tried for several rows at once. */
  public static final int BATCH_TRIES = 2;

  /** The share of the subset that the first round swaps. */
  public static final double FIRST_BATCH_SHARE = 1.0 / 16;

  /** The largest share that a round swaps. */
  public static final double LARGEST_BATCH_SHARE = 1.0 / 4;

  /** The factor on that number after a gain. */
  public static final double BATCH_GROWTH = 1.1;

  /** The factor after a round without one. */
  public static final double BATCH_SHRINKAGE = 0.6;

  /** At first, a swap may raise the loss by this share of a typical setback. */
  public static final double SETBACK_SHARE = 0.5;

  /** The share of the search after which only gains are taken. */
  public static final double GAINS_ONLY_FROM = 0.8;

  /** The weight of the newest setback in the typical one. */
  public static final double SETBACK_MEMORY = 0.1;

  /** A setback counts as at most this many typical ones, since a few are huge. */
  public static final double SETBACK_CLIP = 3;

  // The comparison

  /** The most random subsets. */
  public static final int MOST_RANDOM_DRAWS = 10;

  /** The fewest random subsets, and those that the nearest neighbor scores. */
  public static final int FEWEST_RANDOM_DRAWS = 3;

  /** The relative error of their models, which hardly moves the third decimal of an accuracy. */
  public static final double BASELINE_ERROR = 0.02;

  /** The relative gradient at which the fit of all rows ends. */
  public static final double ALL_ROWS_RESIDUAL = 1e-3;

  /** The fewest rows per column on which its ridge is chosen. */
  public static final long SEARCH_ROWS_PER_COLUMN = 50;

  /** That ridge starts at s, and changes by this factor at a time. */
  public static final double RIDGE_FACTOR = 10;

  /** A change must bring the validation loss below this share of what it was. */
  public static final double RIDGE_GAIN = 0.99;

  /** The most such changes. */
  public static final int RIDGE_CHANGES = 3;
}
