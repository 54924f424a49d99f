package dev.biwolfe.kernel.cpu.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SimdTranscendentalsTest {
  private final Transcendentals functions = new SimdTranscendentals();

  @Test
  void expIsWithinFourUlps() {
    double[] values = arguments();
    functions.exp(values, 0, values.length);
    assertAccurate(values, StrictMath::exp);
  }

  @Test
  void expm1IsWithinFourUlps() {
    double[] values = arguments();
    functions.expm1(values, 0, values.length);
    assertAccurate(values, StrictMath::expm1);
  }

  @Test
  void log1pIsWithinFourUlps() {
    double[] values = arguments();
    functions.log1p(values, 0, values.length);
    assertAccurate(values, StrictMath::log1p);
  }

  /** Runs of ordinary values, which take the vector path, and then the extremes. */
  private static double[] arguments() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream.Builder values = DoubleStream.builder();
    random.doubles(4000, -1, 1).forEach(values);
    random.doubles(4000, -700, 700).forEach(values);
    random.doubles(4000, -700, 690).map(Math::exp).forEach(values);
    random.doubles(4000, -700, 0).map(t -> -Math.exp(t)).forEach(values);
    random.doubles(4000, -36, 0).map(Math::expm1).forEach(values);
    DoubleStream.of(0, -1, -745, -709, 709.7, 710, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN)
        .forEach(values);
    return values.add(Double.POSITIVE_INFINITY).add(Double.NEGATIVE_INFINITY).build().toArray();
  }

  private static void assertAccurate(double[] results, DoubleUnaryOperator exact) {
    double[] arguments = arguments();
    for (int i = 0; i < results.length; i++) {
      double expected = exact.applyAsDouble(arguments[i]);
      if (Double.compare(results[i], expected) != 0) {
        assertThat(Math.abs(results[i] - expected) / Math.ulp(expected))
            .as("ulps at %s", arguments[i])
            .isLessThanOrEqualTo(4);
      }
    }
  }
}
