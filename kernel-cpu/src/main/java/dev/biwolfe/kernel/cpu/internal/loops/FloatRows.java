package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.FloatPanels.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.FLOATS;
import static dev.biwolfe.kernel.cpu.internal.loops.SparseLoops.SINGLE_ORIGIN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.FloatVector;

/**
 * The updates of conjugate gradients in single precision, on a few rows of blocks with a diagonal
 * d. They have no plain twins, since plain loops gain nothing from floats.
 */
public final class FloatRows {
  private FloatRows() {}

  /** Turns the sums over neighbors q into {@code d p - q}, and returns their dot product with p. */
  public static double completeProduct(
      float[] d, float[] p, float[] q, int stride, int from, int to) {
    double total = 0;
    for (int origin = SINGLE_ORIGIN; origin != SINGLE_ORIGIN + stride; origin += COUNT) {
      FloatVector sum = zero(FLOATS);
      for (int row = from; row != to; row++) {
        int at = origin + row * stride;
        FloatVector direction = fromArray(FLOATS, p, at);
        FloatVector product =
            broadcast(FLOATS, d[row]).mul(direction).sub(fromArray(FLOATS, q, at));
        product.intoArray(q, at);
        sum = product.mul(direction).add(sum);
      }
      total += sum.reduceLanes(ADD);
    }
    return total;
  }

  /**
   * Subtracts {@code step q} from r, and adds {@code r . r} and {@code r . (r / d)} to two sums.
   */
  public static void advance(
      float step,
      float[] d,
      float[] q,
      float[] r,
      int stride,
      int from,
      int to,
      double[] sums,
      int sumsAt) {
    for (int origin = SINGLE_ORIGIN; origin != SINGLE_ORIGIN + stride; origin += COUNT) {
      FloatVector squares = zero(FLOATS);
      FloatVector weighted = zero(FLOATS);
      for (int row = from; row != to; row++) {
        int at = origin + row * stride;
        FloatVector next =
            fromArray(FLOATS, r, at).sub(broadcast(FLOATS, step).mul(fromArray(FLOATS, q, at)));
        next.intoArray(r, at);
        FloatVector square = next.mul(next);
        squares = square.add(squares);
        weighted = broadcast(FLOATS, 1 / d[row]).mul(square).add(weighted);
      }
      sums[sumsAt] += squares.reduceLanes(ADD);
      sums[sumsAt + 1] += weighted.reduceLanes(ADD);
    }
  }

  /** Adds {@code step p} to x, and then sets p to {@code r / d + momentum p}. */
  public static void redirect(
      float step,
      float momentum,
      float[] d,
      float[] r,
      float[] p,
      float[] x,
      int stride,
      int from,
      int to) {
    for (int origin = SINGLE_ORIGIN; origin != SINGLE_ORIGIN + stride; origin += COUNT) {
      for (int row = from; row != to; row++) {
        int at = origin + row * stride;
        FloatVector direction = fromArray(FLOATS, p, at);
        broadcast(FLOATS, step).mul(direction).add(fromArray(FLOATS, x, at)).intoArray(x, at);
        broadcast(FLOATS, 1 / d[row])
            .mul(fromArray(FLOATS, r, at))
            .add(broadcast(FLOATS, momentum).mul(direction))
            .intoArray(p, at);
      }
    }
  }
}
