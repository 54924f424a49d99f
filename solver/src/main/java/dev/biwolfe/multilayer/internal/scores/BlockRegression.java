package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A ridge regression on the blocks of {@link Walks}, with the penalty that suits the held-out rows.
 * Each block is centred and scaled to rows of length 1, since every step shrinks it.
 */
final class BlockRegression {
  /** Tried in turn, for as long as the held-out rows gain. */
  private static final double[] PENALTIES = {100, 10, 1, 0.1};

  /** A block with a smaller share of its mean square as variance is constant but for rounding. */
  private static final double CONSTANT = 1e-12;

  private final int width;
  private final int classes;
  private final double[] means;
  private final double[] scales;
  private double[] heldOut = {};

  /** Those of the scaled blocks, from all rows. */
  private final double[] coefficients;

  /** Fits blocks that each have so many columns, and a row for each sample. */
  BlockRegression(Backend backend, List<double[]> blocks, int width, Ridge.Samples samples) {
    this.width = width;
    classes = samples.classes();
    means = new double[blocks.size() * width];
    scales = new double[blocks.size()];
    int rows = samples.labels().length;
    double[] cells = new double[Math.multiplyExact(rows, means.length)];
    Blocks.of(backend)
        .forEach(
            scales.length,
            cells.length,
            (from, to) ->
                IntStream.range(from, to)
                    .forEach(block -> standardize(blocks.get(block), block, rows, cells)));
    try (Table table = backend.table(new TableData.Dense(rows, means.length, cells));
        Ridge byFold = new Ridge(backend, table, samples);
        Ridge whole = new Ridge(backend, table, samples.whole())) {
      coefficients = whole.solve(choosePenalty(byFold, samples.labels())).toArray();
    }
  }

  private void standardize(double[] values, int block, int rows, double[] cells) {
    int first = block * width;
    double[] sums = new double[width];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column++) {
        sums[column] += values[row * width + column];
      }
    }
    for (int column = 0; column < width; column++) {
      means[first + column] = sums[column] / rows;
    }
    double squares = Vectors.squares(values, 0, values.length) / rows;
    double variance = squares - Arrays.stream(means, first, first + width).map(m -> m * m).sum();
    scales[block] = variance > CONSTANT * squares ? 1 / Math.sqrt(variance) : 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column++) {
        cells[row * means.length + first + column] =
            scales[block] * (values[row * width + column] - means[first + column]);
      }
    }
  }

  private double choosePenalty(Ridge ridge, int[] labels) {
    double chosen = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (double penalty : PENALTIES) {
      ridge.solve(penalty);
      double[] scores = ridge.heldOut();
      double agreement = agreement(scores, labels);
      if (agreement <= best) {
        break;
      }
      best = agreement;
      chosen = penalty;
      heldOut = scores;
    }
    return chosen;
  }

  /** Returns how well scores follow the labels, whatever their scale, which the blend sets. */
  private double agreement(double[] scores, int[] labels) {
    double right = 0;
    for (int row = 0; row < scores.length / classes; row++) {
      right += scores[row * classes + labels[row]];
    }
    return right / Math.sqrt(Double.MIN_NORMAL + Arrays.stream(scores).map(s -> s * s).sum());
  }

  double[] heldOut() {
    return heldOut;
  }

  /** Returns the size of a block's coefficients. */
  double importance(int block) {
    return Math.sqrt(Arrays.stream(scaled(block)).map(c -> c * c).sum());
  }

  /** Returns every node's scores, for the walks from this start. */
  double[] everyNode(Walks walks, TableData.Dense start) {
    List<double[]> factors = new ArrayList<>();
    double[] offsets = new double[classes];
    for (int block = 0; block < scales.length; block++) {
      double[] factor = scaled(block);
      for (int at = 0; at < factor.length; at++) {
        factor[at] *= scales[block];
        offsets[at % classes] += means[block * width + at / classes] * factor[at];
      }
      factors.add(factor);
    }
    double[] scores = walks.combine(start, factors, classes);
    for (int row = 0; row < scores.length; row += classes) {
      for (int label = 0; label < classes; label++) {
        scores[row + label] -= offsets[label];
      }
    }
    return scores;
  }

  private double[] scaled(int block) {
    return Arrays.copyOfRange(coefficients, block * width * classes, (block + 1) * width * classes);
  }
}
