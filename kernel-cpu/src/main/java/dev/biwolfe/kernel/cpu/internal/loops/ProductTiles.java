package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * Tiles of C = A B that stay in registers, named for their rows and their vectors. Twelve sums and
 * their operands fill the sixteen registers of AVX2.
 *
 * <p>Entry (i, k) of A is at {@code aAt + i * down + k * across}, row k of B at {@code bAt + k *
 * stride}, and row i of C at {@code cAt + i * cDown}.
 */
final class ProductTiles {
  /** The columns of B that {@link #fourByThree} takes. */
  static final int PANEL = 3 * COUNT;

  private ProductTiles() {}

  /**
   * The fastest tile, for an A stored by rows and a B of {@link #PANEL} columns. C2 moves the
   * bounds checks out of a loop only if every index advances by a constant.
   */
  static void fourByThree(
      double[] a,
      int aAt,
      int down,
      double[] b,
      int bAt,
      int depth,
      double[] c,
      int cAt,
      int cDown) {
    DoubleVector c00 = zero(DOUBLES);
    DoubleVector c01 = c00;
    DoubleVector c02 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c12 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c22 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    DoubleVector c32 = c00;
    for (int k = 0; k < depth; k++) {
      int i = aAt + k;
      int j = bAt + k * PANEL;
      DoubleVector b0 = fromArray(DOUBLES, b, j);
      DoubleVector b1 = fromArray(DOUBLES, b, j + COUNT);
      DoubleVector b2 = fromArray(DOUBLES, b, j + 2 * COUNT);
      DoubleVector entry = broadcast(DOUBLES, a[i]);
      c00 = entry.fma(b0, c00);
      c01 = entry.fma(b1, c01);
      c02 = entry.fma(b2, c02);
      entry = broadcast(DOUBLES, a[i + down]);
      c10 = entry.fma(b0, c10);
      c11 = entry.fma(b1, c11);
      c12 = entry.fma(b2, c12);
      entry = broadcast(DOUBLES, a[i + 2 * down]);
      c20 = entry.fma(b0, c20);
      c21 = entry.fma(b1, c21);
      c22 = entry.fma(b2, c22);
      entry = broadcast(DOUBLES, a[i + 3 * down]);
      c30 = entry.fma(b0, c30);
      c31 = entry.fma(b1, c31);
      c32 = entry.fma(b2, c32);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + COUNT);
    c02.intoArray(c, cAt + 2 * COUNT);
    c10.intoArray(c, cAt + cDown);
    c11.intoArray(c, cAt + cDown + COUNT);
    c12.intoArray(c, cAt + cDown + 2 * COUNT);
    c20.intoArray(c, cAt + 2 * cDown);
    c21.intoArray(c, cAt + 2 * cDown + COUNT);
    c22.intoArray(c, cAt + 2 * cDown + 2 * COUNT);
    c30.intoArray(c, cAt + 3 * cDown);
    c31.intoArray(c, cAt + 3 * cDown + COUNT);
    c32.intoArray(c, cAt + 3 * cDown + 2 * COUNT);
  }

  static void sixByTwo(
      double[] a,
      int aAt,
      int down,
      int across,
      double[] b,
      int bAt,
      int stride,
      int depth,
      double[] c,
      int cAt,
      int cDown) {
    DoubleVector c00 = zero(DOUBLES);
    DoubleVector c01 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    DoubleVector c40 = c00;
    DoubleVector c41 = c00;
    DoubleVector c50 = c00;
    DoubleVector c51 = c00;
    for (int i = aAt, j = bAt, end = bAt + depth * stride; j != end; i += across, j += stride) {
      DoubleVector b0 = fromArray(DOUBLES, b, j);
      DoubleVector b1 = fromArray(DOUBLES, b, j + COUNT);
      DoubleVector entry = broadcast(DOUBLES, a[i]);
      c00 = entry.fma(b0, c00);
      c01 = entry.fma(b1, c01);
      entry = broadcast(DOUBLES, a[i + down]);
      c10 = entry.fma(b0, c10);
      c11 = entry.fma(b1, c11);
      entry = broadcast(DOUBLES, a[i + 2 * down]);
      c20 = entry.fma(b0, c20);
      c21 = entry.fma(b1, c21);
      entry = broadcast(DOUBLES, a[i + 3 * down]);
      c30 = entry.fma(b0, c30);
      c31 = entry.fma(b1, c31);
      entry = broadcast(DOUBLES, a[i + 4 * down]);
      c40 = entry.fma(b0, c40);
      c41 = entry.fma(b1, c41);
      entry = broadcast(DOUBLES, a[i + 5 * down]);
      c50 = entry.fma(b0, c50);
      c51 = entry.fma(b1, c51);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + COUNT);
    c10.intoArray(c, cAt + cDown);
    c11.intoArray(c, cAt + cDown + COUNT);
    c20.intoArray(c, cAt + 2 * cDown);
    c21.intoArray(c, cAt + 2 * cDown + COUNT);
    c30.intoArray(c, cAt + 3 * cDown);
    c31.intoArray(c, cAt + 3 * cDown + COUNT);
    c40.intoArray(c, cAt + 4 * cDown);
    c41.intoArray(c, cAt + 4 * cDown + COUNT);
    c50.intoArray(c, cAt + 5 * cDown);
    c51.intoArray(c, cAt + 5 * cDown + COUNT);
  }

  /** The one tile that needs no fused multiply-add. */
  static void sixByOne(
      double[] a,
      int aAt,
      int down,
      int across,
      double[] b,
      int bAt,
      int stride,
      int depth,
      double[] c,
      int cAt,
      int cDown) {
    DoubleVector c0 = zero(DOUBLES);
    DoubleVector c1 = c0;
    DoubleVector c2 = c0;
    DoubleVector c3 = c0;
    DoubleVector c4 = c0;
    DoubleVector c5 = c0;
    for (int i = aAt, j = bAt, end = bAt + depth * stride; j != end; i += across, j += stride) {
      DoubleVector row = fromArray(DOUBLES, b, j);
      c0 = broadcast(DOUBLES, a[i]).mul(row).add(c0);
      c1 = broadcast(DOUBLES, a[i + down]).mul(row).add(c1);
      c2 = broadcast(DOUBLES, a[i + 2 * down]).mul(row).add(c2);
      c3 = broadcast(DOUBLES, a[i + 3 * down]).mul(row).add(c3);
      c4 = broadcast(DOUBLES, a[i + 4 * down]).mul(row).add(c4);
      c5 = broadcast(DOUBLES, a[i + 5 * down]).mul(row).add(c5);
    }
    c0.intoArray(c, cAt);
    c1.intoArray(c, cAt + cDown);
    c2.intoArray(c, cAt + 2 * cDown);
    c3.intoArray(c, cAt + 3 * cDown);
    c4.intoArray(c, cAt + 4 * cDown);
    c5.intoArray(c, cAt + 5 * cDown);
  }
}
