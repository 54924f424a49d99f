package dev.biwolfe.kernel.conformance;

import static dev.biwolfe.kernel.conformance.Expect.assertClose;
import static dev.biwolfe.kernel.conformance.Expect.assertEqual;
import static dev.biwolfe.kernel.conformance.Expect.assertRejected;

import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Matrix;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The dense kernels. */
interface DenseChecks extends Checks {
  @Test
  default void productsFollowChangesOfTheirLeftFactor() {
    for (Shape shape : Shape.awkward()) {
      int width = 1 + shape.columns() * 3 % 11;
      Matrix left = load(shape.random(1));
      Cells right = Cells.random(shape.columns(), width, 2);
      Matrix product = unwritten(shape.rows(), width);
      backend().dense().multiply(left, load(right), product);
      assertClose(product, shape.random(1).times(right));

      left.upload(shape.random(3).values);
      Cells tall = Cells.random(shape.rows(), width, 4);
      Matrix transposed = unwritten(shape.columns(), width);
      backend().dense().multiplyTransposed(left, load(tall), transposed);
      assertClose(transposed, shape.random(3).transposed().times(tall));
    }
  }

  @Test
  default void transposesSwapRowsAndColumns() {
    for (Shape shape : Shape.awkward()) {
      if (shape.rows() > 0) {
        Matrix out = unwritten(shape.columns(), shape.rows());
        backend().dense().transpose(load(shape.random(1)), out);
        assertEqual(out, shape.random(1).transposed());
      }
    }
  }

  @Test
  default void entriesAreCopiedInRowOrderBetweenAnyShapes() {
    for (int columns : Shape.widths()) {
      for (int other : new int[] {1, 3, 8}) {
        Cells source = Cells.random(9, columns, 1);
        Cells target = Cells.random(9 * columns / other + 4, other, 2);
        Matrix out = load(target);
        int count = source.values.length - 3;
        backend().dense().copyEntries(load(source), 2, out, 4, count);
        System.arraycopy(source.values, 2, target.values, 4, count);
        assertEqual(out, target);
        assertClose(out.dot(out), target.dot(target));
      }
    }
  }

  @Test
  default void log1pAndExpm1KeepTheirDigitsNearZeroAndTheirLimits() {
    double[] arguments = {
      0,
      1e-300,
      -1e-17,
      3e-9,
      -0.3,
      0.4,
      -1,
      -2,
      37,
      -40,
      709,
      710,
      -800,
      1e300,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    for (int columns : new int[] {1, 3, 17}) {
      Cells cells = Cells.of(34, columns, (i, j) -> arguments[(i + j) % arguments.length]);
      assertApplies(backend().dense()::log1p, Math::log1p, cells);
      assertApplies(backend().dense()::expm1, Math::expm1, cells);
    }
  }

  private void assertApplies(Consumer<Matrix> kernel, DoubleUnaryOperator function, Cells cells) {
    Matrix x = load(cells);
    kernel.accept(x);
    Cells expected = cells.map(function);
    assertClose(x, expected, (i, j) -> 1e-14 * Math.abs(expected.at(i, j)));
  }

  @Test
  default void logSumExpDoesNotOverflow() {
    for (Shape shape : Shape.awkward()) {
      Cells small = shape.random(1);
      Cells.Formula shift = (i, j) -> 1000 * (i % 3 - 1);
      Matrix out = unwritten(shape.rows(), 1);
      backend().dense().logSumExp(load(small.like((i, j) -> small.at(i, j) + shift.at(i, j))), out);
      Cells sums = small.map(Math::exp).rowDots(small.map(t -> 1));
      assertClose(out, sums.like((i, j) -> Math.log(sums.at(i, j)) + shift.at(i, j)));
    }
  }

  @Test
  default void rowMaximaMayBeNegative() {
    for (Shape shape : Shape.awkward()) {
      Cells x = shape.random(1).map(t -> t - 5);
      Matrix out = unwritten(shape.rows(), 1);
      backend().dense().rowMaxima(load(x), out);
      assertClose(
          out,
          shape
              .randomColumn(1)
              .like(
                  (i, j) ->
                      IntStream.range(0, shape.columns())
                          .mapToDouble(c -> x.at(i, c))
                          .max()
                          .orElseThrow()));
    }
  }

  @Test
  default void denseKernelsRejectWrongShapesAndSharedOutputs() {
    DenseKernels dense = backend().dense();
    Matrix square = backend().matrix(3, 3);
    Matrix other = backend().matrix(3, 3);
    Matrix tall = backend().matrix(4, 3);
    Matrix single = backend().matrix(1, 1);
    assertRejected(
        () -> dense.multiply(square, tall, other),
        () -> dense.multiply(tall, square, other),
        () -> dense.multiply(square, other, square),
        () -> dense.multiply(square, other, other),
        () -> dense.multiplyTransposed(tall, square, other),
        () -> dense.multiplyTransposed(square, other, tall),
        () -> dense.multiplyTransposed(square, other, square),
        () -> dense.transpose(tall, square),
        () -> dense.transpose(square, square),
        () -> dense.copyEntries(square, 0, square, 3, 1),
        () -> dense.copyEntries(square, 5, tall, 0, 5),
        () -> dense.copyEntries(tall, 0, square, 5, 5),
        () -> dense.copyEntries(tall, -1, square, 0, 1),
        () -> dense.copyEntries(tall, 0, square, 0, -1),
        () -> dense.logSumExp(tall, backend().matrix(3, 1)),
        () -> dense.rowMaxima(tall, backend().matrix(3, 1)),
        () -> dense.rowMaxima(single, single),
        () -> dense.logSumExp(single, single));
  }
}
