package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static dev.biwolfe.kernel.cpu.internal.memory.FloatBlock.ORIGIN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.FloatBlock;
import dev.biwolfe.kernel.internal.graph.Run;
import jdk.incubator.vector.FloatVector;

/**
 * {@link RunLoops} in single precision. They have no plain twins, since plain loops gain nothing
 * from floats. No loop has a branch, so that many of its random reads are under way at once.
 */
public final class FloatRuns {
  private static final int COUNT = FLOATS.length();

  private FloatRuns() {}

  /** Returns the distance between the rows that {@link #subtract} writes: at least a vector. */
  public static int strideOfSums(int width) {
    return Math.max(width, COUNT);
  }

  /**
   * Subtracts {@code weight x_j} from the row i of some sums. Where x's rows are shorter than a
   * vector, the rest of a sum is meaningless.
   *
   * @param weights by pattern
   * @param window where the sums of the window's base row start
   */
  public static void subtract(
      Run run,
      int from,
      int to,
      int rowBits,
      float[] weights,
      FloatBlock x,
      float[] sums,
      int window) {
    if (x.width > COUNT) {
      if (run.grouped()) {
        subtractWideGroups(run, from, to, rowBits, weights, x, sums, window);
      } else {
        subtractWide(run, from, to, rowBits, weights, x, sums, window);
      }
    } else if (run.grouped()) {
      subtractNarrowGroups(run, from, to, rowBits, weights, x, sums, window);
    } else {
      subtractNarrow(run, from, to, rowBits, weights, x, sums, window);
    }
  }

  private static void subtractNarrow(
      Run run,
      int from,
      int to,
      int rowBits,
      float[] weights,
      FloatBlock block,
      float[] sums,
      int window) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] x = block.data;
    int width = block.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k < to; k++) {
      int i = window + (pairs[k] & mask) * COUNT;
      FloatVector other = fromArray(FLOATS, x, ORIGIN + (pairs[k] >>> rowBits) * width);
      FloatVector weight = broadcast(FLOATS, weights[base + codes[k]]);
      fromArray(FLOATS, sums, i).sub(other.mul(weight)).intoArray(sums, i);
    }
  }

  private static void subtractNarrowGroups(
      Run run,
      int from,
      int to,
      int rowBits,
      float[] weights,
      FloatBlock block,
      float[] sums,
      int window) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] x = block.data;
    int width = block.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k < to; k += Run.GROUP) {
      int i = window + (pairs[k] & mask) * COUNT;
      FloatVector a = fromArray(FLOATS, x, ORIGIN + (pairs[k] >>> rowBits) * width);
      FloatVector b = fromArray(FLOATS, x, ORIGIN + (pairs[k + 1] >>> rowBits) * width);
      FloatVector c = fromArray(FLOATS, x, ORIGIN + (pairs[k + 2] >>> rowBits) * width);
      FloatVector d = fromArray(FLOATS, x, ORIGIN + (pairs[k + 3] >>> rowBits) * width);
      fromArray(FLOATS, sums, i)
          .sub(
              a.mul(broadcast(FLOATS, weights[base + codes[k]]))
                  .add(b.mul(broadcast(FLOATS, weights[base + codes[k + 1]]))))
          .sub(
              c.mul(broadcast(FLOATS, weights[base + codes[k + 2]]))
                  .add(d.mul(broadcast(FLOATS, weights[base + codes[k + 3]]))))
          .intoArray(sums, i);
    }
  }

  private static void subtractWide(
      Run run,
      int from,
      int to,
      int rowBits,
      float[] weights,
      FloatBlock block,
      float[] sums,
      int window) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] x = block.data;
    int width = block.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k < to; k++) {
      int i = window + (pairs[k] & mask) * width;
      int j = ORIGIN + (pairs[k] >>> rowBits) * width;
      FloatVector weight = broadcast(FLOATS, weights[base + codes[k]]);
      for (int end = i + width; i != end; i += COUNT, j += COUNT) {
        fromArray(FLOATS, sums, i).sub(fromArray(FLOATS, x, j).mul(weight)).intoArray(sums, i);
      }
    }
  }

  private static void subtractWideGroups(
      Run run,
      int from,
      int to,
      int rowBits,
      float[] weights,
      FloatBlock block,
      float[] sums,
      int window) {
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    float[] x = block.data;
    int width = block.width;
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    for (int k = from; k < to; k += Run.GROUP) {
      int i = window + (pairs[k] & mask) * width;
      int a = ORIGIN + (pairs[k] >>> rowBits) * width;
      int b = ORIGIN + (pairs[k + 1] >>> rowBits) * width;
      int c = ORIGIN + (pairs[k + 2] >>> rowBits) * width;
      int d = ORIGIN + (pairs[k + 3] >>> rowBits) * width;
      FloatVector ofA = broadcast(FLOATS, weights[base + codes[k]]);
      FloatVector ofB = broadcast(FLOATS, weights[base + codes[k + 1]]);
      FloatVector ofC = broadcast(FLOATS, weights[base + codes[k + 2]]);
      FloatVector ofD = broadcast(FLOATS, weights[base + codes[k + 3]]);
      for (int at = 0; at != width; at += COUNT) {
        fromArray(FLOATS, sums, i + at)
            .sub(fromArray(FLOATS, x, a + at).mul(ofA).add(fromArray(FLOATS, x, b + at).mul(ofB)))
            .sub(fromArray(FLOATS, x, c + at).mul(ofC).add(fromArray(FLOATS, x, d + at).mul(ofD)))
            .intoArray(sums, i + at);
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
      int i = ORIGIN + (baseRow + (pairs[k] & mask)) * 8;
      int j = ORIGIN + (pairs[k] >>> rowBits) * 8;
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
    for (int origin = ORIGIN; origin != ORIGIN + width; origin += COUNT) {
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
