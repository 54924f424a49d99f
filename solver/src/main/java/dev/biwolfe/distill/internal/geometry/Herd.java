package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.internal.vectors.IndexSort;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of one class, with anchors among them that kernel herding chose: each brings the anchors'
 * mean nearest to the rows', in the space of a Gaussian kernel. A row belongs to its nearest
 * anchor.
 */
final class Herd {

  /** A prime, so that a sample of the distances at this spacing visits all rows and columns. */
  private static final long SAMPLE_STEP = 1_000_003;

  private final Backend backend;
  private final Matrix kernel;
  private final int size;

  /** Each row's mean kernel value with all rows. */
  final double[] means;

  /** For each anchor, itself and then the nearest rows that belong to it. */
  final List<int[]> cells = new ArrayList<>();

  /** Chooses the anchors from the rows' squared distances, which it turns into the kernel. */
  Herd(Backend backend, Matrix distances, int anchors, int cellSize) {
    this.backend = backend;
    kernel = distances;
    size = distances.rows();
    kernel.affine(-1 / median(distances), 0);
    kernel.apply(Elementwise.EXP);
    means = Vectors.times(backend.rows().columnSums(kernel), 1.0 / size);
    herd(anchors, cellSize);
  }

  /** Returns the kernel values of some rows with all rows. */
  double[] kernel(int... rows) {
    return pieces(kernel, rows, new int[rows.length], size);
  }

  private double[] pieces(Matrix whole, int[] rows, int[] columns, int width) {
    try (Slices places = backend.slices(rows, columns);
        Matrix compact = backend.matrix(rows.length, width)) {
      places.gather(whole, compact);
      return compact.toArray();
    }
  }

  /** Returns the median of a sample of the distances that are not 0, or infinity if all are. */
  private double median(Matrix distances) {
    int[] rows = new int[DistillPolicy.MEDIAN_SAMPLE];
    int[] columns = new int[rows.length];
    Arrays.setAll(rows, i -> (int) (i * SAMPLE_STEP / size % size));
    Arrays.setAll(columns, i -> (int) (i * SAMPLE_STEP % size));
    double[] sample =
        Arrays.stream(pieces(distances, rows, columns, 1)).filter(d -> d > 1e-9).toArray();
    return sample.length == 0
        ? Double.POSITIVE_INFINITY
        : sample[IndexSort.rising(sample)[sample.length / 2]];
  }

  private void herd(int count, int cellSize) {
    int[] anchors = new int[count];
    double[] covered = new double[size];
    double[] nearness = new double[size];
    int[] owners = new int[size];
    for (int chosen = 0; chosen < count; chosen++) {
      anchors[chosen] = leastCovered(covered, chosen + 1);
      double[] values = kernel(anchors[chosen]);
      Vectors.addTo(covered, 1, values);
      covered[anchors[chosen]] = Double.POSITIVE_INFINITY;
      claim(chosen, values, nearness, owners);
    }
    // An anchor starts its own cell, even if another anchor is an identical row.
    for (int chosen = 0; chosen < count; chosen++) {
      owners[anchors[chosen]] = chosen;
      nearness[anchors[chosen]] = Double.POSITIVE_INFINITY;
    }
    int[][] members = new int[count][cellSize];
    int[] sizes = new int[count];
    for (int row : IndexSort.rising(Vectors.times(nearness, -1))) {
      if (sizes[owners[row]] < cellSize) {
        members[owners[row]][sizes[owners[row]]++] = row;
      }
    }
    for (int cell = 0; cell < count; cell++) {
      cells.add(Arrays.copyOf(members[cell], sizes[cell]));
    }
  }

  private int leastCovered(double[] covered, int anchors) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row != size; row++) {
      double lack = means[row] - covered[row] / anchors;
      if (lack > most) {
        most = lack;
        best = row;
      }
    }
    return best;
  }

  /** Gives an anchor the rows that are nearer to it than to all before it. */
  private static void claim(int anchor, double[] values, double[] nearness, int[] owners) {
    for (int row = 0; row != values.length; row++) {
      if (values[row] > nearness[row]) {
        nearness[row] = values[row];
        owners[row] = anchor;
      }
    }
  }
}
