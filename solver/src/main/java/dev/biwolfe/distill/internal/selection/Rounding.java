package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WorkCounter;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Turns the weights of the relaxed problem into a subset. */
public final class Rounding {
  /** Fewer rows than this let the swaps overfit the judge, so training rows make up the number. */
  private static final int JUDGE_ROWS = 2500;

  /** Each member is a choice that can fit noise, so a large subset needs a larger judge. */
  private static final long JUDGE_ROWS_PER_MEMBER = 10;

  private static final int DRAWS = 4;

  /** The work of the swaps at an effort of 1 is this, or so many products with all candidates. */
  private static final double LEAST_WORK = 3e9;

  /** On generated tables, three times as many gain 0.002 of accuracy at most. */
  private static final double PASSES = 30;

  /** A small problem ends sooner, after so many rounds for each member. */
  private static final int ROUNDS_PER_MEMBER = 12;

  private final Learner learner;
  private final Strata strata;
  private final LoadedRows validation;
  private final DistillSettings settings;
  private final RandomGenerator random;

  /** A subset of the candidates, and how many of its rows came in by swaps. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record Choice(int[] rows, int swaps) {}

  public Rounding(Learner learner, Strata strata, LoadedRows validation, DistillSettings settings) {
    this.learner = learner;
    this.strata = strata;
    this.validation = validation;
    this.settings = settings;
    random = settings.random(DistillSettings.Purpose.ROUNDING);
  }

  public Choice round(double[] weights, BooleanSupplier proceed) {
    int[] largest = largest(weights);
    if (settings.selection == Distiller.Selection.LARGEST || largest.length == weights.length) {
      return new Choice(largest, 0);
    }
    LoadedRows candidates = learner.candidates();
    long wanted = Math.max(JUDGE_ROWS, JUDGE_ROWS_PER_MEMBER * settings.budget);
    long lacking = settings.pooling ? Math.max(0, wanted - validation.count()) : 0;
    int[] pooled = strata.sample((int) Math.min(lacking, candidates.count()), random);
    try (LoadedRows extra = candidates.select(pooled);
        SwapJudge judge =
            new SwapJudge(lacking > 0 ? List.of(validation, extra) : List.of(validation))) {
      int[] start = best(vertices(weights, largest), judge, proceed);
      try (SwapSearch search = new SwapSearch(learner, strata, judge, start, random)) {
        improve(search, proceed);
        return new Choice(search.best(), newcomers(start, search.best()));
      }
    }
  }

  private void improve(SwapSearch search, BooleanSupplier proceed) {
    LoadedRows candidates = learner.candidates();
    WorkCounter work = candidates.context().work();
    double allowedWork = settings.effort * Math.max(LEAST_WORK, PASSES * candidates.productWork());
    double allowedRounds = settings.effort * ROUNDS_PER_MEMBER * settings.budget;
    long before = work.done();
    for (int round = 0; round < allowedRounds && proceed.getAsBoolean(); round++) {
      double progress = Math.max((work.done() - before) / allowedWork, round / allowedRounds);
      if (progress >= 1) {
        return;
      }
      search.round(progress);
    }
  }

  private static int newcomers(int[] start, int[] end) {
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
    for (int draw = 0; draw < DRAWS; draw++) {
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
        learner.train(subsets.get(i), model, SwapSearch.REFIT_ERROR);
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
