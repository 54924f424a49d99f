package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.tables.RowIds;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Finds the column that names the nodes, in a file of their labels or features. */
public final class NodeColumnGuess {
  /** Among so few rows, small numbers may be distinct by chance. */
  public static final int FEW_ROWS = 8;

  private NodeColumnGuess() {}

  /**
   * Returns the likeliest of some columns, or nothing if none names a node.
   *
   * @param candidates rising
   * @param leastKnown a candidate names nodes in more than this share of its values
   * @param obvious whether the choice of a column needs no note
   */
  public static Optional<Integer> choose(
      RowCursor rows,
      List<String> headings,
      RowSample data,
      List<Integer> candidates,
      double leastKnown,
      IntPredicate obvious,
      GraphDraft graph) {
    Guess<Integer> guess = rows.guess();
    int named = Headings.find(headings, Headings.NODE);
    int first =
        candidates.stream()
            .filter(column -> headings.size() == 2 || !RowIndex.is(headings, data, column))
            .findFirst()
            .orElse(-1);
    Set<List<String>> offered = new HashSet<>();
    // Of columns with identical cells only one is offered, the named one if there is one.
    for (int column : candidates.stream().sorted(Comparator.comparing(c -> c != named)).toList()) {
      Set<String> values = data.values(column);
      double known =
          values.stream().filter(graph.aliases::knows).count() / Math.max(1.0, values.size());
      if (known <= leastKnown
          || !offered.add(data.rows().stream().map(row -> row.cell(column)).toList())) {
        continue;
      }
      double distinct = data.distinctShare(column);
      boolean idName = !headings.isEmpty() && RowIds.isName(headings.get(column));
      boolean telling =
          data.size() > FEW_ROWS || column == 0 || column == named || !data.isNumeric(column);
      guess
          .offer(
              column,
              Headings.describe(headings, column) + " for the nodes",
              "pass --node-column " + Headings.flagValue(headings, column))
          .add(known >= 0.9 ? Evidence.STRONG : known > 0.5 ? Evidence.FAIR : Evidence.WEAK)
          .addIf(distinct == 1 && telling, Evidence.FAIR)
          .subtractIf(distinct < 0.5, Evidence.STRONG)
          .addIf(column == named || idName, column == named ? Evidence.FAIR : Evidence.WEAK)
          .addIf(column == first, headings.size() > 2 ? Evidence.WEAK : Evidence.FAIR)
          .obviousIf(obvious.test(column));
    }
    return guess.choose();
  }
}
