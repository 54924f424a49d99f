package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows of one class, with anchors among them that kernel herding chose: each brings the anchors'
 * mean nearest to the rows', in the space of a Gaussian kernel. A row belongs to its nearest
 * anchor.
 */
final class Herd {

  private final int size;
  private final double[] kernel;

  /** Each row's mean kernel value with all rows. */
  final double[] means;

  /** For each anchor, itself and then the nearest rows that belong to it. */
  final List<int[]> cells = new ArrayList<>();

  /** Chooses the anchors from the rows' squared distances, which it overwrites. */
  Herd(double[] distances, int size, int anchors, int cellSize, Blocks blocks) {
    this.size = size;
    kernel = distances;
    means = new double[size];
    double[] sample =
        IntStream.range(0, DistillPolicy.MEDIAN_SAMPLE)
            .mapToDouble(i -> distances[(int) (i * 1_000_003L % distances.length)])
            .filter(distance -> distance > 1e-9)
            .sorted()
            .toArray();
    double rate = sample.length == 0 ? 0 : -1 / sample[sample.length / 2];
    blocks.forEach(
        size,
        8L * kernel.length,
        (from, to) -> IntStream.range(from, to).forEach(row -> toKernel(row, rate)));
    divide(herd(anchors), cellSize, blocks);
  }

  double kernel(int row, int other) {
    return kernel[row * size + other];
  }

  private void toKernel(int row, double rate) {
    double sum = 0;
    for (int at = row * size; at < (row + 1) * size; at++) {
      kernel[at] = Math.exp(rate * kernel[at]);
      sum += kernel[at];
    }
    means[row] = sum / size;
  }

  private int[] herd(int count) {
    int[] anchors = new int[count];
    double[] covered = new double[size];
    for (int chosen = 0; chosen < count; chosen++) {
      int best = 0;
      for (int row = 1; row < size; row++) {
        if (means[row] - covered[row] / (chosen + 1) > means[best] - covered[best] / (chosen + 1)) {
          best = row;
        }
      }
      anchors[chosen] = best;
      for (int row = 0; row < size; row++) {
        covered[row] += kernel(best, row);
      }
      covered[best] = Double.POSITIVE_INFINITY;
    }
    return anchors;
  }

  private void divide(int[] anchors, int cellSize, Blocks blocks) {
    int[] owners = new int[size];
    long work = (long) size * anchors.length;
    blocks.forEach(size, work, (from, to) -> findOwners(anchors, from, to, owners));
    // An anchor starts its own cell, even if another anchor is an identical row.
    Arrays.stream(anchors).forEach(anchor -> owners[anchor] = -1);
    cells.addAll(blocks.each(anchors.length, i -> cell(anchors[i], owners, cellSize)));
  }

  private void findOwners(int[] anchors, int from, int to, int[] owners) {
    double[] nearest = new double[to - from];
    Arrays.fill(owners, from, to, anchors[0]);
    for (int anchor : anchors) {
      for (int row = from; row < to; row++) {
        if (kernel(anchor, row) > nearest[row - from]) {
          nearest[row - from] = kernel(anchor, row);
          owners[row] = anchor;
        }
      }
    }
  }

  private int[] cell(int anchor, int[] owners, int cellSize) {
    IntStream nearest =
        IntStream.range(0, size)
            .filter(row -> owners[row] == anchor)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -kernel(anchor, row)))
            .limit(cellSize - 1L)
            .mapToInt(row -> row);
    return IntStream.concat(IntStream.of(anchor), nearest).toArray();
  }
}
