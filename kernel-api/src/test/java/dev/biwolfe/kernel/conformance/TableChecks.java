package dev.biwolfe.kernel.conformance;

import static dev.biwolfe.kernel.conformance.Expect.assertClose;
import static dev.biwolfe.kernel.conformance.Expect.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Dense and sparse tables. */
interface TableChecks extends Checks {
  @Test
  default void tablesMultiplyBlocksOfEveryWidth() {
    for (SampleTable sample : SampleTable.bothKinds(29, 13)) {
      Table table = backend().table(sample.data());
      for (int width : Shape.widths()) {
        checkProducts(table, sample.cells(), width);
      }
    }
  }

  @Test
  default void tablesOfEveryShapeMultiply() {
    for (Shape shape : Shape.awkward()) {
      for (SampleTable sample : SampleTable.bothKinds(shape.rows(), shape.columns())) {
        Table table = backend().table(sample.data());
        checkProducts(table, sample.cells(), 1);
        checkProducts(table, sample.cells(), 2 + shape.columns() % 4);
      }
    }
  }

  @Test
  default void tallAndWideTablesMultiply() {
    for (Shape shape : List.of(new Shape(2503, 67), new Shape(11, 9001))) {
      for (SampleTable sample : SampleTable.bothKinds(shape.rows(), shape.columns())) {
        Table table = backend().table(sample.data());
        checkProducts(table, sample.cells(), 1);
        checkProducts(table, sample.cells(), 19);
      }
    }
  }

  @Test
  default void aSelectionHoldsItsRowsAndOutlivesItsTable() {
    int[] many = IntStream.range(0, 700).map(i -> i * i % 301).toArray();
    for (SampleTable sample : SampleTable.bothKinds(301, 35)) {
      for (int[] rows : List.of(new int[0], new int[] {1}, new int[] {300, 2, 2, 1, 0}, many)) {
        Cells expected = Cells.of(rows.length, 35, (i, j) -> sample.cells().at(rows[i], j));
        Table table = backend().table(sample.data());
        Table selection = table.select(rows);
        table.close();
        checkProducts(selection, expected, 3);
        checkRowScores(selection, expected, Loss.CROSS_ENTROPY, 3);
        int[] backwards = IntStream.range(0, rows.length).map(i -> rows.length - 1 - i).toArray();
        checkProducts(
            selection.select(backwards), expected.like((i, j) -> expected.at(backwards[i], j)), 1);
      }
    }
  }

  @Test
  default void selectionsAfterAClosedOneHoldTheirOwnRows() {
    for (SampleTable sample : SampleTable.bothKinds(40, 9)) {
      Table table = backend().table(sample.data());
      Table closed = table.select(IntStream.range(0, 30).toArray());
      closed.close();
      closed.close();
      Table first = table.select(IntStream.range(7, 20).toArray());
      Table second = table.select(IntStream.range(20, 40).toArray());
      checkProducts(first, Cells.of(13, 9, (i, j) -> sample.cells().at(7 + i, j)), 10);
      checkProducts(second, Cells.of(20, 9, (i, j) -> sample.cells().at(20 + i, j)), 2);
    }
  }

  @Test
  default void rowScoresGrowByTheResidualAlongTheDirection() {
    for (SampleTable sample : SampleTable.bothKinds(29, 13)) {
      Table table = backend().table(sample.data());
      for (int classes : Shape.widths()) {
        checkRowScores(table, sample.cells(), Loss.CROSS_ENTROPY, classes);
      }
    }
    for (int rows : new int[] {0, 1, 9001}) {
      for (SampleTable sample : SampleTable.bothKinds(rows, 9)) {
        Table table = backend().table(sample.data());
        checkRowScores(table, sample.cells(), Loss.CROSS_ENTROPY, 5);
        checkRowScores(table, sample.cells(), Loss.SQUARED, 1);
      }
    }
  }

