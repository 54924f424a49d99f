package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.trees.Bins;
import dev.biwolfe.multilayer.internal.trees.BoostedTrees;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Boosted trees on a node's features and on their means over its neighbors. Unlike the regressions,
 * they see thresholds and products.
 */
final class TreeScore {
  private static final String NAME = "boosted trees";

  /**
   * Some of the trees' columns.
   *
   * @param layers for each column, the shares of the layers that it comes through; empty for none
   * @param pieces shows the rows of some nodes, a few columns at a time, with the first one's
   *     number
   */
  record Source(List<double[]> layers, BiConsumer<int[], ObjIntConsumer<TableData.Dense>> pieces) {}

  private final List<Source> sources;
  private final Blocks blocks;
  private final List<double[]> layers;
  private final Bins[] bins;

  private TreeScore(List<Source> sources, Blocks blocks) {
    this.sources = sources;
    this.blocks = blocks;
    layers = sources.stream().flatMap(source -> source.layers.stream()).toList();
    bins = new Bins[layers.size()];
  }

  /** A trial has only the cheap columns. */
  static Candidate candidate(
      List<Source> cheap,
      List<Source> costly,
      boolean hasFeatures,
      ScoreInputs inputs,
      BooleanSupplier proceed) {
    Folds folds = inputs.folds();
    Blocks blocks = inputs.blocks();
    TreeScore trial = new TreeScore(cheap, blocks);
    TreeScore whole =
        new TreeScore(Stream.concat(cheap.stream(), costly.stream()).toList(), blocks);
    double work = (double) folds.known().size() * folds.classes() * folds.training().size();
    double size = work * whole.bins.length;
    return new Candidate(
        NAME,
        inputs.switches().take(LayersPolicy.TREE_TRIAL, size)
            ? Optional.of(
                () ->
                    trial.fit(
                        folds.sample(LayersPolicy.TREE_TRIAL_SIZE / (work * trial.bins.length)),
                        LayersPolicy.TREE_TRIAL_RATE,
                        hasFeatures,
                        proceed))
            : Optional.empty(),
        () ->
            whole.fit(
                folds.sample(inputs.switches().cap(LayersPolicy.SAMPLED_TREES, (long) size) / size),
                LayersPolicy.TREE_RATE,
                hasFeatures,
                proceed));
  }

  private Score fit(
      Folds.Sample sample, double rate, boolean hasFeatures, BooleanSupplier proceed) {
    Ridge.Samples rows = sample.labels();
    BoostedTrees trees =
        new BoostedTrees(
            columns(sample.nodes(), true),
            rows.labels(),
            rows.classes(),
            rows.foldOfRow(),
            rate,
            blocks,
            proceed);
    double[] heldOut = heldOut(trees, sample);
    double[] gains = trees.gains();
    return new Score(
        NAME,
        0,
        hasFeatures,
        Score.layerShares(layers, column -> gains[column]),
        heldOut,
        () ->
            trees.predict(
                columns(IntStream.range(0, sample.of().known().nodes()).toArray(), false)));
  }

  /** A held-out row outside the sample trained no model, so the mean of all models scores it. */
  private double[] heldOut(BoostedTrees trees, Folds.Sample sample) {
    int[] nodes = sample.of().heldOutNodes();
    double[] scores =
        sample.isWhole()
            ? new double[nodes.length * sample.of().classes()]
            : trees.predict(columns(nodes, false));
    sample.copyHeldOut(trees.heldOut(), scores);
    return scores;
  }

  /** Returns the bins of some nodes. Those that train the trees set the cuts. */
  private List<byte[]> columns(int[] nodes, boolean training) {
    byte[][] columns = new byte[bins.length][];
    int next = 0;
    for (Source source : sources) {
      int offset = next;
      source.pieces.accept(
          nodes,
          (piece, first) ->
              blocks.forEach(
                  piece.columns(),
                  16L * piece.values().length,
                  (from, to) -> {
                    for (int k = from, column = offset + first + from; k < to; k++, column++) {
                      if (training) {
                        bins[column] = new Bins(piece, k);
                      }
                      columns[column] = bins[column].of(piece, k);
                    }
                  }));
      next += source.layers.size();
    }
    return Arrays.asList(columns);
  }
}
