package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static dev.biwolfe.kernel.cpu.internal.loops.SparseLoops.SINGLE_ORIGIN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import jdk.incubator.vector.FloatVector;

/** {@link DoublePanels} in single precision. The Vector API cannot share code between the two. */
final class FloatPanels {
  static final int COUNT = FLOATS.length();

  private FloatPanels() {}

  /** See {@link SparseLoops#accumulateSingle}. */
  static void accumulate(
      SparseLayout layout, float[] values, int from, int to, int stride, float[] x, float[] out) {
    for (int column = 0; column < stride; column += 3 * COUNT) {
      int origin = SINGLE_ORIGIN + column;
      switch ((stride - column) / COUNT) {
        case 1 -> oneVector(layout, values, from, to, x, out, stride, origin);
        case 2 -> twoVectors(layout, values, from, to, x, out, stride, origin);
        default -> threeVectors(layout, values, from, to, x, out, stride, origin);
      }
    }
  }

  private static void oneVector(
      SparseLayout layout,
      float[] values,
      int from,
      int to,
      float[] x,
      float[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      FloatVector first = zero(FLOATS);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        FloatVector value = broadcast(FLOATS, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(FLOATS, x, at)).add(first);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      fromArray(FLOATS, out, at).add(first).intoArray(out, at);
    }
  }

  private static void twoVectors(
      SparseLayout layout,
      float[] values,
      int from,
      int to,
      float[] x,
      float[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      FloatVector first = zero(FLOATS);
      FloatVector second = zero(FLOATS);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        FloatVector value = broadcast(FLOATS, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(FLOATS, x, at)).add(first);
        second = value.mul(fromArray(FLOATS, x, at + COUNT)).add(second);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      fromArray(FLOATS, out, at).add(first).intoArray(out, at);
      fromArray(FLOATS, out, at + COUNT).add(second).intoArray(out, at + COUNT);
    }
  }

  private static void threeVectors(
      SparseLayout layout,
      float[] values,
      int from,
      int to,
      float[] x,
      float[] out,
      int stride,
      int origin) {
    int[] columns = layout.columns;
    int k = layout.segmentStarts[from];
    for (int segment = from; segment < to; segment++) {
      FloatVector first = zero(FLOATS);
      FloatVector second = zero(FLOATS);
      FloatVector third = zero(FLOATS);
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        FloatVector value = broadcast(FLOATS, values[k]);
        int at = origin + columns[k] * stride;
        first = value.mul(fromArray(FLOATS, x, at)).add(first);
        second = value.mul(fromArray(FLOATS, x, at + COUNT)).add(second);
        third = value.mul(fromArray(FLOATS, x, at + 2 * COUNT)).add(third);
      }
      int at = origin + layout.segmentRows[segment] * stride;
      fromArray(FLOATS, out, at).add(first).intoArray(out, at);
      fromArray(FLOATS, out, at + COUNT).add(second).intoArray(out, at + COUNT);
      fromArray(FLOATS, out, at + 2 * COUNT).add(third).intoArray(out, at + 2 * COUNT);
    }
  }
}