  @Test
  default void rowScoresSurviveHugeProducts() {
    Table table = backend().table(new TableData.Dense(2, 1, new double[] {1, -1}));
    Matrix w = load(Cells.of(1, 2, (i, j) -> 1e6 * j));
    Matrix u = load(Cells.of(1, 2, (i, j) -> 2 + 3 * j));
    Matrix scores = backend().matrix(2, 1);
    table.addRowScores(1, Loss.CROSS_ENTROPY, w, u, backend().vector(0, 0), scores);
    assertClose(scores, Cells.column(3, 0));
  }

  @Test
  default void tablesRejectSharedAndMisshapenOperands() {
    for (SampleTable sample : SampleTable.bothKinds(4, 4)) {
      Table table = backend().table(sample.data());
      Matrix w = backend().matrix(4, 1);
      Matrix u = backend().matrix(4, 1);
      Matrix y = backend().matrix(4, 1);
      Matrix s = backend().matrix(4, 1);
      Matrix wide = backend().matrix(4, 2);
      Matrix brief = backend().matrix(3, 1);
      assertRejected(
          () -> table.multiply(w, w),
          () -> table.multiply(brief, s),
          () -> table.multiply(w, brief),
          () -> table.multiply(w, wide),
          () -> table.multiplyTransposed(w, w),
          () -> table.multiplyTransposed(brief, s),
          () -> table.multiplyTransposed(w, brief),
          () -> table.multiplyTransposed(w, wide),
          () -> table.select(new int[] {4}),
          () -> table.select(new int[] {-1}),
          () -> table.addRowScores(1, Loss.SQUARED, wide, wide, y, s),
          () -> table.addRowScores(1, Loss.SQUARED, w, u, y, w),
          () -> table.addRowScores(1, Loss.SQUARED, w, u, y, u),
          () -> table.addRowScores(1, Loss.SQUARED, w, u, y, y),
          () -> table.addRowScores(1, Loss.SQUARED, brief, brief, y, s),
          () -> table.addRowScores(1, Loss.SQUARED, w, u, brief, s),
          () -> table.addRowScores(1, Loss.SQUARED, w, u, y, brief),
          () -> table.addRowScores(1, Loss.CROSS_ENTROPY, wide, u, y, s),
          () ->
              table.addRowScores(
                  1, Loss.CROSS_ENTROPY, wide, wide, backend().vector(0, 1, 2, 0), s));
    }
  }

  private void checkProducts(Table table, Cells x, int width) {
    assertThat(new Shape(table.rows(), table.columns())).isEqualTo(new Shape(x.rows, x.columns));
    Cells w = Cells.random(x.columns, width, 1);
    Matrix product = unwritten(x.rows, width);
    table.multiply(load(w), product);
    assertClose(product, x.times(w));
    Cells r = Cells.random(x.rows, width, 2);
    Matrix back = unwritten(x.columns, width);
    table.multiplyTransposed(load(r), back);
    assertClose(back, x.transposed().times(r));
  }

  private void checkRowScores(Table table, Cells x, Loss loss, int width) {
    Cells w = Cells.random(x.columns, width, 1);
    Cells u = Cells.random(x.columns, width, 2);
    Cells before = Cells.random(x.rows, 1, 3);
    Cells s = x.times(w);
    Cells y =
        loss == Loss.SQUARED ? Cells.random(x.rows, 1, 4) : Softmax.randomLabels(x.rows, width);
    Cells residuals =
        loss == Loss.SQUARED ? s.like((i, j) -> s.at(i, 0) - y.at(i, 0)) : Softmax.residuals(s, y);
    Cells along = residuals.rowDots(x.times(u));
    Matrix scores = load(before);
    table.addRowScores(-0.6, loss, load(w), load(u), load(y), scores);
    assertClose(scores, before.like((i, j) -> before.at(i, 0) - 0.6 * along.at(i, 0)));
  }
}
