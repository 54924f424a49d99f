package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A ridge regression on the blocks of {@link Walks}, with the penalty that suits the held-out rows.
 * Each block is centred and scaled to rows of length 1, since every step shrinks it.
 */
final class BlockRegression {

  /** A block counts as constant if its variance is below this share of its mean square. */
  private static final double CONSTANT = 1e-12;

  private final int width;
  private final int classes;
  private final double[] means;
  private final double[] scales;
  private double[] heldOut = {};

  /** Those of the scaled blocks, from all rows. */
  private final double[] coefficients;

  /**
   * Fits a row for each sample, whose blocks each have so many columns. It scales them in place.
   */
  BlockRegression(ScoreInputs inputs, TableData.Dense blocks, int width, Ridge.Samples samples) {
    this.width = width;
    classes = samples.classes();
    means = new double[blocks.columns()];
    scales = new double[blocks.columns() / width];
    standardize(blocks, inputs.blocks());
    try (Table table = inputs.backend().table(blocks);
        Ridge byFold = new Ridge(inputs, table, samples);
        Ridge whole = new Ridge(inputs, table, samples.whole())) {
      coefficients = whole.solve(choosePenalty(byFold, samples.labels())).toArray();
    }
  }

  private void standardize(TableData.Dense table, Blocks blocks) {
    int rows = table.rows();
    double[] cells = table.values();
    double[] squares = new double[means.length];
    for (double[][] sums : blocks.map(rows, cells.length, (from, to) -> sums(cells, from, to))) {
      for (int column = 0; column < means.length; column++) {
        means[column] += sums[0][column] / rows;
        squares[column] += sums[1][column] / rows;
      }
    }
    double[] factors = new double[means.length];
    for (int block = 0, first = 0; block < scales.length; block++, first += width) {
      double meanSquare = Arrays.stream(squares, first, first + width).sum();
      double variance = meanSquare - Vectors.squares(means, first, first + width);
      scales[block] = variance > CONSTANT * meanSquare ? 1 / Math.sqrt(variance) : 0;
      Arrays.fill(factors, first, first + width, scales[block]);
    }
    blocks.forEach(
        rows,
        cells.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            scaleRow(cells, row * means.length, factors);
          }
        });
  }

  /** Returns the sums of some rows, and then those of their squares. */
  private double[][] sums(double[] cells, int from, int to) {
    double[][] sums = new double[2][means.length];
    for (int row = from; row < to; row++) {
      addRow(cells, row * means.length, sums[0], sums[1]);
    }
    return sums;
  }

  private static void addRow(double[] cells, int at, double[] sums, double[] squares) {
    for (int column = 0; column < sums.length; column++) {
      sums[column] += cells[at + column];
      squares[column] += cells[at + column] * cells[at + column];
    }
  }

  private void scaleRow(double[] cells, int at, double[] factors) {
    for (int column = 0; column < factors.length; column++) {
      cells[at + column] = factors[column] * (cells[at + column] - means[column]);
    }
  }

  private double choosePenalty(Ridge ridge, int[] labels) {
    double chosen = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (double penalty : LayersPolicy.WALK_PENALTIES) {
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

  /**
   * Centres and scales other rows as the samples were, in so many columns of a block from the first
   * on.
   */
  void standardize(double[] rows, int first, int count, int block) {
    for (int row = 0; row < rows.length; row += count) {
      for (int k = 0; k < count; k++) {
        rows[row + k] = scales[block] * (rows[row + k] - means[block * width + first + k]);
      }
    }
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
