package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.ORIGIN;
import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.WIDE;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;
import jdk.incubator.vector.FloatVector;

/**
 * {@link RunLoops} in single precision, on a panel whose rows are one vector or half of one. They
 * have no plain twins, since plain loops gain nothing from floats.
 *
 * <p>No loop has a branch, so that many of its random reads are under way at once. Every offset and
 * stride is a constant, which is why a window's rows are copied to a thread's <em>room</em>, and
 * why narrow rows have loops of their own. With one more variable, C2 runs out of registers.
 */
public final class FloatRuns {

  /**
   * Where in the room each code has its sum of dots, as a vector that is 0 between calls. The
   * window's rows come first.
   */
  private static final int DOTS = ORIGIN + (2 * Pairs.ROWS + 1) * WIDE;

  /** The length of a room. It is also large enough to be aligned as {@link FloatRows#ORIGIN} is. */
  public static final int ROOM = DOTS + Run.CODES * WIDE;

  /** So many dots are summed in floats. */
  private static final int BATCH = 4096;

  private FloatRuns() {}

  /**
   * Subtracts {@code weight x_j} from the row i of the room. Its rows are a whole vector apart, and
   * where those of x are narrow, the rest of a row is meaningless.
   */
  public static void subtract(
      Run run, int from, int to, float[] weights, float[] x, int width, float[] room) {
    if (width == WIDE) {
      subtractWide(run.pairs(), run.codes(), from, to, weights, x, room);
    } else {
      subtractNarrow(run.pairs(), run.codes(), from, to, weights, x, room);
    }
  }

  private static void subtractWide(
      int[] pairs, char[] codes, int from, int to, float[] weights, float[] x, float[] room) {
    for (int k = from; k < to; k++) {
      int i = ORIGIN + Pairs.row(pairs[k]) * WIDE;
      int j = ORIGIN + Pairs.column(pairs[k]) * WIDE;
      fromArray(FLOATS, room, i)
          .sub(fromArray(FLOATS, x, j).mul(broadcast(FLOATS, weights[codes[k]])))
          .intoArray(room, i);
    }
  }

  private static void subtractNarrow(
      int[] pairs, char[] codes, int from, int to, float[] weights, float[] x, float[] room) {
    for (int k = from; k < to; k++) {
      int i = ORIGIN + Pairs.row(pairs[k]) * WIDE;
      int j = ORIGIN + Pairs.column(pairs[k]) * (WIDE / 2);
      fromArray(FLOATS, room, i)
          .sub(fromArray(FLOATS, x, j).mul(broadcast(FLOATS, weights[codes[k]])))
          .intoArray(room, i);
    }
  }

  /**
   * Adds {@code factor (u_i - u_j) . (x_i - x_j)} to the sum of the pair's code. Each row of x
   * follows that of u, so that both come in one cache line. The room has the window's rows alike.
   */
  public static void addDots(
      Run run,
      int from,
      int to,
      double factor,
      float[] both,
      int width,
      float[] room,
      double[] sums) {
    char[] codes = run.codes();
    for (int first = from, end; first < to; first = end) {
      end = first + Math.min(BATCH, to - first);
      if (width == WIDE) {
        addWideDots(run.pairs(), codes, first, end, both, room);
      } else {
        addNarrowDots(run.pairs(), codes, first, end, both, room);
      }
      boolean all = sums.length < end - first;
      for (int k = 0, count = all ? sums.length : end - first; k != count; k++) {
        int code = all ? k : codes[first + k];
        sums[code] += factor * takeDots(room, DOTS + code * WIDE, width);
      }
    }
  }

  private static void addWideDots(
      int[] pairs, char[] codes, int from, int to, float[] both, float[] room) {
    for (int k = from; k < to; k++) {
      int i = ORIGIN + Pairs.row(pairs[k]) * 2 * WIDE;
      int j = ORIGIN + Pairs.column(pairs[k]) * 2 * WIDE;
      FloatVector terms =
          fromArray(FLOATS, both, j)
              .sub(fromArray(FLOATS, room, i))
              .mul(fromArray(FLOATS, both, j + WIDE).sub(fromArray(FLOATS, room, i + WIDE)));
      int at = DOTS + codes[k] * WIDE;
      terms.add(fromArray(FLOATS, room, at)).intoArray(room, at);
    }
  }

  private static void addNarrowDots(
      int[] pairs, char[] codes, int from, int to, float[] both, float[] room) {
    for (int k = from; k < to; k++) {
      int i = ORIGIN + Pairs.row(pairs[k]) * WIDE;
      int j = ORIGIN + Pairs.column(pairs[k]) * WIDE;
      FloatVector terms =
          fromArray(FLOATS, both, j)
              .sub(fromArray(FLOATS, room, i))
              .mul(
                  fromArray(FLOATS, both, j + WIDE / 2).sub(fromArray(FLOATS, room, i + WIDE / 2)));
      int at = DOTS + codes[k] * WIDE;
      terms.add(fromArray(FLOATS, room, at)).intoArray(room, at);
    }
  }

  /** Returns the sum of a vector's first four or eight lanes, and zeroes the vector. */
  private static float takeDots(float[] room, int at, int width) {
    float sum = (room[at + 3] + room[at + 2]) + (room[at + 1] + room[at]);
    if (width > 4) {
      sum += (room[at + 7] + room[at + 6]) + (room[at + 5] + room[at + 4]);
    }
    broadcast(FLOATS, 0).intoArray(room, at);
    return sum;
  }
}
