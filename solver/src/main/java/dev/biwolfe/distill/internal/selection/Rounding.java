package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.internal.geometry.Cells;
import dev.biwolfe.distill.internal.geometry.Geometry;
import dev.biwolfe.distill.internal.geometry.NeighborVote;
import dev.biwolfe.distill.internal.geometry.SpreadLoss;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WorkCounter;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.vectors.IndexSort;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Finds a subset: by Frank-Wolfe on the cells or from the relaxed weights, and then by swaps. */
public final class Rounding {

  private final Learner learner;
  private final Strata strata;
  private final LoadedRows validation;
  private final DistillSettings settings;
  private final RandomGenerator random;
  private final Geometry geometry;

  /** A subset of the candidates, and how many of its rows came in by swaps. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record Choice(int[] rows, int swaps) {}

  /** Takes the learner and the validation rows on the backend that the search runs on. */
  public Rounding(
      Learner learner,
      LoadedRows validation,
      Strata strata,
      Geometry geometry,
      DistillSettings settings) {
    this.geometry = geometry;
    this.learner = learner;
    this.strata = strata;
    this.validation = validation;
    this.settings = settings;
    random = settings.random(DistillSettings.Purpose.ROUNDING);
  }

  /**
   * Returns the learner on the backend that suits the thousands of products with which swaps are
   * judged.
   */
  public static Learner placed(Learner learner, int validationRows, DistillSettings settings) {
    long judged =
        Math.max(
            Math.max(validationRows, DistillPolicy.JUDGE_ROWS),
            DistillPolicy.JUDGE_ROWS_PER_MEMBER * settings.budget);
    return settings.anyModel
        ? learner
        : learner.placedFor(
            (int) Math.min(judged, (long) learner.candidates().count() + validationRows));
  }

  /**
   * Chooses the rows.
   *
   * @param earlier the subset of an earlier run, or no rows
   * @param improved hears of each subset that is the best so far
   */
  public Choice round(
      double[] weights, int[] earlier, BooleanSupplier proceed, Consumer<int[]> improved) {
    int[] largest = largest(weights);
    boolean plain = settings.selection == Distiller.Selection.LARGEST && !settings.anyModel;
    if (plain || largest.length == weights.length) {
      return new Choice(largest, 0);
    }
    try (OwnedBuffers buffers = new OwnedBuffers(validation.context().backend())) {
      List<LoadedRows> judging = judgingRows(buffers);
      SwapJudge judge = buffers.own(new SwapJudge(judging));
      if (settings.anyModel) {
        return new Choice(descend(judge, spread(judging), proceed, improved), 0);
      }
      List<int[]> starts = vertices(weights, largest);
      if (earlier.length > 0) {
        starts.add(0, earlier);
      } else if (proceed.getAsBoolean()) {
        starts.add(0, descend(judge, SpreadLoss.NONE, proceed, rows -> {}));
      }
      int[] start = best(starts, judge, proceed);
      improved.accept(start);
      SwapSearch search = buffers.own(new SwapSearch(learner, strata, judge, start, random));
      improve(search, proceed, improved);
      return new Choice(search.best(), countNewRows(start, search.best()));
    }
  }

  /** Returns the validation rows, with training rows if they are few and pooling is on. */
  private List<LoadedRows> judgingRows(OwnedBuffers buffers) {
    LoadedRows candidates = learner.candidates();
    boolean condensed =
        strata.classCount() == 0
            && !candidates.switches().take(DistillPolicy.WIDE_REGRESSION, candidates.columns());
    long wanted =
        Math.max(
            condensed ? DistillPolicy.REGRESSION_JUDGE_ROWS : DistillPolicy.JUDGE_ROWS,
            DistillPolicy.JUDGE_ROWS_PER_MEMBER * settings.budget);
    long lacking = settings.pooling ? Math.max(0, wanted - validation.count()) : 0;
    int[] pooled = strata.sample((int) Math.min(lacking, candidates.count()), random);
    List<LoadedRows> rows =
        lacking > 0
            ? List.of(validation, buffers.own(candidates.select(pooled)))
            : List.of(validation);
    if (!condensed) {
      return rows;
    }
    // Without a larger share, the many training rows would outweigh the validation rows. That share
    // is half at most.
    double natural = (double) validation.count() / (validation.count() + pooled.length);
    double share =
        Math.max(natural, Math.min(0.5, (double) validation.count() / DistillPolicy.JUDGE_ROWS));
    return List.of(buffers.own(CondensedRows.of(rows, share, 1 - share)));
  }

