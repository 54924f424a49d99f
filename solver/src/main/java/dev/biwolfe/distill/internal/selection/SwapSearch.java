package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.learner.Fit;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.vectors.IndexSort;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Improves a subset by swaps that the hypergradient proposes and a refit checks.
 *
 * <p>A round takes out the members that help least, refits, and ranks a random pool of other rows
 * by the hypergradient there. It keeps the first replacement that the judge and the {@link
 * SetbackThreshold} admit. The number of rows that a round swaps grows with success and shrinks
 * with failure, so a large subset moves as fast as a small one.
 */
final class SwapSearch implements Buffer {

  private final Learner learner;
  private final Strata strata;
  private final SwapJudge judge;
  private final RandomGenerator random;
  private final SetbackThreshold threshold = new SetbackThreshold();
  private final OwnedBuffers buffers;
  private final Matrix model;
  private final Matrix bestModel;
  private final Matrix reduced;
  private final Matrix trial;
  private final Matrix judgeGradient;
  private final Matrix adjoint;

  /** How often the member in each place was offered for a swap. */
  private final int[] offers;

  private int[] members;
  private int[] best;

  /** The places by how much their members help, or none if the members have changed since. */
  private int[] weakestFirst = {};

  private double loss;
  private double bestLoss;
  private double batch;
  private int rounds;

  SwapSearch(Learner learner, Strata strata, SwapJudge judge, int[] start, RandomGenerator random) {
    this.learner = learner;
    this.strata = strata;
    this.judge = judge;
    this.random = random;
    LoadedRows candidates = learner.candidates();
    buffers = new OwnedBuffers(candidates.context().backend());
    model = buffers.own(candidates.newModel());
    bestModel = buffers.own(candidates.newModel());
    reduced = buffers.own(candidates.newModel());
    trial = buffers.own(candidates.newModel());
    judgeGradient = buffers.own(candidates.newModel());
    adjoint = buffers.own(candidates.newModel());
    members = start;
    best = start;
    offers = new int[start.length];
    batch = Math.max(1, DistillPolicy.FIRST_BATCH_SHARE * start.length);
    learner.train(members, model, DistillPolicy.REFIT_ERROR);
    bestModel.set(model);
  }

  /** Returns the subset with the lowest loss so far. */
  int[] best() {
    return best.clone();
  }

  /**
   * Offers members for a swap when this share of the search is done; returns if the best changed.
   */
  boolean round(double progress) {
    if (Integer.bitCount(++rounds) == 1) {
      bestLoss = judge.calibrate(bestModel);
      loss = judge.loss(model);
    }
    double before = loss;
    replace(leavingPlaces((int) batch), progress);
    batch *= loss < before ? DistillPolicy.BATCH_GROWTH : DistillPolicy.BATCH_SHRINKAGE;
    batch = Math.max(1, Math.min(DistillPolicy.LARGEST_BATCH_SHARE * members.length, batch));
    if (loss < bestLoss) {
      best = members;
      bestLoss = loss;
      bestModel.set(model);
      return true;
    }
    return false;
  }

  /** Chooses the weakest members among those that were offered least often. */
  private int[] leavingPlaces(int count) {
    if (weakestFirst.length == 0) {
      try (Fit fit = learner.fit(members)) {
        weakestFirst = IndexSort.rising(benefits(fit, model, members));
      }
    }
    int[] turns =
        IndexSort.rising(Arrays.stream(weakestFirst).mapToDouble(i -> offers[i]).toArray());
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      places[i] = weakestFirst[turns[i]];
      offers[places[i]]++;
    }
    Arrays.sort(places);
    return places;
  }

  /**
   * Tries other rows in some places. Several at once must lower the loss; a single swap may raise
   * it a little.
   */
  private void replace(int[] places, double progress) {
    int[] staying =
        IntStream.range(0, members.length)
            .filter(place -> Arrays.binarySearch(places, place) < 0)
            .map(place -> members[place])
            .toArray();
    ReplacementQueue replacements = replacements(staying, places.length);
    BitSet missing = strata.missing(staying, members.length);
    boolean single = places.length == 1;
    for (int attempt = 0;
        attempt < (single ? DistillPolicy.SINGLE_TRIES : DistillPolicy.BATCH_TRIES);
        attempt++) {
      int[] joining = replacements.take(places.length, missing);
      if (joining.length < places.length) {
        return;
      }
      int[] next = members.clone();
      for (int i = 0; i < places.length; i++) {
        next[places[i]] = joining[i];
      }
      trial.set(reduced);
      learner.train(next, trial, DistillPolicy.REFIT_ERROR);
      double nextLoss = judge.loss(trial);
      if (single ? threshold.admits(nextLoss - loss, progress) : nextLoss < loss) {
        members = next;
        loss = nextLoss;
        model.set(trial);
        weakestFirst = new int[0];
        return;
      }
    }
  }

  /**
   * Refits without the leaving rows, and ranks a random pool by how much each row would then help.
   * The slope overstates the gain of a long row, so slopes are divided by the rows' lengths.
   */
  private ReplacementQueue replacements(int[] staying, int vacancies) {
    BitSet taken = new BitSet();
    Arrays.stream(members).forEach(taken::set);
    long wanted =
        Math.max(DistillPolicy.LEAST_POOL, (long) DistillPolicy.POOL_PER_SWAP * vacancies)
            + strata.classCount();
    int size = (int) Math.min(learner.candidates().count(), wanted);
    int[] pool = Arrays.stream(strata.sample(size, random)).filter(i -> !taken.get(i)).toArray();
    reduced.set(model);
    try (Fit fit = learner.fit(staying)) {
      fit.approach(reduced, DistillPolicy.REFIT_ERROR);
      double[] keys = benefits(fit, reduced, pool);
      Arrays.setAll(keys, i -> -keys[i] / learner.length(pool[i]));
      return new ReplacementQueue(
          Arrays.stream(IndexSort.rising(keys)).map(i -> pool[i]).toArray(), strata);
    }
  }

  /** Returns how fast the judge's loss falls with each row's weight, up to a positive factor. */
  private double[] benefits(Fit fit, Matrix w, int[] rows) {
    judge.gradient(w, judgeGradient);
    fit.solveAdjoint(w, judgeGradient, adjoint, DistillPolicy.ADJOINT_RESIDUAL);
    try (LoadedRows selected = learner.candidates().select(rows);
        Matrix scores = selected.context().backend().matrix(rows.length, 1)) {
      selected.addRowScores(1, w, adjoint, scores);
      return scores.toArray();
    }
  }

  @Override
  public void close() {
    buffers.close();
  }
}
