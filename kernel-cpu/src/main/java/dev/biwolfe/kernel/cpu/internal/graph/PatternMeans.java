package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.internal.graph.Patterns;

/**
 * The generalized mean of each pattern of one table, and its derivatives.
 *
 * <p>With the levels l of a pattern, its <em>power sum</em> is {@code T = 1 + Σ β expm1(α l)}, its
 * <em>log mean</em> is {@code m = log(T) / α}, and its weight is {@code ε expm1(m)}. Patterns go
 * through these steps in batches, so that each transcendental function runs over an array.
 */
final class PatternMeans {
  private static final int BATCH = 512;

  /** Below this |α|, the derivative in α comes from its series. */
  private static final double SERIES_ALPHA = 1e-5;

  /** A power sum below this has lost digits to cancellation, and is summed again directly. */
  private static final double SMALL_SUM = 1e-3;

  // The parts of a thread's scratch array.
  private static final int SUMS = 0;
  private static final int LOGS = BATCH;
  private static final int GROWTH = 2 * BATCH;

  // A chunk's results in the pullback. The layers follow.
  static final int VALUE = 0;
  static final int BY_ALPHA = 1;
  static final int BY_LAYER = 2;

  final double[] weights;

  private final Transcendentals functions;
  private final int[] starts;
  private final int[] layers;
  private final double[] levels;
  private final double shift;
  private final double[] shares;
  private double alpha;

  /** Takes the array in which the owner keeps the layers' shares. */
  PatternMeans(Patterns patterns, double shift, double[] shares, Transcendentals functions) {
    this.functions = functions;
    this.shift = shift;
    this.shares = shares;
    starts = patterns.starts();
    layers = patterns.layers();
    levels = patterns.levels();
    weights = HeapArrays.doubles(patterns.count(), "the edge weights");
  }

  /** Writes the weights, for an α that is not 0. */
  void weigh(double alpha, Chunk chunk) {
    this.alpha = alpha;
    for (int from = 0; from < weights.length; from += BATCH) {
      int count = Math.min(BATCH, weights.length - from);
      double[] batch = logMeans(chunk, from, count);
      functions.expm1(batch, LOGS, LOGS + count);
      for (int i = 0; i < count; i++) {
        weights[from + i] = shift * batch[LOGS + i];
      }
    }
  }

  /** Adds the pullback of a value for each pattern to the chunk's results. */
  void pullBack(double[] values, Chunk chunk) {
    for (int from = 0; from < weights.length; from += BATCH) {
      int count = Math.min(BATCH, weights.length - from);
      double[] batch = logMeans(chunk, from, count);
      pullBackBatch(values, batch, from, count, chunk.results, chunk.resultsAt);
    }
  }

  private void pullBackBatch(
      double[] values, double[] batch, int from, int count, double[] results, int at) {
    int growthAt = GROWTH - starts[from];
    double value = 0;
    double byAlpha = 0;
    for (int i = 0; i < count; i++) {
      int pattern = from + i;
      double sum = batch[SUMS + i];
      double byLogMean = values[pattern] * (weights[pattern] + shift);
      double bySum = byLogMean / (alpha * sum);
      double slope = 0;
      if (sum < SMALL_SUM) {
        slope = pullBackDirectly(pattern, sum, bySum, results, at + BY_LAYER);
      } else {
        for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
          double growth = batch[growthAt + k];
          slope += shares[layers[k]] * levels[k] * (1 + growth);
          results[at + BY_LAYER + layers[k]] += bySum * growth;
        }
      }
      value += values[pattern] * weights[pattern];
      byAlpha +=
          Math.abs(alpha) < SERIES_ALPHA
              ? byLogMean * slopeNearZero(pattern)
              : bySum * (slope - sum * batch[LOGS + i]);
    }
    results[at + VALUE] += value;
    results[at + BY_ALPHA] += byAlpha;
  }

  /** Returns a scratch array with a batch's power sums, log means and entries' expm1(α l). */
  private double[] logMeans(Chunk chunk, int from, int count) {
    int first = starts[from];
    int entries = starts[from + count] - first;
    double[] batch = chunk.scratch(GROWTH + entries);
    for (int k = 0; k < entries; k++) {
      batch[GROWTH + k] = alpha * levels[first + k];
    }
    functions.expm1(batch, GROWTH, GROWTH + entries);
    for (int i = 0; i < count; i++) {
      double excess = 0;
      for (int k = starts[from + i]; k != starts[from + i + 1]; k++) {
        excess += shares[layers[k]] * batch[GROWTH - first + k];
      }
      batch[SUMS + i] = 1 + excess;
      batch[LOGS + i] = excess;
    }
    functions.log1p(batch, LOGS, LOGS + count);
    double inverse = 1 / alpha;
    for (int i = 0; i < count; i++) {
      if (batch[SUMS + i] < SMALL_SUM) {
        batch[SUMS + i] = directSum(from + i);
        batch[LOGS + i] = Math.log(batch[SUMS + i]);
      }
      batch[LOGS + i] *= inverse;
    }
    return batch;
  }

  /** Returns the power sum from positive terms alone. */
  private double directSum(int pattern) {
    double sum = 0;
    for (int layer = 0; layer < shares.length; layer++) {
      sum += shares[layer] > 0 ? shares[layer] * power(level(pattern, layer)) : 0;
    }
    return sum;
  }

  /**
   * Adds the gradient in β of a small power sum, and returns the sum's slope in α. Its terms
   * expm1(α l) are all near -1, so each power is taken relative to the sum here and not at the end.
   */
  private double pullBackDirectly(int pattern, double sum, double bySum, double[] byLayer, int at) {
    double slope = 0;
    for (int layer = 0; layer < shares.length; layer++) {
      double level = level(pattern, layer);
      double power = power(level);
      slope += shares[layer] * level * power;
      byLayer[at + layer] += bySum * (power - sum);
    }
    return slope;
  }

  /** Returns a layer's level in a pattern, which is 0 where it lacks the edge. */
  private double level(int pattern, int layer) {
    for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
      if (layers[k] == layer) {
        return levels[k];
      }
    }
    return 0;
  }

  private double power(double level) {
    return level == 0 ? 1 : Math.exp(alpha * level);
  }

  /** Returns dm/dα = κ₂/2 + α κ₃/3 + O(α²), from the cumulants κ of the levels under β. */
  private double slopeNearZero(int pattern) {
    double mean = 0;
    double squares = 0;
    double cubes = 0;
    for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
      double term = shares[layers[k]] * levels[k];
      mean += term;
      squares += term * levels[k];
      cubes += term * levels[k] * levels[k];
    }
    double variance = squares - mean * mean;
    double skew = cubes - 3 * mean * variance - mean * mean * mean;
    return variance / 2 + alpha * skew / 3;
  }
}
