package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static dev.biwolfe.kernel.cpu.internal.memory.FloatBlock.ORIGIN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.FloatVector;

/**
 * The updates of conjugate gradients in single precision, on some rows of blocks of one width. They
 * are flat loops, for which {@link #repeat} gives each entry its row's part of the diagonal d.
 */
public final class FloatRows {
  private static final int COUNT = FLOATS.length();

  private FloatRows() {}

  /** Returns the length of the array that {@link #repeat} needs for so many entries. */
  public static int roomFor(int entries) {
    return entries + COUNT;
  }

  /** Writes each row's number once for each of its entries. */
  public static void repeat(float[] d, int width, int fromRow, int toRow, float[] out) {
    if (width <= COUNT) {
      // The next row overwrites what a narrow one writes too much.
      for (int row = fromRow, at = 0; row != toRow; row++, at += width) {
        broadcast(FLOATS, d[row]).intoArray(out, at);
      }
      return;
    }
    for (int row = fromRow, at = 0; row != toRow; row++) {
      for (int end = at + width; at != end; at += COUNT) {
        broadcast(FLOATS, d[row]).intoArray(out, at);
      }
    }
  }

  /** Sets q to {@code d p}, for some entries from this one on. */
  public static void scale(float[] d, float[] p, float[] q, int first, int count) {
    int i = 0;
    for (int at = ORIGIN + first; i != (count & -COUNT); i += COUNT, at += COUNT) {
      fromArray(FLOATS, p, at).mul(fromArray(FLOATS, d, i)).intoArray(q, at);
    }
    for (int at = ORIGIN + first + i; i != count; i++, at++) {
      q[at] = d[i] * p[at];
    }
  }

  public static double dot(float[] p, float[] q, int first, int count) {
    FloatVector sums = zero(FLOATS);
    int at = ORIGIN + first;
    for (int end = at + (count & -COUNT); at != end; at += COUNT) {
      sums = fromArray(FLOATS, p, at).mul(fromArray(FLOATS, q, at)).add(sums);
    }
    double sum = sums.reduceLanes(ADD);
    for (; at != ORIGIN + first + count; at++) {
      sum += p[at] * q[at];
    }
    return sum;
  }

  /**
   * Subtracts {@code step q} from r, and adds {@code r . r} and {@code r . (r / d)} to two sums.
   */
  public static void advance(
      float step,
      float[] d,
      float[] q,
      float[] r,
      int first,
      int count,
      double[] sums,
      int sumsAt) {
    FloatVector squares = zero(FLOATS);
    FloatVector weighted = zero(FLOATS);
    int i = 0;
    for (int at = ORIGIN + first; i != (count & -COUNT); i += COUNT, at += COUNT) {
      FloatVector next =
          fromArray(FLOATS, r, at).sub(fromArray(FLOATS, q, at).mul(broadcast(FLOATS, step)));
      next.intoArray(r, at);
      FloatVector square = next.mul(next);
      squares = square.add(squares);
      weighted = square.div(fromArray(FLOATS, d, i)).add(weighted);
    }
    sums[sumsAt] += squares.reduceLanes(ADD);
    sums[sumsAt + 1] += weighted.reduceLanes(ADD);
    for (int at = ORIGIN + first + i; i != count; i++, at++) {
      r[at] -= step * q[at];
      sums[sumsAt] += r[at] * r[at];
      sums[sumsAt + 1] += r[at] * r[at] / d[i];
    }
  }

  /**
   * Adds {@code step p} to x, and then sets p to {@code r / d + momentum p}.
   *
   * @param rx holds r, and at an offset x
   */
  public static void redirect(
      float step,
      float momentum,
      float[] d,
      float[] rx,
      int offset,
      float[] p,
      int first,
      int count) {
    int i = 0;
    for (int at = ORIGIN + first; i != (count & -COUNT); i += COUNT, at += COUNT) {
      FloatVector direction = fromArray(FLOATS, p, at);
      fromArray(FLOATS, rx, offset + at)
          .add(direction.mul(broadcast(FLOATS, step)))
          .intoArray(rx, offset + at);
      fromArray(FLOATS, rx, at)
          .div(fromArray(FLOATS, d, i))
          .add(direction.mul(broadcast(FLOATS, momentum)))
          .intoArray(p, at);
    }
    for (int at = ORIGIN + first + i; i != count; i++, at++) {
      rx[offset + at] += step * p[at];
      p[at] = rx[at] / d[i] + momentum * p[at];
    }
  }
}
