package dev.biwolfe.formats.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseCellMatrixTest {

  private static final int COLUMNS = 1000;
  private static final int ROWS = 1200;

  /** The odd value comes in the middle of a row, and of the second of three chunks. */
  @ParameterizedTest
  @ValueSource(doubles = {-2147.483648, 2147.483648, 4294.967297, 1e-7, Math.PI, 1e300, Double.NaN})
  void everyValueIsKeptWhetherOrNotItIsAShortDecimal(double odd) {
    DenseCellMatrix matrix = new DenseCellMatrix(COLUMNS);
    for (int row = 0; row < ROWS; row++) {
      matrix.addRow(row(row, odd));
    }

    double[] found = new double[COLUMNS];
    for (int row = 0; row < ROWS; row++) {
      matrix.copyRow(row, found, 0);
      assertThat(found).isEqualTo(row(row, odd));
    }
  }

  private static double[] row(int row, double odd) {
    double[] values = new double[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
      values[column] = row == 700 && column == 500 ? odd : (row * 1001 - column * 997) / 1000.0;
    }
    return values;
  }
}
