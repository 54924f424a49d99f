package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.FloatBlock;
import dev.biwolfe.kernel.internal.graph.Run;
import jdk.incubator.vector.FloatVector;

/**
 * {@link RunLoops} in single precision. They have no plain twins, since plain loops gain nothing
 * from floats. A row of one vector has a loop with no branch, so that many of its random reads are
 * under way at once. A row of four floats takes plain arithmetic, since floats have one species.
 */
public final class FloatRuns {
  private static final int COUNT = FLOATS.length();

  private FloatRuns() {}

  /** Subtracts {@code weight x_j} from {@code out_i}. Both blocks have one origin and stride. */
  public static void subtract(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      float[] weights,
      FloatBlock x,
      float[] out) {
    if (x.width < COUNT) {
      subtractQuads(run, from, to, x.at(baseRow), rowBits, weights, x.data, out);
    } else if (x.width == COUNT) {
      subtractVectors(run, from, to, x.at(baseRow), rowBits, weights, x.data, out);
    } else {
      subtractRows(run, from, to, baseRow, rowBits, weights, x, out);
    }
  }

  private static void subtractQuads(
      Run run, int from, int to, int window, int rowBits, float[] weights, float[] x, float[] out) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k != to; k++) {
      int i = window + (pairs[k] & mask) * 4;
      int j = FloatBlock.ORIGIN + (pairs[k] >>> rowBits) * 4;
      float weight = weights[base + codes[k]];
      out[i + 3] -= weight * x[j + 3];
      out[i + 2] -= weight * x[j + 2];
      out[i + 1] -= weight * x[j + 1];
      out[i] -= weight * x[j];
    }
  }

  private static void subtractVectors(
      Run run, int from, int to, int window, int rowBits, float[] weights, float[] x, float[] out) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k != to; k++) {
      int i = window + (pairs[k] & mask) * COUNT;
      FloatVector other = fromArray(FLOATS, x, FloatBlock.ORIGIN + (pairs[k] >>> rowBits) * COUNT);
      FloatVector weight = broadcast(FLOATS, weights[base + codes[k]]);
      fromArray(FLOATS, out, i).sub(other.mul(weight)).intoArray(out, i);
    }
  }

  private static void subtractRows(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      float[] weights,
      FloatBlock block,
      float[] out) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] x = block.data;
    int width = block.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k != to; k++) {
      int i = FloatBlock.ORIGIN + (baseRow + (pairs[k] & mask)) * width;
      int j = FloatBlock.ORIGIN + (pairs[k] >>> rowBits) * width;
      FloatVector weight = broadcast(FLOATS, weights[base + codes[k]]);
      for (int c = 0; c != width; c += COUNT) {
        fromArray(FLOATS, out, i + c)
            .sub(fromArray(FLOATS, x, j + c).mul(weight))
            .intoArray(out, i + c);
      }
    }
  }

  /**
   * Adds {@code factor (u_i - u_j) . (x_i - x_j)} to the sum of the pair's pattern. Each row of x
   * follows that of u in one array, so that both mostly come in one cache line.
   */
  public static void addDots(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      double factor,
      FloatBlock u,
      double[] sums) {
    if (u.width < COUNT) {
      addQuadDots(run, from, to, baseRow, rowBits, factor, u, sums);
    } else {
      addRowDots(run, from, to, baseRow, rowBits, factor, u, sums);
    }
  }

  private static void addQuadDots(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      double factor,
      FloatBlock u,
      double[] sums) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] both = u.data;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k != to; k++) {
      int i = FloatBlock.ORIGIN + (baseRow + (pairs[k] & mask)) * 8;
      int j = FloatBlock.ORIGIN + (pairs[k] >>> rowBits) * 8;
      float sum =
          (both[i + 3] - both[j + 3]) * (both[i + 7] - both[j + 7])
              + (both[i + 2] - both[j + 2]) * (both[i + 6] - both[j + 6])
              + (both[i + 1] - both[j + 1]) * (both[i + 5] - both[j + 5])
              + (both[i] - both[j]) * (both[i + 4] - both[j + 4]);
      sums[base + codes[k]] += factor * sum;
    }
  }

  private static void addRowDots(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      double factor,
      FloatBlock u,
      double[] sums) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] both = u.data;
    int width = u.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int origin = FloatBlock.ORIGIN; origin != FloatBlock.ORIGIN + width; origin += COUNT) {
      for (int k = from; k != to; k++) {
        int i = origin + (baseRow + (pairs[k] & mask)) * 2 * width;
        int j = origin + (pairs[k] >>> rowBits) * 2 * width;
        FloatVector along =
            fromArray(FLOATS, both, i + width).sub(fromArray(FLOATS, both, j + width));
        FloatVector terms = fromArray(FLOATS, both, i).sub(fromArray(FLOATS, both, j)).mul(along);
        sums[base + codes[k]] += factor * terms.reduceLanes(ADD);
      }
    }
  }
}
