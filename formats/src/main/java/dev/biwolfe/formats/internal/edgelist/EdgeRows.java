package dev.biwolfe.formats.internal.edgelist;

import static dev.biwolfe.formats.internal.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.internal.delimited.RowReader;
import dev.biwolfe.formats.internal.graph.EdgeStore;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.limits.SizeLimit;
import dev.biwolfe.formats.internal.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.ranges.RowRun;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;

/** Adds the rows of an edge list to a graph. */
final class EdgeRows implements RowReader {
  private final RowCursor rows;
  private final GraphDraft graph;
  private final NameColumn layers;
  private final NameColumn sources;
  private final NameColumn targets;
  private final int weights;

  /** Those that the file has, in the order in which a row's names are numbered. */
  private final NameColumn[] nameColumns;

  /** The layer of a file that has no column of them. */
  private final int ownLayer;

  private long count;

  EdgeRows(RowCursor rows, EdgeColumns columns, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
    this.layers = new NameColumn(columns.layer(), graph.layers, SizeLimit.LAYERS, "layer");
    this.sources = new NameColumn(columns.source(), graph.nodes, SizeLimit.NODES, "source");
    this.targets = new NameColumn(columns.target(), graph.nodes, SizeLimit.NODES, "target");
    this.weights = columns.weight();
    this.ownLayer =
        columns.layer() == NONE ? graph.layer(graph.layerName(rows.source), rows.source) : NONE;
    this.nameColumns =
        ownLayer == NONE
            ? new NameColumn[] {layers, sources, targets}
            : new NameColumn[] {sources, targets};
  }

  ColumnPlan plan(int width) {
    ColumnPlan plan = new ColumnPlan(width);
    for (NameColumn column : nameColumns) {
      // A layers file may have listed names beyond the limit, and each use must then be checked.
      if (column.names.size() <= column.limit.most()) {
        plan.findNames(column.column, column.names);
      }
    }
    if (weights != NONE) {
      plan.parseNumbers(weights);
    }
    return plan;
  }

  /** Returns the number of rows read. */
  long count() {
    return count;
  }

  @Override
  public void readRow() {
    int layer = ownLayer != NONE ? ownLayer : layers.read();
    int source = sources.read();
    int target = targets.read();
    double weight = weights == NONE ? 1 : GraphDraft.weight(rows, weights);
    graph.add(layer, source, target, weight, rows.source, rows.line);
    count++;
  }

  @Override
  public void readRun(RowRun run) {
    for (int row = addParsed(run, 0); row < run.size(); row = addParsed(run, row + 1)) {
      finishRow(run, row);
    }
    count += run.size();
  }

  /**
   * Adds rows up to one that needs more work or a message, and returns which that is. Such rows are
   * handled outside this loop, since the JIT compiler takes half a second to inline all they call.
   */
  private int addParsed(RowRun run, int from) {
    EdgeStore edges = graph.edges;
    int end = (int) Math.min(run.size(), from + SizeLimit.EDGES.most() - edges.size());
    int row = from;
    while (row < end && addIfParsed(run, row, edges)) {
      row++;
    }
    return row;
  }

  private boolean addIfParsed(RowRun run, int row, EdgeStore edges) {
    double layer = layer(run, row);
    double source = run.cell(row, sources.column);
    double target = run.cell(row, targets.column);
    double weight = weights == NONE ? 1 : run.cell(row, weights);
    // One test for all names: a branch that only a late new layer takes would undo the compilation.
    if (layer + source + target >= 0 && weight > 0) {
      edges.add((int) layer, (int) source, (int) target, weight);
      return true;
    }
    return false;
  }

  private void finishRow(RowRun run, int row) {
    for (NameColumn names : nameColumns) {
      names.settle(run, row);
    }
    double weight = weights == NONE ? 1 : run.cell(row, weights);
    if (Double.isNaN(weight)) {
      run.show(row, weights, rows);
      weight = GraphDraft.weight(rows, weights);
    }
    int source = (int) run.cell(row, sources.column);
    int target = (int) run.cell(row, targets.column);
    graph.add((int) layer(run, row), source, target, weight, rows.source, run.line(row));
  }

  private double layer(RowRun run, int row) {
    return ownLayer != NONE ? ownLayer : run.cell(row, layers.column);
  }

  /** A column of layers or of nodes. */
  private final class NameColumn {
    final int column;
    final NameIndex names;
    final SizeLimit limit;
    private final String role;

    NameColumn(int column, NameIndex names, SizeLimit limit, String role) {
      this.column = column;
      this.names = names;
      this.limit = limit;
      this.role = role;
    }

    int read() {
      if (rows.isEmpty(column)) {
        throw rows.error(
            "the " + role + " is empty",
            "fill it in or remove the row; --columns says which column is which");
      }
      int index = rows.name(column, names);
      limit.check(index + 1L, rows.source, rows.line);
      return index;
    }

    /** Makes a cell of a run the index of its name. */
    void settle(RowRun run, int row) {
      double cell = run.cell(row, column);
      if (cell < 0) {
        int index = names.indexNumber(run.smallNumber(row, column));
        limit.check(index + 1L, rows.source, run.line(row));
        run.settle(row, column, index);
      } else if (Double.isNaN(cell)) {
        run.show(row, column, rows);
        run.settle(row, column, read());
      }
    }
  }
}
