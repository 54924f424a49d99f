package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.distill.internal.encoding.EncodedRows;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lower level: the candidate rows, and the ridge model that learns from any few of them. */
public final class Learner implements Buffer {
  private final LoadedRows candidates;
  private final EncodedRows encoded;
  private final double[] targets;
  private final double[] lengths;
  private final double ridge;
  private final double rowWeight;

  /** The same candidates on each other backend that some work has gone to. */
  private final Map<Backend, Learner> copies = new HashMap<>();

  /**
   * Loads the candidates.
   *
   * @param rowWeight 1 / Z, the weight in the lower loss of a row that is selected
   */
  public Learner(
      LoadedRows.Context context,
      EncodedRows data,
      double[] targets,
      double ridge,
      double rowWeight) {
    candidates = new LoadedRows(context, data, targets);
    encoded = data;
    lengths = data.lengths(Blocks.of(context.backend()));
    this.ridge = ridge;
    this.rowWeight = rowWeight;
    this.targets = targets;
  }

  /** Returns the Euclidean length of a candidate's encoded row. */
  public double length(int row) {
    return lengths[row];
  }

  public LoadedRows candidates() {
    return candidates;
  }

  /** Returns this learner on the backend that suits products with so many rows. */
  public Learner placedFor(int rows) {
    Backend backend = candidates.backendFor(rows);
    return backend.equals(candidates.context().backend())
        ? this
        : copies.computeIfAbsent(
            backend,
            other ->
                new Learner(candidates.context().on(other), encoded, targets, ridge, rowWeight));
  }

  public double rowWeight() {
    return rowWeight;
  }

  /** Bounds the Hessian's condition number for weighted rows. No loss has a curvature above 1. */
  double conditionBound(int[] rows, double[] weights) {
    return 1
        + IntStream.range(0, rows.length)
                .mapToDouble(i -> weights[i] * Math.pow(lengths[rows[i]], 2))
                .sum()
            / ridge;
  }

  /** Returns the fit of a subset. */
  public Fit fit(int[] rows) {
    return fit(rows, WeightedLoss.equalWeights(rows.length, rowWeight));
  }

  /** Returns the fastest fit of distinct rows with these weights in the lower loss. */
  public Fit fit(int[] rows, double[] weights) {
    Learner placed = placedFor(rows.length);
    if (!placed.equals(this)) {
      return new CopyingFit(placed.fit(rows, weights), placed.candidates);
    }
    // Leaving out the other columns pays if the rows hold fewer than half of them.
    return encoded
        .sparseCopyIfSmall(rows, candidates.columns() / 2)
        .<Fit>map(
            few ->
                new CompactFit(candidates.context(), few, candidates.targets(rows), weights, ridge))
        .orElseGet(() -> directFit(rows, weights));
  }

  /**
   * Returns a fit on all columns. It copies the rows, unless they are more than half of the table.
   */
  DirectFit directFit(int[] rows, double[] weights) {
    OwnedBuffers buffers = new OwnedBuffers(candidates.context().backend());
    if (rows.length <= candidates.count() / 2) {
      return new DirectFit(buffers, buffers.own(candidates.select(rows)), weights, ridge);
    }
    double[] spread = new double[candidates.count()];
    for (int i = 0; i < rows.length; i++) {
      spread[rows[i]] = weights[i];
    }
    return new DirectFit(buffers, candidates, spread, ridge);
  }

  /** Moves w to the model of a subset, within a relative error. */
  public void train(int[] rows, Matrix w, double error) {
    try (Fit fit = fit(rows)) {
      fit.approach(w, error);
    }
  }

  /**
   * Moves w to the model of all candidates, within a relative residual.
   *
   * @param weight the sum of their weights
   * @param sample a fit of some of them with the same sum, whose Hessian saves passes over the
   *     table unless it is too unlike theirs
   */
  public void trainOnAll(double weight, Fit sample, Matrix w, double residual) {
    double[] weights = WeightedLoss.equalWeights(candidates.count(), weight / candidates.count());
    try (WeightedLoss loss = WeightedLoss.withoutHessian(candidates, weights, ridge);
        NewtonMinimizer newton = new NewtonMinimizer(loss)) {
      double goal = residual * newton.gradientNormAtZero();
      if (newton.minimize(w, model -> goal, Optional.of(sample)).converged()) {
        return;
      }
    }
    try (Fit all = directFit(candidates.evenSample(candidates.count()), weights)) {
      all.solveLower(w, residual);
    }
  }

  @Override
  public void close() {
    candidates.close();
    copies.values().forEach(Learner::close);
  }
}
