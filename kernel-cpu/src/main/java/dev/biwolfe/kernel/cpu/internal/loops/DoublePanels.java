package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import jdk.incubator.vector.DoubleVector;

/**
 * The product of a sparse matrix and a block, with the block's columns in the lanes. A wide block
 * is covered in panels of one to three vectors, whose sums stay in registers for a whole segment.
 * Each width is written out, because C2 boxes a sum that is updated under a condition.
 *
 * <p>Inner loops end on {@code !=}. That keeps C2 from splitting them into an unrolled body with a
 * loop before and after it, which costs more than it gains on short segments.
 */
final class DoublePanels {
  private DoublePanels() {}

  /** See {@link SparseLoops#accumulate}. */
  static void accumulate(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      PaddedRows block,
      PaddedRows sums) {
    double[] x = block.data();
    double[] out = sums.data();
    int stride = block.stride();
    for (int column = 0; column < block.columns(); column += 3 * COUNT) {
      int origin = ORIGIN + column;
      switch ((block.columns() - column + COUNT - 1) / COUNT) {
        case 1 -> oneVector(layout, values, from, to, scale, x, out, stride, origin);
        case 2 -> twoVectors(layout, values, from, to, scale, x, out, stride, origin);
        default -> threeVectors(layout, values, from, to, scale, x, out, stride, origin);
      }
    }
  }

  private static void oneVector(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      double[] x,
      double[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      DoubleVector first = zero(DOUBLES);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        DoubleVector value = broadcast(DOUBLES, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(DOUBLES, x, at)).add(first);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      DoubleVector factor = broadcast(DOUBLES, scale);
      factor.mul(first).add(fromArray(DOUBLES, out, at)).intoArray(out, at);
    }
  }

  private static void twoVectors(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      double[] x,
      double[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      DoubleVector first = zero(DOUBLES);
      DoubleVector second = zero(DOUBLES);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        DoubleVector value = broadcast(DOUBLES, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(DOUBLES, x, at)).add(first);
        second = value.mul(fromArray(DOUBLES, x, at + COUNT)).add(second);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      DoubleVector factor = broadcast(DOUBLES, scale);
      factor.mul(first).add(fromArray(DOUBLES, out, at)).intoArray(out, at);
      factor.mul(second).add(fromArray(DOUBLES, out, at + COUNT)).intoArray(out, at + COUNT);
    }
  }

  private static void threeVectors(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      double[] x,
      double[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      DoubleVector first = zero(DOUBLES);
      DoubleVector second = zero(DOUBLES);
      DoubleVector third = zero(DOUBLES);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        DoubleVector value = broadcast(DOUBLES, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(DOUBLES, x, at)).add(first);
        second = value.mul(fromArray(DOUBLES, x, at + COUNT)).add(second);
        third = value.mul(fromArray(DOUBLES, x, at + 2 * COUNT)).add(third);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      DoubleVector factor = broadcast(DOUBLES, scale);
      factor.mul(first).add(fromArray(DOUBLES, out, at)).intoArray(out, at);
      factor.mul(second).add(fromArray(DOUBLES, out, at + COUNT)).intoArray(out, at + COUNT);
      factor.mul(third).add(fromArray(DOUBLES, out, at + 2 * COUNT)).intoArray(out, at + 2 * COUNT);
    }
  }
}
