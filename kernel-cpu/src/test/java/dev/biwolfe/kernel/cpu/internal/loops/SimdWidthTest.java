package dev.biwolfe.kernel.cpu.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** The build runs the Simd tests once more for each narrower width. This checks that it is so. */
class SimdWidthTest {
  @Test
  void theFlagsGiveTheWidthUnderTest() {
    Integer bits = Integer.getInteger("vector.bits");
    assumeTrue(bits != null, "this run uses the machine's full width");
    assertThat(Lanes.BITS).isLessThanOrEqualTo(bits).isGreaterThanOrEqualTo(128);
    assertThat(Lanes.loops().description()).isEqualTo(Lanes.BITS + "-bit vectors");
  }
}
