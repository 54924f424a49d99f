package dev.biwolfe.formats.internal.graphs.edgelist;

import static dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps rows of totals out of an edge list. A layer or a node may be called Total too, so a row
 * that could be an edge is held back, and is skipped only if it is the last and the word is new.
 */
final class TotalsFilter {
  private record Held(RowSample.Row row, double weight, long index) {}

  private final RowCursor rows;
  private final EdgeColumns columns;
  private final GraphDraft graph;
  private final ObjDoubleConsumer<RowSample.Row> edges;
  private @Nullable Held held;

  TotalsFilter(
      RowCursor rows,
      EdgeColumns columns,
      GraphDraft graph,
      ObjDoubleConsumer<RowSample.Row> edges) {
    this.rows = rows;
    this.columns = columns;
    this.graph = graph;
    this.edges = edges;
  }

  /** Returns whether a row, counted from 0, is left to this filter. */
  boolean takes(IntFunction<String> cell, long line, long index) {
    String word = cell.apply(0);
    if (!TotalRow.isWord(word)) {
      return false;
    }
    release();
    RowSample.Row row =
        new RowSample.Row(line, IntStream.range(0, columns.width()).mapToObj(cell).toList());
    List<String> ends = List.of(row.cell(columns.source()), row.cell(columns.target()));
    if (graph.nodes.find(word) >= 0
        || graph.layers.find(word) >= 0
        || !ends.stream()
            .allMatch(
                end ->
                    end.isEmpty()
                        || TotalRow.isWord(end)
                        || (Character.isDigit(end.charAt(0))
                            && (Numerals.isNumber(end) || graph.nodes.find(end) < 0)))) {
      return false;
    }
    double weight = columns.weight() == NONE ? 1 : rows.numerals.of(row.cell(columns.weight()));
    if (ends.contains("")
        || Double.isNaN(weight)
        || (columns.layer() != NONE && row.cell(columns.layer()).isEmpty())) {
      rows.warn(TotalRow.skipped(word, line));
    } else {
      held = new Held(row, weight, index);
    }
    return true;
  }

  /** Ends a file of so many rows. */
  void finish(long count) {
    if (held != null && held.index() == count - 1 && count > 1) {
      rows.warn(TotalRow.skipped(held.row().cell(0), held.row().line()));
    } else {
      release();
    }
  }

  private void release() {
    if (held != null) {
      edges.accept(held.row(), held.weight());
      held = null;
    }
  }
}
