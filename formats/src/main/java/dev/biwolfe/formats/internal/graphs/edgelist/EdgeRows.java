package dev.biwolfe.formats.internal.graphs.edgelist;

import static dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.delimited.RowReader;
import dev.biwolfe.formats.internal.delimited.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.delimited.ranges.RowRun;
import dev.biwolfe.formats.internal.graphs.EdgeBlock;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import java.util.BitSet;
import java.util.stream.Stream;

/** Adds the rows of an edge list to a graph. */
final class EdgeRows implements RowReader {
  private final RowCursor rows;
  private final GraphDraft graph;
  private final NameColumn layers;
  private final NameColumn targetLayers;
  private final NameColumn sources;
  private final NameColumn targets;
  private final int weights;

  /** Those that the file has, in the order in which a row's names are numbered. */
  private final NameColumn[] nameColumns;

  /** The layer of a file that has no column of them. */
  private final int ownLayer;

  private final TotalsFilter totals;
  private long count;

  EdgeRows(RowCursor rows, EdgeColumns columns, RowSample sample, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
    this.layers =
        new NameColumn(
            rows,
            columns.layer(),
            columns.targetLayer(),
            sample,
            graph.layers,
            SizeLimit.LAYERS,
            "layer");
    this.targetLayers =
        new NameColumn(
            rows,
            columns.targetLayer(),
            columns.layer(),
            sample,
            graph.layers,
            SizeLimit.LAYERS,
            "layer");
    this.sources =
        new NameColumn(
            rows,
            columns.source(),
            columns.target(),
            sample,
            graph.nodes,
            SizeLimit.NODES,
            "source");
    this.targets =
        new NameColumn(
            rows,
            columns.target(),
            columns.source(),
            sample,
            graph.nodes,
            SizeLimit.NODES,
            "target");
    this.weights = columns.weight();
    this.ownLayer =
        columns.layer() == NONE ? graph.layer(graph.layerName(rows.source), rows.source) : NONE;
    this.nameColumns =
        Stream.of(layers, targetLayers, sources, targets)
            .filter(names -> names.column != NONE)
            .toArray(NameColumn[]::new);
    this.totals = new TotalsFilter(rows, columns, graph, this::addTexts);
  }

  ColumnPlan plan(int width) {
    ColumnPlan plan = new ColumnPlan(width);
    for (NameColumn column : nameColumns) {
      column.addTo(plan);
    }
    if (weights != NONE) {
      plan.parseNumbers(weights);
    }
    plan.prepareRuns(PackedRun::new);
    return plan;
  }

  /** Returns the number of rows read. */
  long count() {
    return count;
  }

  void finish() {
    totals.finish(count);
  }

  @Override
  public void readRow() {
    if (!totals.takes(rows::text, rows.line, count)) {
      int layer = ownLayer != NONE ? ownLayer : layers.read();
      int targetLayer = targetLayers.column == NONE ? layer : targetLayers.read();
      int source = sources.read();
      int target = targets.read();
      add(
          layer,
          targetLayer,
          source,
          target,
          weights == NONE ? 1 : GraphDraft.weight(rows, weights),
          rows.line);
    }
    count++;
  }

  @Override
  public void readRun(RowRun run) {
    run.rest().orElseGet(() -> new PackedRun(run)).run();
    count += run.size();
  }

  /**
   * A run as a block of edges, which any thread can make. A row with a new name or an unusual cell
   * is <em>open</em>: it gets a placeholder, which the reader's thread fills in.
   */
  private final class PackedRun implements Runnable {
    private final RowRun run;
    private final EdgeBlock block;
    private final BitSet open = new BitSet();

    PackedRun(RowRun run) {
      this.run = run;
      block = new EdgeBlock(run.size());
      for (int row = 0; row < run.size(); row++) {
        pack(row);
      }
    }

    private void pack(int row) {
      double layer = layer(run, row);
      double source = run.cell(row, sources.column);
      double target = run.cell(row, targets.column);
      double weight = weight(run, row);
      // One test for all names. A separate branch for a new layer would be taken late, and force a
      // recompilation.
      if (!(layer + source + target >= 0 && weight > 0 && targetLayer(run, row) == layer)) {
        open.set(row);
      }
      block.add((int) layer & 0xffff, (int) source, (int) target, weight > 0 ? weight : 1);
    }

    @Override
    public void run() {
      boolean fits = graph.edges.size() + run.size() <= SizeLimit.EDGES.most();
      if (!fits) {
        open.set(0, run.size());
      }
      int added = 0;
      for (int row = open.nextSetBit(0); row >= 0; row = open.nextSetBit(row + 1)) {
        if (!fits || !settles(row)) {
          graph.edges.add(block, added, row);
          finishRow(run, row);
          added = row + 1;
        }
      }
      graph.edges.add(block, added, run.size());
    }

    /** Completes an open row in the block, if new names are all that it lacks. */
    private boolean settles(int row) {
      if (!(weight(run, row) > 0)
          || (Double.isNaN(run.cell(row, 0)) && TotalRow.isWord(text(run, row, 0)))) {
        return false;
      }
      for (NameColumn names : nameColumns) {
        names.settle(run, row);
      }
      int layer = (int) layer(run, row);
      block.setNames(
          row, layer, (int) run.cell(row, sources.column), (int) run.cell(row, targets.column));
      return targetLayer(run, row) == layer;
    }
  }

  private void finishRow(RowRun run, int row) {
    if (Double.isNaN(run.cell(row, 0))
        && totals.takes(column -> text(run, row, column), run.line(row), count + row)) {
      return;
    }
    for (NameColumn names : nameColumns) {
      names.settle(run, row);
    }
    double weight = weight(run, row);
    if (Double.isNaN(weight)) {
      run.show(row, weights, rows);
      weight = GraphDraft.weight(rows, weights);
    }
    int source = (int) run.cell(row, sources.column);
    int target = (int) run.cell(row, targets.column);
    add((int) layer(run, row), (int) targetLayer(run, row), source, target, weight, run.line(row));
  }

  private String text(RowRun run, int row, int column) {
    double cell = run.cell(row, column);
    if (Double.isNaN(cell)) {
      run.show(row, column, rows);
      return rows.text(column);
    }
    for (NameColumn names : nameColumns) {
      if (names.column == column) {
        return cell < 0
            ? Integer.toString(run.smallNumber(row, column))
            : names.names.get((int) cell);
      }
    }
    return Numerals.format(cell);
  }

  /** Adds a row that was held back, and whose weight is known to be a number. */
  private void addTexts(RowSample.Row row, double weight) {
    int layer = ownLayer != NONE ? ownLayer : layers.index(row);
    add(
        layer,
        targetLayers.column == NONE ? layer : targetLayers.index(row),
        sources.index(row),
        targets.index(row),
        weight,
        row.line());
  }

  private void add(int layer, int targetLayer, int source, int target, double weight, long line) {
    if (layer == targetLayer) {
      graph.add(layer, source, target, weight, rows.source, line);
    } else {
      graph.betweenLayers++;
    }
  }

  private double weight(RowRun run, int row) {
    return weights == NONE ? 1 : run.cell(row, weights);
  }

  private double layer(RowRun run, int row) {
    return ownLayer != NONE ? ownLayer : run.cell(row, layers.column);
  }

  private double targetLayer(RowRun run, int row) {
    return targetLayers.column == NONE ? layer(run, row) : run.cell(row, targetLayers.column);
  }
}
