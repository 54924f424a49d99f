package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.loss.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The step of self-training from one solve's scores to the next one's source, as {@link
 * ClassScores} takes it on the host. Here the scores stay on the device, and a number for each
 * class crosses.
 */
final class DeviceRounds implements Buffer {
  /** A fold's labels, as a one-hot matrix and as a vector with a 1 for each node that has none. */
  private record Fold(Labels known, Slices places, Matrix certain, Matrix unlabelled) {}

  private final OwnedBuffers buffers;
  private final DenseKernels dense;
  private final Scoring scoring;
  private final List<Fold> folds = new ArrayList<>();
  private final Matrix scores;
  private final Matrix factors;
  private final Matrix byClass;
  private final Matrix everyNode;
  private final Matrix byNode;

  /** A 1 for each node whose scores count, and a 1 for each of the rest. */
  private final Matrix guessed;

  private final Matrix others;

  DeviceRounds(Backend backend, Laplacians layout, List<Labels> known, Scoring scoring) {
    this.scoring = scoring;
    buffers = new OwnedBuffers(backend);
    dense = backend.dense();
    int nodes = known.get(0).nodes();
    int classes = known.get(0).classes();
    scores = buffers.matrix(nodes, classes);
    factors = buffers.matrix(nodes, classes);
    byClass = buffers.matrix(1, classes);
    everyNode = buffers.matrix(nodes, 1);
    byNode = buffers.matrix(nodes, 1);
    guessed = buffers.matrix(nodes, 1);
    others = buffers.matrix(nodes, 1);
    everyNode.fill(1);
    for (Labels labels : known) {
      folds.add(load(backend, layout, labels));
    }
  }

  private Fold load(Backend backend, Laplacians layout, Labels known) {
    int[] own = new int[known.nodes()];
    Arrays.fill(own, folds.size());
    Matrix certain = buffers.matrix(scores.rows(), scores.columns());
    int[] labelled = known.labelled().toArray();
    try (Slices places =
            backend.slices(labelled, Arrays.stream(labelled).map(known::classOf).toArray());
        Matrix marks = backend.matrix(labelled.length, 1)) {
      marks.fill(1);
      places.scatter(marks, certain);
    }
    return new Fold(
        known,
        buffers.own(layout.scoresOf(IntStream.range(0, own.length).toArray(), own)),
        certain,
        buffers.vector(
            IntStream.range(0, own.length).mapToDouble(node -> known.has(node) ? 0 : 1).toArray()));
  }

  /** Writes a fold's part of 2Y, and returns the norm of its Y. */
  double plant(int number, Matrix solution, double noise, Matrix source) {
    Fold fold = folds.get(number);
    fold.places().gather(solution, scores);
    toProbabilities(fold, noise);
    dense.multiplyTransposed(everyNode, scores, byClass);
    byClass.upload(ClassScores.scales(fold.known(), scoring, byClass.toArray()));
    dense.multiply(everyNode, byClass, factors);
    scores.multiplyEntries(factors);
    fold.places().scatter(scores, source);
    return Math.sqrt(scores.dot(scores)) / Diffusion.FIDELITY;
  }

  private void toProbabilities(Fold fold, double noise) {
    scores.apply(Elementwise.POSITIVE_PART);
    dense.rowMaxima(scores, byNode);
    guessed.combine(1, byNode, -noise, everyNode);
    guessed.apply(Elementwise.POSITIVE_PART);
    guessed.apply(Elementwise.SIGN);
    guessed.multiplyEntries(fold.unlabelled());
    others.combine(1, everyNode, -1, guessed);
    divideGuessedRows();
    scoring.toOdds(scores);
    factors.fill(1);
    scores.rowDots(factors, byNode);
    divideGuessedRows();
    scores.add(1, fold.certain());
  }

  /** Divides the rows that count by their number in {@link #byNode}, and clears the others. */
  private void divideGuessedRows() {
    byNode.add(1, others);
    byNode.apply(Elementwise.RECIPROCAL);
    byNode.multiplyEntries(guessed);
    scores.multiplyEntries(byNode);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
