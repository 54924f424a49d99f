package dev.biwolfe.multilayer.internal.loss;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.Scoring;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;

/** The mean cross-entropy of the held-out nodes, each scored by the fold that holds it out. */
public final class ValidationLoss implements Buffer {
  private final OwnedBuffers buffers;
  private final LossKernels losses;
  private final Scoring scoring;
  private final Slices places;
  private final Matrix targets;
  private final Matrix weights;

  /** The logits, and after an evaluation the gradient in the held-out scores. */
  private final Matrix logits;

  private final Matrix logs;

  /** The derivative of each logit in its score. */
  private final Matrix slopes;

  public ValidationLoss(
      Backend backend,
      Laplacians layout,
      Labels heldOut,
      IntUnaryOperator foldOf,
      Scoring scoring) {
    this.losses = backend.losses();
    this.scoring = scoring;
    buffers = new OwnedBuffers(backend);
    int[] nodes = heldOut.labelled().toArray();
    places = buffers.own(layout.scoresOf(nodes, Arrays.stream(nodes).map(foldOf).toArray()));
    targets = buffers.vector(heldOut.labelled().mapToDouble(heldOut::classOf).toArray());
    weights = buffers.matrix(nodes.length, 1);
    weights.fill(1.0 / Math.max(1, nodes.length));
    logits = buffers.matrix(nodes.length, heldOut.classes());
    logs = buffers.matrix(nodes.length, heldOut.classes());
    slopes = buffers.matrix(nodes.length, heldOut.classes());
  }

  public double evaluate(Matrix scores) {
    places.gather(scores, logits);
    if (scoring == Scoring.PAPER) {
      return losses.evaluate(Loss.CROSS_ENTROPY, logits, targets, weights, logits);
    }
    // A loose solve can leave a score below 0. There the logarithm is replaced by its tangent at 0.
    logs.set(logits);
    logs.apply(Elementwise.POSITIVE_PART);
    logits.add(-1, logs);
    logs.affine(1 / LayersPolicy.SHARPNESS, LayersPolicy.SCORE_FLOOR / LayersPolicy.SHARPNESS);
    slopes.set(logs);
    slopes.apply(Elementwise.RECIPROCAL);
    logs.apply(Elementwise.LOG);
    logits.combine(
        LayersPolicy.SHARPNESS / LayersPolicy.SCORE_FLOOR, logits, LayersPolicy.SHARPNESS, logs);
    double loss = losses.evaluate(Loss.CROSS_ENTROPY, logits, targets, weights, logits);
    logits.multiplyEntries(slopes);
    return loss;
  }

  /** Returns the accuracy, or nothing if some node's best score is within the solve's error. */
  public OptionalDouble accuracy(Matrix scores, double noise) {
    places.gather(scores, logs);
    double[] rows = logs.toArray();
    double[] labels = targets.toArray();
    int right = 0;
    for (int row = 0; row < labels.length; row++) {
      int best = Vectors.argmax(rows, row * logs.columns(), logs.columns());
      if (!(rows[row * logs.columns() + best] > noise)) {
        return OptionalDouble.empty();
      }
      right += best == labels[row] ? 1 : 0;
    }
    return OptionalDouble.of((double) right / labels.length);
  }

  /** Writes the gradient in the scores of the latest evaluation. */
  public void gradient(Matrix out) {
    out.fill(0);
    places.scatter(logits, out);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
