package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * As many disjoint cells of similar rows as the budget has places, spread over each class. Taking
 * one row of each gives a subset that covers the table. The cells' rows in turn are the
 * <em>members</em>.
 *
 * <p>Kernel matrices are quadratic, so each herd works on a sample of its class, and a class with
 * many anchors has several herds.
 */
public final class Cells {

  private final List<int[]> cells = new ArrayList<>();
  private final List<Discrepancy> discrepancies = new ArrayList<>();
  private final int[] members;
  private final int[] starts;

  /**
   * Finds the cells.
   *
   * @param measuresSpread whether to keep the kernel matrices that {@link #spread} needs
   */
  public Cells(
      LoadedRows candidates,
      Strata strata,
      Embedding embedding,
      int budget,
      int cellSize,
      boolean measuresSpread,
      RandomGenerator random) {
    int[] quotas = new int[strata.count()];
    Arrays.stream(strata.sample(budget, random)).forEach(row -> quotas[strata.of(row)]++);
    int most =
        Math.max(
            DistillPolicy.FEWEST_ANCHORS,
            DistillPolicy.MOST_ANCHORS
                * candidates.switches().cap(DistillPolicy.SMALLER_HERDS, budget)
                / budget);
    int first = 0;
    for (int stratum = 0; stratum < quotas.length; stratum++) {
      int quota = quotas[stratum];
      int herds = (quota + most - 1) / most;
      int[] pool =
          strata.shuffled(stratum, (long) herds * rowsFor(quota / Math.max(1, herds)), random);
      for (int h = 0; h < herds; h++) {
        int from = (int) ((long) quota * h / herds);
        int to = (int) (quota * (h + 1L) / herds);
        int[] rows =
            Arrays.copyOfRange(
                pool,
                (int) ((long) pool.length * from / quota),
                (int) ((long) pool.length * to / quota));
        TableData.Dense points = embedding.of(candidates, rows);
        try (Matrix distances = embedding.squaredDistances(points, points)) {
          Herd herd = new Herd(candidates.context().backend(), distances, to - from, cellSize);
          if (measuresSpread) {
            discrepancies.add(new Discrepancy(herd, first, budget));
          }
          for (int[] cell : herd.cells) {
            cells.add(Arrays.stream(cell).map(place -> rows[place]).toArray());
            first += cell.length;
          }
        }
      }
    }
    members = cells.stream().flatMapToInt(Arrays::stream).toArray();
    starts = new int[budget + 1];
    IntStream.range(0, budget)
        .forEach(cell -> starts[cell + 1] = starts[cell] + cells.get(cell).length);
  }

  private static int rowsFor(int anchors) {
    return Math.max(
        DistillPolicy.FEWEST_ROWS_PER_ANCHOR * anchors,
        Math.min(
            DistillPolicy.HERD_USUAL_ROWS,
            DistillPolicy.HERD_BASE_ROWS + DistillPolicy.HERD_ROWS_PER_ANCHOR * anchors));
  }

  public int count() {
    return cells.size();
  }

  /** Returns each member's row among the candidates. */
  public int[] members() {
    return members;
  }

  /** Returns a cell's first member, which is its anchor, or past the last cell their number. */
  public int start(int cell) {
    return starts[cell];
  }

  /** Returns the rows that kernel herding selects. */
  public int[] anchors() {
    return cells.stream().mapToInt(cell -> cell[0]).toArray();
  }

  /** Returns the mean squared kernel discrepancy between each herd and its weighted members. */
  public SpreadLoss spread() {
    return (weights, gradient) ->
        discrepancies.forEach(herd -> herd.addGradient(weights, gradient));
  }
}
