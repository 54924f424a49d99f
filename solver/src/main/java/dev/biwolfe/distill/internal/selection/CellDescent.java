package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.geometry.Cells;
import dev.biwolfe.distill.internal.geometry.SpreadLoss;
import dev.biwolfe.distill.internal.learner.Fit;
import dev.biwolfe.distill.internal.learner.Learner;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.vectors.IndexSort;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Frank-Wolfe on a product of simplices, one for each of the {@link Cells}, that ends at a vertex
 * and so at a subset. After a few steps it fixes the most decided cells at their heaviest row, and
 * the others make up for that in the next steps.
 *
 * <p>The steps have Frank-Wolfe's classic sizes 2 / (t + c). A line search would need exact losses,
 * where these take one rough hypergradient each.
 */
final class CellDescent implements Buffer {

  private final Learner learner;
  private final Cells cells;
  private final SwapJudge judge;
  private final SpreadLoss spread;
  private final OwnedBuffers buffers;
  private final LoadedRows members;
  private final Matrix model;
  private final Matrix judgeGradient;
  private final Matrix adjoint;
  private final Matrix slopes;
  private final double[] weights;
  private int[] open;

  /**
   * Starts with equal weights in each cell.
   *
   * @param spread is added to the judge's loss
   */
  CellDescent(Learner learner, Cells cells, SwapJudge judge, SpreadLoss spread) {
    this.learner = learner;
    this.cells = cells;
    this.judge = judge;
    this.spread = spread;
    LoadedRows candidates = learner.candidates();
    buffers = new OwnedBuffers(candidates.context().backend());
    members = buffers.own(candidates.select(cells.members()));
    model = buffers.own(candidates.newModel());
    judgeGradient = buffers.own(candidates.newModel());
    adjoint = buffers.own(candidates.newModel());
    slopes = buffers.matrix(members.count(), 1);
    weights = new double[members.count()];
    open = IntStream.range(0, cells.count()).toArray();
    for (int cell : open) {
      int from = cells.start(cell);
      int to = cells.start(cell + 1);
      Arrays.fill(weights, from, to, 1.0 / (to - from));
    }
  }

  /**
   * Returns the heaviest row of each cell, at the end or once {@code proceed} is false.
   *
   * @param improved hears of those rows after each stage
   */
  int[] descend(BooleanSupplier proceed, Consumer<int[]> improved) {
    steps(DistillPolicy.FIRST_STEPS, DistillPolicy.FIRST_DELAY, proceed);
    improved.accept(heaviestRows());
    for (int stage = 0; stage < DistillPolicy.FIXING_STAGES && open.length > 1; stage++) {
      fixMostDecided();
      steps(DistillPolicy.LATER_STEPS, DistillPolicy.LATER_DELAY, proceed);
      improved.accept(heaviestRows());
    }
    return heaviestRows();
  }

  private int[] heaviestRows() {
    return IntStream.range(0, cells.count()).map(cell -> cells.members()[heaviest(cell)]).toArray();
  }

  private void steps(int count, int delay, BooleanSupplier proceed) {
    for (int t = 0; t < count && proceed.getAsBoolean(); t++) {
      double[] gradient = gradient(t == 0);
      for (int cell : open) {
        moveTowards(cell, extreme(cell, gradient, -1), 2.0 / (t + delay));
      }
    }
  }

  private double[] gradient(boolean calibrate) {
    int[] support = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    try (Fit fit =
        learner.fit(
            Arrays.stream(support).map(i -> cells.members()[i]).toArray(),
            Arrays.stream(support).mapToDouble(i -> weights[i] * learner.rowWeight()).toArray())) {
      fit.approach(model, DistillPolicy.REFIT_ERROR);
      if (calibrate) {
        judge.calibrate(model);
      }
      judge.gradient(model, judgeGradient);
      fit.solveAdjoint(model, judgeGradient, adjoint, DistillPolicy.ADJOINT_RESIDUAL);
    }
    slopes.fill(0);
    members.addRowScores(-learner.rowWeight(), model, adjoint, slopes);
    double[] gradient = slopes.toArray();
    spread.addGradient(weights, gradient);
    return gradient;
  }

  private void fixMostDecided() {
    int[] order =
        IndexSort.rising(Arrays.stream(open).mapToDouble(c -> -weights[heaviest(c)]).toArray());
    int[] ranked = Arrays.stream(order).map(i -> open[i]).toArray();
    int fixed = (int) Math.ceil(DistillPolicy.FIXED_SHARE * ranked.length);
    Arrays.stream(ranked, 0, fixed).forEach(cell -> moveTowards(cell, heaviest(cell), 1));
    open = Arrays.copyOfRange(ranked, fixed, ranked.length);
  }

  private void moveTowards(int cell, int member, double step) {
    for (int i = cells.start(cell); i < cells.start(cell + 1); i++) {
      weights[i] *= 1 - step;
    }
    weights[member] += step;
  }

  private int heaviest(int cell) {
    return extreme(cell, weights, 1);
  }

  /** Returns the cell's member with the largest value times a sign. */
  private int extreme(int cell, double[] values, int sign) {
    int best = cells.start(cell);
    for (int i = best + 1; i < cells.start(cell + 1); i++) {
      best = sign * values[i] > sign * values[best] ? i : best;
    }
    return best;
  }

  @Override
  public void close() {
    buffers.close();
  }
}
