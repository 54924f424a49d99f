package dev.biwolfe.kernel.cpu.internal.loops;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shapes of this machine. The SIMD loops keep four rules, because C2 otherwise boxes
 * their vectors on the heap, which is many times slower than plain loops:
 *
 * <ul>
 *   <li>A species is a constant.
 *   <li>Each element type has one species. A second one pollutes the type profiles inside the
 *       Vector API, on which the sums of a loop depend.
 *   <li>No method of ours takes or returns a vector. C2 stops inlining our methods once a
 *       compilation is large, but never the Vector API's.
 *   <li>A vector that a loop carries belongs to that one loop, and is updated on every pass.
 * </ul>
 *
 * <p>They multiply and add in two steps, which works on every processor and costs nothing in a loop
 * that waits for memory. Only {@link ProductTiles} are bound by arithmetic, and fuse them.
 */
public final class Lanes {
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = DOUBLES.length();
  public static final int BITS = DOUBLES.vectorBitSize();

  /** At most eight floats, which is a row of most states. */
  static final VectorSpecies<Float> FLOATS =
      BITS >= 256 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

  /**
   * Whether a comparison of vectors stays in registers. C2 cannot test a mask of two lanes, and in
   * JDK 17 it has no blend for ARM's wider vectors.
   */
  static final boolean COMPARES =
      COUNT >= 4
          && !("aarch64".equals(System.getProperty("os.arch"))
              && Runtime.version().feature() == 17);

  private Lanes() {}

  public static InnerLoops loops() {
    return new InnerLoops(
        BITS + "-bit vectors",
        Math.max(4, COUNT),
        new SimdFlatLoops(),
        COMPARES ? new SimdTranscendentals() : new Transcendentals(),
        new SimdSparseLoops(),
        new SimdRunLoops(),
        new SimdDenseLoops(),
        COMPARES ? new SimdMarkLoops() : new MarkLoops());
  }
}
