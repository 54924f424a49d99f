package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.gpu.internal.driver.Blas;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Products through cuBLAS, whole and in bands, against the backend's own kernels. */
@ExtendWith(Gpu.class)
class BlasTest {
  private static final int ROWS = 23;
  private static final int COLUMNS = 7;

  @ParameterizedTest
  @CsvSource({"1, 2147483647", "1, 35", "3, 2147483647", "3, 35", "9, 70"})
  void bandsGiveTheWholeProduct(int width, long mostEntries) {
    try (CudaBackend backend = (CudaBackend) Gpu.open();
        Blas blas = Blas.start(backend.device.context, mostEntries).orElseThrow()) {
      CudaMatrix a = random(backend, ROWS, COLUMNS);
      CudaMatrix small = random(backend, COLUMNS, width);
      CudaMatrix expected = random(backend, ROWS, width);
      CudaMatrix tall = random(backend, ROWS, width);
      backend.device.products.multiply(ROWS, COLUMNS, width, a.data, small.data, expected.data);
      blas.multiply(ROWS, COLUMNS, width, a.data, small.data, tall.data);
      assertThat(tall.toArray()).containsExactly(expected.toArray(), within(1e-13));

      expected = random(backend, COLUMNS, width);
      backend.device.products.multiplyTransposed(
          ROWS, COLUMNS, width, a.data, tall.data, expected.data);
      blas.multiplyTransposed(ROWS, COLUMNS, width, a.data, tall.data, small.data);
      assertThat(small.toArray()).containsExactly(expected.toArray(), within(1e-12));
    }
  }

  @Test
  void aLargeWideTableGivesItsProduct() {
    int rows = 1024;
    int columns = 64;
    double[] values =
        IntStream.range(0, rows * columns).map(i -> i / columns).asDoubleStream().toArray();
    try (Backend backend = Gpu.open()) {
      Table table = backend.table(new TableData.Dense(rows, columns, values));
      Matrix model = backend.matrix(columns, 1);
      Matrix scores = backend.matrix(rows, 1);
      model.fill(1);
      table.multiply(model, scores);
      assertThat(scores.toArray())
          .containsExactly(IntStream.range(0, rows).mapToDouble(row -> row * columns).toArray());
    }
  }

  private static CudaMatrix random(CudaBackend backend, int rows, int columns) {
    CudaMatrix matrix = new CudaMatrix(backend.device, rows, columns);
    matrix.upload(new SplittableRandom(rows).doubles((long) rows * columns).toArray());
    return matrix;
  }
}
