package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import jdk.incubator.vector.FloatVector;

/**
 * The updates of conjugate gradients in single precision, on some rows of panels of one width. They
 * are flat loops, for which {@link #repeat} gives each entry its row's part of the diagonal d.
 */
public final class FloatRows {
  /**
   * The index in an array that starts a cache line, as {@link PaddedRows#ORIGIN} does. A compact
   * header is one float shorter.
   */
  public static final int ORIGIN =
      2 * PaddedRows.ORIGIN
          + (Runtime.version().feature() >= 24 && JvmFlags.isOn("UseCompactObjectHeaders") ? 1 : 0);

  /** The length of a row that fills a vector. */
  public static final int WIDE = FLOATS.length();

  private static final int NARROW = 4;

  /**
   * Adding and subtracting this makes entries below 1e-15 zeros, with no branch. They count for
   * nothing, and their squares would be slow denormals.
   */
  private static final float ROUNDING = 0x1p-27f;

  private FloatRows() {}

  /** Returns the length of the rows of the panels that hold so many columns. */
  public static int widthOf(int columns) {
    return columns <= NARROW ? NARROW : WIDE;
  }

  /** Copies a factor times so many entries of some rows of x, from this index on. */
  public static void narrow(
      double factor,
      PaddedRows x,
      int first,
      int rows,
      int width,
      float[] out,
      int at,
      int stride) {
    double[] in = x.data();
    for (int row = 0, step = x.stride(); row != rows; row++) {
      for (int i = first + row * step, j = at + row * stride, end = j + width;
          j != end;
          i += 4, j += 4) {
        out[j + 3] = (float) (factor * in[i + 3]) + ROUNDING - ROUNDING;
        out[j + 2] = (float) (factor * in[i + 2]) + ROUNDING - ROUNDING;
        out[j + 1] = (float) (factor * in[i + 1]) + ROUNDING - ROUNDING;
        out[j] = (float) (factor * in[i]) + ROUNDING - ROUNDING;
      }
    }
  }

  /** Adds a factor times some rows to those of x, from this index on. */
  public static void widen(
      double factor, float[] in, int at, int rows, int width, PaddedRows x, int first) {
    double[] out = x.data();
    for (int row = 0, step = x.stride(); row != rows; row++) {
      for (int i = first + row * step, j = at + row * width, end = j + width;
          j != end;
          i += 4, j += 4) {
        out[i + 3] += factor * in[j + 3];
        out[i + 2] += factor * in[j + 2];
        out[i + 1] += factor * in[j + 1];
        out[i] += factor * in[j];
      }
    }
  }

  /** Adds the starts of some wide rows to narrow ones. */
  public static void addToNarrow(float[] wide, int from, int rows, float[] narrow, int at) {
    for (int i = at, j = from, end = at + rows * NARROW; i != end; i += NARROW, j += WIDE) {
      narrow[i + 3] += wide[j + 3];
      narrow[i + 2] += wide[j + 2];
      narrow[i + 1] += wide[j + 1];
      narrow[i] += wide[j];
    }
  }

  /** Returns the length of the array that {@link #repeat} needs for so many entries. */
  public static int roomFor(int entries) {
    return entries + WIDE;
  }

  /** Writes each row's number once for each of its entries. */
  public static void repeat(float[] d, int width, int fromRow, int toRow, float[] out) {
    // The next row overwrites what a narrow one writes too much.
    for (int row = fromRow, at = 0; row != toRow; row++, at += width) {
      broadcast(FLOATS, d[row]).intoArray(out, at);
    }
  }

  /** Adds {@code d p} to q for some entries from this one on, and returns their {@code p . q}. */
  public static double addScaled(float[] d, float[] p, float[] q, int first, int count) {
    FloatVector sums = zero(FLOATS);
    int i = 0;
    for (int at = ORIGIN + first; i != (count & -WIDE); i += WIDE, at += WIDE) {
      FloatVector direction = fromArray(FLOATS, p, at);
      FloatVector image = direction.mul(fromArray(FLOATS, d, i)).add(fromArray(FLOATS, q, at));
      image.intoArray(q, at);
      sums = direction.mul(image).add(sums);
    }
    double sum = sums.reduceLanes(ADD);
    for (int at = ORIGIN + first + i; i != count; i++, at++) {
      q[at] += d[i] * p[at];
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
    for (int at = ORIGIN + first; i != (count & -WIDE); i += WIDE, at += WIDE) {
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
    for (int at = ORIGIN + first; i != (count & -WIDE); i += WIDE, at += WIDE) {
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
