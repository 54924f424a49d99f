package dev.biwolfe.kernel.cpu.internal.memory;

/**
 * A matrix in one array, row by row. Rows are padded to whole vectors, so that no loop needs a
 * mask. The padding holds zeros, so flat sums may run over it.
 *
 * <p>It has one implementation, so the JIT inlines these calls. A second would slow the loops.
 */
public interface PaddedRows {
  /**
   * The index of the first entry. G1 starts a large array on a region boundary, and its header
   * takes 16 bytes, so entry 6 starts a cache line. A row of 8 columns then costs one miss, not
   * two.
   */
  int ORIGIN = 6;

  double[] data();

  /** Returns the number of columns, without the padding. */
  int columns();

  /** Returns the distance between rows: 1, a multiple of 8, or 4 where a vector is no wider. */
  int stride();

  /** Returns the index in {@link #data} at which a row starts. */
  int at(int row);
}
