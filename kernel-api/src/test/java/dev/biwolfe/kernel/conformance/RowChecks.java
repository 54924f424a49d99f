package dev.biwolfe.kernel.conformance;

import static dev.biwolfe.kernel.conformance.Expect.assertClose;

import dev.biwolfe.kernel.Matrix;
import org.junit.jupiter.api.Test;

/** The kernels of self-training. */
interface RowChecks extends Checks {
  @Test
  default void sharesGoAsAPowerOfThePositiveScores() {
    for (int width : Shape.widths()) {
      Cells random = Cells.random(37, width, width);
      Cells scores = random.like((i, j) -> random.at(i, j) * (i % 3 == 0 ? 1e-100 : 1e-5));
      for (double floor : new double[] {0, 1e-9}) {
        Cells powers =
            scores.like((i, j) -> scores.at(i, j) > 0 ? Math.pow(random.at(i, j), 4) : 0);
        Cells expected =
            powers.like(
                (i, j) -> {
                  boolean counts = Cells.sum(width, k -> scores.at(i, k) > floor ? 1 : 0) > 0;
                  return counts ? powers.at(i, j) / Cells.sum(width, k -> powers.at(i, k)) : 0;
                });
        Matrix in = load(scores);
        Matrix out = unwritten(37, width);
        backend().rows().toShares(in, 2, floor, out);
        assertClose(out, expected);
        backend().rows().toShares(in, 2, floor, in);
        assertClose(in, expected);
      }
    }
  }

  @Test
  default void columnsAreSummedAndScaled() {
    for (int width : Shape.widths()) {
      Cells x = Cells.random(width < 4 ? 30_011 : 37, width, 1);
      Cells factors = Cells.random(width, 1, 2);
      Matrix matrix = load(x);
      assertClose(
          backend().vector(backend().rows().columnSums(matrix)),
          factors.like((j, only) -> Cells.sum(x.rows, i -> x.at(i, j))));
      backend().rows().scaleColumns(factors.values, matrix);
      assertClose(matrix, x.like((i, j) -> x.at(i, j) * factors.at(j, 0)));
    }
  }
}
