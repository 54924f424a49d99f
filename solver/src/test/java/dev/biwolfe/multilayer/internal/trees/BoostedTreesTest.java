package dev.biwolfe.multilayer.internal.trees;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoostedTreesTest {
  private static final int ROWS = 2000;

  private final TableData.Dense table = points(0);
  private final List<Bins> bins = IntStream.range(0, 4).mapToObj(k -> new Bins(table, k)).toList();

  private static TableData.Dense points(int seed) {
    return new TableData.Dense(ROWS, 4, new Random(seed).doubles(4 * ROWS, -1, 1).toArray());
  }

  /** No line separates a band from its two sides. */
  private static int label(TableData.Dense points, int row) {
    return Math.abs(points.values()[4 * row + 2]) < 0.5 ? 1 : 0;
  }

  private List<byte[]> columns(TableData.Dense points) {
    return IntStream.range(0, 4).mapToObj(k -> bins.get(k).of(points, k)).toList();
  }

  private BoostedTrees fit(IntUnaryOperator labels, int threads, boolean proceed) {
    int[] folds = IntStream.range(0, ROWS).map(row -> row % 5 - 3).toArray();
    return new BoostedTrees(
        columns(table),
        IntStream.range(0, ROWS).map(labels).toArray(),
        2,
        folds,
        0.1,
        new Blocks(threads),
        () -> proceed);
  }

  @Test
  void aBandIsFoundInNewRowsAndInTheColumnThatHoldsIt() {
    BoostedTrees trees = fit(row -> label(table, row), 2, true);
    TableData.Dense others = points(1);
    double[] scores = trees.predict(columns(others));

    assertThat(
            IntStream.range(0, ROWS)
                .filter(row -> Vectors.argmax(scores, 2 * row, 2) == label(others, row))
                .count())
        .isGreaterThan(1900);
    assertThat(trees.gains()[2]).isGreaterThan(0.8 * Arrays.stream(trees.gains()).sum());
  }

  @Test
  void aHeldOutRowLearnsNothingFromItsOwnLabel() {
    int[] noise = new Random(2).ints(ROWS, 0, 2).toArray();
    double[] scores = fit(row -> noise[row], 2, true).heldOut();

    double agreement =
        IntStream.range(0, ROWS)
            .mapToDouble(row -> scores[2 * row + noise[row]] - scores[2 * row + 1 - noise[row]])
            .sum();
    assertThat(agreement / ROWS).isLessThan(0.02);
  }

  @Test
  void theThreadsDoNotChangeADigit() {
    assertThat(fit(row -> label(table, row), 7, true).heldOut())
        .containsExactly(fit(row -> label(table, row), 1, true).heldOut());
  }

  @Test
  void aFitThatMayNotProceedHasNoTree() {
    assertThat(fit(row -> label(table, row), 1, false).predict(columns(table))).containsOnly(0);
  }

  @Test
  void aValueThatFillsMostOfAColumnLeavesTheOtherBinsToTheRest() {
    TableData.Dense column =
        new TableData.Dense(
            1000, 1, IntStream.range(0, 1000).mapToDouble(row -> Math.max(0, row - 900)).toArray());
    byte[] found = new Bins(column, 0).of(column, 0);

    assertThat(found[900]).isZero();
    assertThat(found[901]).isOne();
    assertThat((int) found[999]).isBetween(24, 31);
  }
}
