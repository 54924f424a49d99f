package dev.biwolfe.spark.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Precision;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackedTest {
  private static final int ROWS = 1000;
  private static final int COLUMNS = 7;

  @ParameterizedTest
  @EnumSource(Precision.class)
  void everyViewGivesTheNumbersInTheirPrecision(Precision precision) {
    double[] values = new SplittableRandom(1).doubles(ROWS * COLUMNS).toArray();
    double[] kept =
        Arrays.stream(values).map(v -> precision == Precision.SINGLE ? (float) v : v).toArray();
    Packed packed = new Packed(values, precision);
    assertThat(packed.toArray()).isEqualTo(kept);

    int[] rows = {999, 0, 292, 293, 585};
    assertThat(packed.rows(rows, COLUMNS))
        .isEqualTo(
            IntStream.of(rows)
                .boxed()
                .flatMapToDouble(row -> Arrays.stream(row(kept, row)))
                .toArray());

    double[] spread = new double[3 * kept.length];
    packed.spread(spread, 1, 3, COLUMNS);
    for (int row = 0; row < 3 * ROWS; row++) {
      assertThat(row(spread, row))
          .isEqualTo(row % 3 == 1 ? row(kept, row / 3) : new double[COLUMNS]);
    }
  }

  private static double[] row(double[] matrix, int row) {
    return Arrays.copyOfRange(matrix, row * COLUMNS, (row + 1) * COLUMNS);
  }
}
