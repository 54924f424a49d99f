package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.Laplacian.Pullback;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.Patterns;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;
import java.util.List;

/** The generalized mean on some tables of patterns, and its derivatives. A table is one task. */
final class LayerMean {
  /** A solve on fewer entries takes less time in plain loops than vector ones take to compile. */
  private static final int FEW_ENTRIES = 1 << 19;

  /** What an entry costs, in array entries touched. */
  private static final int WORK = 16;

  /** Stands for α = 0: the formulas give their limit to the last bit here, and do not underflow. */
  private static final double TINY_ALPHA = 1e-30;

  private final CpuContext context;
  private final double shift;
  private final double[] shares;
  private final PatternMeans[] tables;
  private final long entries;
  private final Workers.Task weighing = this::weighTables;
  private final Workers.Task pullingBack = this::pullBackTables;
  private double[][][] values = {};
  private double alpha;

  LayerMean(CpuContext context, List<Patterns> patterns, int layers, double shift) {
    this.context = context;
    this.shift = shift;
    shares = new double[layers];
    entries = patterns.stream().mapToLong(table -> table.layers().length).sum();
    Transcendentals functions =
        entries < FEW_ENTRIES ? InnerLoops.scalar().functions() : context.loops.functions();
    tables =
        patterns.stream()
            .map(table -> new PatternMeans(table, shift, shares, functions))
            .toArray(PatternMeans[]::new);
  }

  /** Returns the latest aggregation, on other patterns. */
  LayerMean on(List<Patterns> patterns) {
    LayerMean other = new LayerMean(context, patterns, shares.length, shift);
    other.aggregate(alpha, shares);
    return other;
  }

  /** Returns the weight of each of a table's patterns at the latest aggregation. */
  double[] weights(int table) {
    return tables[table].weights;
  }

  boolean hasShare(int layer) {
    return shares[layer] > 0;
  }

  long meanTableSize() {
    return entries / Math.max(1, tables.length);
  }

  void aggregate(double alpha, double[] beta) {
    Operands.normalizeShares(alpha, beta, shares);
    this.alpha = Math.abs(alpha) < TINY_ALPHA ? TINY_ALPHA : alpha;
    context.workers.run(weighing, tables.length, WORK * meanTableSize());
  }

  /** Returns the pullback of each table's arrays of a value for each pattern, and zeroes those. */
  Pullback pullback(double[][][] patternValues) {
    Workers workers = context.workers;
    values = patternValues;
    workers.run(
        pullingBack, tables.length, WORK * meanTableSize(), PatternMeans.BY_LAYER + shares.length);
    double[] byLayer = new double[shares.length];
    double alongShares = 0;
    int layersWithShare = 0;
    for (int layer = 0; layer < shares.length; layer++) {
      byLayer[layer] = workers.total(PatternMeans.BY_LAYER + layer);
      alongShares += shares[layer] * byLayer[layer];
      layersWithShare += hasShare(layer) ? 1 : 0;
    }
    for (int layer = 0; layer < shares.length; layer++) {
      byLayer[layer] -= alongShares;
    }
    // The mean of one layer is that layer, and the sum for α holds nothing but rounding noise.
    double byAlpha = layersWithShare == 1 ? 0 : workers.total(PatternMeans.BY_ALPHA);
    return new Pullback(workers.total(PatternMeans.VALUE), byAlpha, byLayer);
  }

  private void weighTables(Chunk chunk) {
    for (int table = chunk.from; table < chunk.to; table++) {
      tables[table].weigh(alpha, chunk);
    }
  }

  private void pullBackTables(Chunk chunk) {
    for (int table = chunk.from; table < chunk.to; table++) {
      double[] total = values[table][0];
      for (int part = 1; part < values[table].length; part++) {
        moveTo(total, values[table][part]);
      }
      tables[table].pullBack(total, chunk);
      Arrays.fill(total, 0);
    }
  }

  private static void moveTo(double[] total, double[] part) {
    for (int pattern = 0; pattern != total.length; pattern++) {
      total[pattern] += part[pattern];
      part[pattern] = 0;
    }
  }
}
