package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian.Pullback;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The generalized mean of each pattern, and its derivatives.
 *
 * <p>With the levels l of a pattern, its <em>power sum</em> is {@code T = 1 + Σ β expm1(α l)}, its
 * <em>log mean</em> is {@code m = log(T) / α}, and its weight is {@code ε expm1(m)}. Patterns go
 * through these steps in batches, so that each transcendental function runs over an array.
 */
final class LayerMean {
  private static final int BATCH = 512;

  /**
   * A whole solve on fewer entries takes less time in plain loops than vector ones take to compile.
   */
  private static final int FEW_ENTRIES = 1 << 14;

  /** What an entry costs, in array entries touched. */
  private static final int WORK = 16;

  /** Stands for α = 0: the formulas give their limit to the last bit here, and do not underflow. */
  private static final double TINY_ALPHA = 1e-30;

  /** Below this |α|, the derivative in α comes from its series. */
  private static final double SERIES_ALPHA = 1e-5;

  /** A power sum below this has lost digits to cancellation, and is summed again directly. */
  private static final double SMALL_SUM = 1e-3;

  // The parts of a thread's scratch array.
  private static final int SUMS = 0;
  private static final int LOGS = BATCH;
  private static final int GROWTH = 2 * BATCH;

  // A chunk's results in the pullback. The layers follow.
  private static final int VALUE = 0;
  private static final int BY_ALPHA = 1;
  private static final int BY_LAYER = 2;

  private final Workers workers;
  private final Transcendentals functions;
  private final GraphData graph;
  private final int[] starts;
  private final int[] layers;
  private final double[] levels;
  private final double[] shares;
  private final double[] weights;
  private final Workers.Task weighing = this::weighPatterns;
  private final Workers.Task pullingBack = this::pullBackPatterns;
  private double[] patternValues = {};
  private double alpha;
  private int layersWithShare;

  LayerMean(CpuContext context, GraphData graph) {
    workers = context.workers;
    functions =
        graph.entryLayers().length < FEW_ENTRIES
            ? InnerLoops.scalar().functions()
            : context.loops.functions();
    this.graph = graph;
    starts = graph.patternStarts();
    layers = graph.entryLayers();
    levels = graph.entryLevels();
    shares = new double[graph.layers()];
    weights = HeapArrays.doubles(graph.patternCount(), "the edge weights");
  }

  /** Returns each pattern's weight at the last aggregation. */
  double[] weights() {
    return weights;
  }

  void aggregate(double alpha, double[] beta) {
    Operands.normalizeShares(alpha, beta, shares);
    this.alpha = Math.abs(alpha) < TINY_ALPHA ? TINY_ALPHA : alpha;
    layersWithShare = 0;
    for (double share : shares) {
      layersWithShare += share > 0 ? 1 : 0;
    }
    workers.run(weighing, weights.length, WORK);
  }

  /** Returns the pullback of the sums that the caller adds to an array of zeros, one a pattern. */
  Pullback pullback(Consumer<double[]> sumByPattern) {
    if (patternValues.length < weights.length) {
      patternValues = HeapArrays.doubles(weights.length, "the derivatives of the edge weights");
    }
    Arrays.fill(patternValues, 0);
    sumByPattern.accept(patternValues);
    workers.run(pullingBack, weights.length, WORK, BY_LAYER + shares.length);
    double[] byLayer = new double[shares.length];
    double alongShares = 0;
    for (int layer = 0; layer < shares.length; layer++) {
      byLayer[layer] = workers.total(BY_LAYER + layer);
      alongShares += shares[layer] * byLayer[layer];
    }
    for (int layer = 0; layer < shares.length; layer++) {
      byLayer[layer] -= alongShares;
    }
    // The mean of one layer is that layer, and the sum for α holds nothing but rounding noise.
    double byAlpha = layersWithShare == 1 ? 0 : workers.total(BY_ALPHA);
    return new Pullback(workers.total(VALUE), byAlpha, byLayer);
  }

  private void weighPatterns(Chunk chunk) {
    double shift = graph.shift();
    for (int from = chunk.from; from < chunk.to; from += BATCH) {
      int count = Math.min(BATCH, chunk.to - from);
      double[] batch = logMeans(chunk, from, count);
      functions.expm1(batch, LOGS, LOGS + count);
      for (int i = 0; i < count; i++) {
        weights[from + i] = shift * batch[LOGS + i];
      }
    }
  }

  private void pullBackPatterns(Chunk chunk) {
    for (int from = chunk.from; from < chunk.to; from += BATCH) {
      int count = Math.min(BATCH, chunk.to - from);
      pullBackBatch(logMeans(chunk, from, count), from, count, chunk.results, chunk.resultsAt);
    }
  }

  private void pullBackBatch(double[] batch, int from, int count, double[] results, int at) {
    int growthAt = GROWTH - starts[from];
    double value = 0;
    double byAlpha = 0;
    for (int i = 0; i < count; i++) {
      int pattern = from + i;
      double sum = batch[SUMS + i];
      double byLogMean = patternValues[pattern] * (weights[pattern] + graph.shift());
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
      value += patternValues[pattern] * weights[pattern];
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
