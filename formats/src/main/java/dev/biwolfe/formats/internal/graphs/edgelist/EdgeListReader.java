package dev.biwolfe.formats.internal.graphs.edgelist;

import static dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.delimited.FirstRow;
import dev.biwolfe.formats.internal.graphs.EdgeStore;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.CellLists;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads a delimited edge list: one table of all layers, or one layer. */
public final class EdgeListReader {
  private static final int MANY_LAYERS = 64;

  /** Fewer ids may look like lists by chance. */
  private static final int FEW_LISTS = 5;

  private final RowCursor rows;
  private final DelimitedFile delimited;
  private final GraphDraft graph;

  private EdgeListReader(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.delimited = new DelimitedFile(rows, EdgeColumnFinder::isHeader);
    this.graph = graph;
  }

  public static void read(SourceFile source, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
      new EdgeListReader(rows, graph).read();
    }
  }

  private void read() {
    if (delimited.data().size() == 0) {
      throw rows.source.error(
          delimited.headerLine(),
          "there is a header and no edge",
          "add edges, or leave the file out");
    }
    boolean given = !graph.options.columns().isEmpty();
    if (!given && TextMatrix.read(delimited, graph)) {
      return;
    }
    FirstRow top = new FirstRow(delimited, "--header");
    // A row of words is told from an edge only once all nodes are known.
    top.asHeader.ruleOutIf(top.hasNewWords());
    top.settle();
    FirstEdgeCheck first = new FirstEdgeCheck(delimited, graph);
    EdgeColumnFinder finder = new EdgeColumnFinder(delimited, layers());
    EdgeColumns columns = given ? givenColumns() : finder.find();
    requireOneEdgeInEachRow(columns, given);
    String spelled = columns.spelled(delimited.width());
    boolean guessed = !given && !spelled.equalsIgnoreCase(String.join(",", delimited.header()));
    String reading = "read the columns as " + spelled + "; --columns says otherwise";
    if (finder.isDoubtful()) {
      rows.warn(reading);
    } else if (guessed && delimited.width() > 2) {
      rows.note(reading);
    }
    boolean weighted =
        columns.weight() != NONE && delimited.data().values(columns.weight()).size() > 1;
    int edgeBytes = EdgeStore.LEAST_BYTES + (weighted ? Double.BYTES : 0);
    HeapGuard.require(delimited.leastRows() * edgeBytes, "its edges", rows.source);
    graph.endNames =
        delimited.header().isEmpty()
            ? List.of()
            : List.of(
                delimited.header().get(columns.source()), delimited.header().get(columns.target()));
    TwoKindsCheck kinds = new TwoKindsCheck(graph);
    delimited.begin();
    EdgeRows edges = new EdgeRows(rows, columns, delimited.data(), graph);
    delimited.readAll(edges.plan(delimited.width()), edges);
    edges.finish();
    first.check(columns, edges.count());
    kinds.check(rows);
    if (guessed
        && delimited.header().isEmpty()
        && columns.layer() != NONE
        && graph.layers.size() > Math.max(MANY_LAYERS, graph.nodes.size() / 8)) {
      throw rows.source.error(
          0,
          "read as "
              + spelled
              + ", it has "
              + MessageText.count(graph.layers.size(), "layer")
              + ", which look more like nodes",
          "name each column in order with --columns, which also confirms this reading");
    }
  }

  private void requireOneEdgeInEachRow(EdgeColumns columns, boolean given) {
    RowSample data = delimited.data();
    for (RowSample.Row row : data.rows()) {
      if (row.cell(columns.source()).isEmpty()
          && row.cell(columns.target()).isEmpty()
          && row.filled() > 1
          && !TotalRow.isWord(row.cell(0))) {
        throw rows.source.error(
            row.line(),
            "this row has no source and no target, as when nodes and relationships are exported to one file",
            "keep only the rows of edges");
      }
    }
    Set<String> ends = data.values(columns.source());
    ends.addAll(data.values(columns.target()));
    List<String> lists = given ? List.of() : CellLists.find(new TreeSet<>(ends));
    boolean oneSided =
        Collections.disjoint(lists, data.values(columns.source()))
            || Collections.disjoint(lists, data.values(columns.target()));
    if (oneSided && lists.size() >= Math.max(FEW_LISTS, data.size() / 10)) {
      throw rows.source.error(
          0,
          MessageText.quote(lists.get(0)) + " seems to list several nodes",
          "write one edge in each row");
    }
    if (!lists.isEmpty()) {
      rows.warn(
          "took "
              + MessageText.quote(lists.get(0))
              + " for one node; if it lists several, write one edge in each row");
    }
  }

  private UnnamedColumns.Layers layers() {
    if (graph.hasLayersFile) {
      return UnnamedColumns.Layers.CERTAINLY;
    }
    return graph.hasSeveralFiles() ? UnnamedColumns.Layers.UNLIKELY : UnnamedColumns.Layers.MAYBE;
  }

  private EdgeColumns givenColumns() {
    EdgeColumns columns = EdgeColumns.of(graph.options.columns());
    if (columns.width() > delimited.width()) {
      throw rows.source.error(
          delimited.data().get(0).line(),
          "--columns names " + columns.width() + " columns and the rows have " + delimited.width(),
          "name only those, or name the right --delimiter");
    }
    return columns;
  }
}
