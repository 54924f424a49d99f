package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.bilevel.ConjugateGradient;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ridge regression of centred one-hot labels on a table's rows. Each fold has a column for each
 * class, and all folds are solved together, so that they share each product.
 */
final class Ridge implements Buffer {
  /**
   * The label of each row, and the fold that holds it out or {@link Folds#NONE}. Held-out rows come
   * first.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Samples(int[] labels, int classes, int[] foldOfRow, int folds) {
    /** Returns the same rows as one fold that holds out none. */
    Samples whole() {
      int[] none = new int[labels.length];
      Arrays.fill(none, Folds.NONE);
      return new Samples(labels, classes, none, 1);
    }

    /** Returns the squared error of the held-out rows' scores, less a constant. */
    double error(double[] heldOut) {
      double[] shares = new double[classes];
      Arrays.stream(labels).forEach(label -> shares[label] += 1.0 / labels.length);
      double sum = 0;
      for (int at = 0; at < heldOut.length; at++) {
        double target = (labels[at / classes] == at % classes ? 1 : 0) - shares[at % classes];
        sum += heldOut[at] * (heldOut[at] - 2 * target);
      }
      return sum;
    }
  }

  private final OwnedBuffers buffers;
  private final Runnable checkStop;
  private final Table rows;
  private final Samples samples;
  private final ConjugateGradient cg;

  /** 1 where a row trains a column, and 0 where it is held out. */
  private final Matrix mask;

  private final Matrix fitted;
  private final Matrix source;
  private final Matrix weights;
  private final Slices heldOutPlaces;
  private final Matrix heldOut;

  Ridge(ScoreInputs inputs, Table rows, Samples samples) {
    Backend backend = inputs.backend();
    checkStop = inputs.checkStop();
    this.rows = rows;
    this.samples = samples;
    int width = samples.folds() * samples.classes();
    buffers = new OwnedBuffers(backend);
    mask = buffers.matrix(rows.rows(), width);
    fitted = buffers.matrix(rows.rows(), width);
    source = buffers.matrix(rows.columns(), width);
    weights = buffers.matrix(rows.columns(), width);
    int[] columns =
        Arrays.stream(samples.foldOfRow())
            .filter(fold -> fold != Folds.NONE)
            .map(fold -> fold * samples.classes())
            .toArray();
    heldOutPlaces =
        buffers.own(backend.slices(IntStream.range(0, columns.length).toArray(), columns));
    heldOut = buffers.matrix(columns.length, samples.classes());
    loadTargets();
    rows.multiplyTransposed(fitted, source);
    cg = new ConjugateGradient(backend, rows.columns(), width);
  }

  /** Writes the mask, and the targets to {@link #fitted}. */
  private void loadTargets() {
    int classes = samples.classes();
    double[] trains = new double[Math.multiplyExact(mask.rows(), mask.columns())];
    double[] targets = new double[trains.length];
    for (int fold = 0; fold < samples.folds(); fold++) {
      int own = fold;
      int[] used =
          IntStream.range(0, mask.rows()).filter(r -> samples.foldOfRow()[r] != own).toArray();
      double[] negatedShares = new double[classes];
      for (int row : used) {
        negatedShares[samples.labels()[row]] -= 1.0 / used.length;
      }
      for (int row : used) {
        int at = row * mask.columns() + fold * classes;
        Arrays.fill(trains, at, at + classes, 1);
        System.arraycopy(negatedShares, 0, targets, at, classes);
        targets[at + samples.labels()[row]]++;
      }
    }
    mask.upload(trains);
    fitted.upload(targets);
  }

  /** Returns the weights for a penalty, which the next solve starts from and overwrites. */
  Matrix solve(double penalty) {
    cg.refine(
        (Matrix x, Matrix out, Precision precision) -> {
          checkStop.run();
          rows.multiply(x, fitted);
          fitted.multiplyEntries(mask);
          rows.multiplyTransposed(fitted, out);
          out.add(penalty, x);
        },
        source,
        weights,
        LayersPolicy.RIDGE_RESIDUAL,
        LayersPolicy.RIDGE_PRODUCTS);
    return weights;
  }

  /** Returns the latest solve's scores of the held-out rows. */
  double[] heldOut() {
    rows.multiply(weights, fitted);
    heldOutPlaces.gather(fitted, heldOut);
    return heldOut.toArray();
  }

  @Override
  public void close() {
    cg.close();
    buffers.close();
  }
}