  private int[] descend(
      SwapJudge judge, SpreadLoss spread, BooleanSupplier proceed, Consumer<int[]> improved) {
    try (CellDescent descent = new CellDescent(learner, geometry.cells(), judge, spread)) {
      return descent.descend(proceed, improved);
    }
  }

  /** Returns the losses that keep rows of use to kernel machines and nearest neighbors. */
  private SpreadLoss spread(List<LoadedRows> judging) {
    Cells cells = geometry.cells();
    SpreadLoss vote =
        strata.classCount() > 0
            ? new NeighborVote(cells, learner.candidates(), judging, geometry.embedding())
            : SpreadLoss.NONE;
    return (point, gradient) -> {
      cells.spread().addGradient(point, gradient);
      vote.addGradient(point, gradient);
    };
  }

  private void improve(SwapSearch search, BooleanSupplier proceed, Consumer<int[]> improved) {
    LoadedRows candidates = learner.candidates();
    WorkCounter work = candidates.context().work();
    double pass =
        candidates.switches().take(DistillPolicy.LONGER_SWAPS, (double) candidates.productWork())
            ? (double) candidates.productWork()
            : DistillPolicy.LONGER_SWAPS.limit();
    double allowedWork = settings.effort * (DistillPolicy.SWAP_PASSES * pass);
    double allowedRounds = settings.effort * DistillPolicy.ROUNDS_PER_MEMBER * settings.budget;
    long before = work.done();
    for (int round = 0; round < allowedRounds && proceed.getAsBoolean(); round++) {
      double progress = Math.max((work.done() - before) / allowedWork, round / allowedRounds);
      if (progress >= 1) {
        return;
      }
      if (search.round(progress)) {
        improved.accept(search.best());
      }
    }
  }

  private static int countNewRows(int[] start, int[] end) {
    BitSet rows = new BitSet();
    Arrays.stream(end).forEach(rows::set);
    Arrays.stream(start).forEach(rows::clear);
    return rows.cardinality();
  }

  private int[] largest(double[] weights) {
    Backend backend = validation.context().backend();
    try (Matrix negated = backend.vector(weights)) {
      negated.affine(-1, 0);
      return backend.search().smallest(negated, 0, weights.length, settings.budget);
    }
  }

  /**
   * Returns the subsets to start from: the largest weights, draws by weight, and random rows in
   * case the weights overfit the validation rows.
   */
  private List<int[]> vertices(double[] weights, int[] largest) {
    List<int[]> vertices = new ArrayList<>();
    vertices.add(strata.cover(largest, random));
    for (int draw = 0; draw < DistillPolicy.START_DRAWS; draw++) {
      vertices.add(strata.cover(draw(weights), random));
    }
    vertices.add(strata.sample(settings.budget, random));
    return vertices;
  }

  /**
   * Draws each row with its weight as its probability, by systematic sampling. The rows go by
   * class, so each class gets its total weight, rounded.
   */
  private int[] draw(double[] weights) {
    int[] support = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    double[] keys = new double[support.length];
    Arrays.setAll(keys, i -> strata.of(support[i]) + random.nextDouble());
    int[] order = Arrays.stream(IndexSort.rising(keys)).map(i -> support[i]).toArray();
    int[] drawn = new int[settings.budget];
    double mass = random.nextDouble();
    for (int i = 0, count = 0; count < drawn.length; i++) {
      mass += weights[order[i]];
      // The second test makes up for rounding in the sum of the weights.
      if (mass >= count + 1 || order.length - i == drawn.length - count) {
        drawn[count++] = order[i];
      }
    }
    return drawn;
  }

  private int[] best(List<int[]> subsets, SwapJudge judge, BooleanSupplier proceed) {
    int[] best = subsets.get(0);
    double least = Double.POSITIVE_INFINITY;
    try (Matrix model = validation.newModel()) {
      for (int i = 0; i < subsets.size() && proceed.getAsBoolean(); i++) {
        learner.train(subsets.get(i), model, DistillPolicy.REFIT_ERROR);
        double loss = judge.calibrate(model);
        if (loss < least) {
          least = loss;
          best = subsets.get(i);
        }
      }
    }
    return best;
  }
}
