package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.RowKernels;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.policy.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns one solve's scores into the next one's source, for each fold. The scores stay on the
 * backend, and only one number per class is copied to the host.
 */
final class SelfTraining implements Buffer {
  /**
   * A fold's labels, as one-hot rows with their places.
   *
   * @param columns where the fold lies in a state, unless it is the only one
   */
  private record Fold(Labels known, Slices labelled, Matrix oneHot, Optional<Slices> columns) {}

  /**
   * What a step has written.
   *
   * @param norm that of the fold's Y
   * @param classShares each class's share of the probabilities
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Source(double norm, double[] classShares) {}

  private final OwnedBuffers buffers;
  private final RowKernels rows;
  private final Scoring scoring;
  private final List<Fold> folds = new ArrayList<>();

  /** Room for one of several folds. */
  private final Matrix compact;

  SelfTraining(Backend backend, Laplacians layout, List<Labels> known, Scoring scoring) {
    this.scoring = scoring;
    buffers = new OwnedBuffers(backend);
    rows = backend.rows();
    boolean several = known.size() > 1;
    compact = buffers.matrix(several ? known.get(0).nodes() : 0, known.get(0).classes());
    for (Labels labels : known) {
      int[] nodes = labels.labelled().toArray();
      folds.add(
          new Fold(
              labels,
              buffers.own(backend.slices(nodes, new int[nodes.length])),
              oneHot(labels, nodes),
              several ? Optional.of(columnsOf(layout, folds.size())) : Optional.empty()));
    }
  }

  private Matrix oneHot(Labels labels, int[] nodes) {
    double[] cells = new double[Math.multiplyExact(nodes.length, labels.classes())];
    for (int row = 0; row < nodes.length; row++) {
      cells[row * labels.classes() + labels.classOf(nodes[row])] = 1;
    }
    Matrix oneHot = buffers.matrix(nodes.length, labels.classes());
    oneHot.upload(cells);
    return oneHot;
  }

  private Slices columnsOf(Laplacians layout, int fold) {
    int[] own = new int[compact.rows()];
    Arrays.fill(own, fold);
    return buffers.own(layout.scoresOf(IntStream.range(0, own.length).toArray(), own));
  }

  /**
   * Writes a fold's class probabilities to a separate state. They are zeros for a node whose scores
   * are lost in the noise, and a known label is certain.
   */
  void writeProbabilities(int fold, Matrix scores, double noise, Matrix out) {
    Matrix probabilities = probabilities(folds.get(fold), scores, noise, out);
    folds.get(fold).columns().ifPresent(columns -> columns.scatter(probabilities, out));
  }

  /** Writes a fold's part of 2Y: those probabilities, with each class scaled to its mass. */
  Source writeSource(int number, Matrix scores, double noise, Matrix out) {
    Fold fold = folds.get(number);
    Matrix source = probabilities(fold, scores, noise, out);
    double[] sums = rows.columnSums(source);
    double total = Arrays.stream(sums).sum();
    double[] shares = Arrays.stream(sums).map(sum -> sum / total).toArray();
    double[] masses = scoring.masses(likelyCounts(fold.known(), shares), source.rows());
    double[] scales = new double[sums.length];
    Arrays.setAll(scales, c -> sums[c] > 0 ? Diffusion.FIDELITY * masses[c] / sums[c] : 0);
    rows.scaleColumns(scales, source);
    fold.columns().ifPresent(columns -> columns.scatter(source, out));
    return new Source(Math.sqrt(source.dot(source)) / Diffusion.FIDELITY, shares);
  }

  private Matrix probabilities(Fold fold, Matrix scores, double noise, Matrix out) {
    fold.columns().ifPresent(columns -> columns.gather(scores, compact));
    boolean alone = fold.columns().isEmpty();
    Matrix probabilities = alone ? out : compact;
    rows.toShares(alone ? scores : compact, scoring.squarings(), noise, probabilities);
    fold.labelled().scatter(fold.oneHot(), probabilities);
    return probabilities;
  }

  /**
   * Returns each class's label count, corrected by its share of the predictions. That matters only
   * for a class with very few labels, which may still be large.
   */
  private static double[] likelyCounts(Labels known, double[] shares) {
    double[] counts = new double[shares.length];
    for (int label = 0; label < shares.length; label++) {
      int count = known.count(label);
      counts[label] = count + (known.size() * shares[label] - count) / (count + 1);
    }
    return counts;
  }

  @Override
  public void close() {
    buffers.close();
  }
}
