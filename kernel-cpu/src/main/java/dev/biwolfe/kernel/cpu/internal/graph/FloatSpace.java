package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.FloatBlock.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.memory.FloatBlock;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;

/**
 * The blocks in single precision that all Laplacians of a graph share. No kernel needs one after it
 * returns.
 */
final class FloatSpace {
  /** The operand and the result of a product. */
  final FloatBlock operand = new FloatBlock();

  final FloatBlock result = new FloatBlock();

  /** Two blocks in one array. */
  final FloatBlock first = new FloatBlock();

  final FloatBlock second = new FloatBlock();

  private final int nodes;

  FloatSpace(int nodes) {
    this.nodes = nodes;
  }

  /** Returns whether the array of two blocks can exist. */
  boolean holds(int columns) {
    return 2L * nodes * (columns + 8L) < Integer.MAX_VALUE - 128;
  }

  void reserveProduct(int columns) {
    int width = FloatBlock.widthOf(columns);
    operand.point(atLeast(operand.data, width), ORIGIN, width, width);
    result.point(atLeast(result.data, width), ORIGIN, width, width);
  }

  /** Has the second block follow the first. */
  void reserveApart(int columns) {
    int width = FloatBlock.widthOf(columns);
    first.point(atLeast(first.data, 2 * width), ORIGIN, width, width);
    second.point(first.data, first.at(nodes), width, width);
  }

  /** Has each row of the second block follow that of the first. */
  void reserveInterleaved(int columns) {
    int width = FloatBlock.widthOf(columns);
    first.point(atLeast(first.data, 2 * width), ORIGIN, width, 2 * width);
    second.point(first.data, ORIGIN + width, width, 2 * width);
  }

  private float[] atLeast(float[] present, int stride) {
    // A vector that starts at a short last row reads past its end.
    long length = 2L * ORIGIN + (long) nodes * stride;
    return present.length >= length ? present : HeapArrays.floats(length, "a Laplacian's solver");
  }
}
