package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the {@code .mpx} format of the multinet library. */
final class MultinetReader {
  private static final Set<String> SECTIONS =
      Set.of(
          "version",
          "type",
          "layers",
          "actorattributes",
          "nodeattributes",
          "vertexattributes",
          "edgeattributes",
          "actors",
          "nodes",
          "vertices",
          "edges",
          "intralayeredges",
          "interlayeredges");

  private final RowCursor rows;
  private final GraphDraft graph;
  private final List<String> actorAttributes = new ArrayList<>();
  private final List<RowSample.Row> actors = new ArrayList<>();
  private final Map<String, List<String>> layerAttributes = new HashMap<>();
  private final List<String> edgeAttributes = new ArrayList<>();
  private final Map<Integer, Integer> weightOffsets = new HashMap<>();
  private boolean multilayer;

  static final class Format implements GraphFormat {
    /** Looks for a heading that no edge list would have as a comment. */
    @Override
    public boolean matchesLine(String line) {
      return Set.of(
              "#type", "#version", "#layers", "#actors", "#actor attributes", "#type multiplex")
          .contains(line);
    }

    @Override
    public boolean matchesExtension(String extension) {
      return extension.equals("mpx");
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
        new MultinetReader(rows, graph).read();
      }
    }
  }

  private MultinetReader(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
  }

  private void read() {
    char delimiter = graph.options.delimiter() != null ? graph.options.delimiter() : delimiter();
    rows.rewind();
    rows.use(Dialect.delimited(delimiter, ""));
    rows.release();
    String section = "edges";
    while (rows.next()) {
      byte first = rows.bytes[rows.starts[0]];
      if (first == '#' && isHeading()) {
        section = readHeading(section);
      } else if (first != '-' || !rows.text(0).startsWith("--")) {
        readRow(section);
      }
    }
    actorAttributes.add(0, "actor");
    new NodeAttributes(rows, actorAttributes, actors, graph).offer();
  }

  /** The format has commas, but a spreadsheet may have saved it with semicolons or tabs. */
  private char delimiter() {
    RowSample lines = RowSample.read(rows, new Dialect('\n', "#-", Dialect.Quoting.NONE), 1);
    for (char candidate : ";\t".toCharArray()) {
      if (2 * lines.rows().stream().filter(row -> row.cell(0).indexOf(candidate) >= 0).count()
          > lines.size()) {
        return candidate;
      }
    }
    return ',';
  }

  /** An actor's name may begin with # too. */
  private boolean isHeading() {
    return rows.isEmpty(1) || rows.text(0).startsWith("# ");
  }

  private String readHeading(String current) {
    String key = Headings.key(rows.text(0));
    if (key.startsWith("typemulti")) {
      multilayer = key.equals("typemultilayer");
    } else if (!SECTIONS.contains(key) && !key.startsWith("version")) {
      String text = rows.text(0);
      if (text.length() > 1
          && Character.isLetter(text.charAt(1))
          && text.equals(text.toUpperCase(Locale.ROOT))) {
        throw rows.error(
            "there is no section " + MessageText.quote(text),
            "use #LAYERS, #ACTORS, #EDGES or another of the format's, or begin a comment with --");
      }
    }
    return SECTIONS.contains(key) ? key : current;
  }

  private void readRow(String section) {
    switch (section) {
      case "type" -> multilayer = rows.text(0).equalsIgnoreCase("multilayer");
      case "actorattributes" -> actorAttributes.add(rows.text(0));
      case "edgeattributes" -> readEdgeAttribute();
      case "actors" -> {
        node(0);
        actors.add(new RowSample.Row(rows.line, rows.texts()));
      }
      case "nodes", "vertices" -> node(0);
      case "edges" -> readEdge(multilayer);
      case "intralayeredges" -> readEdge(false);
      case "interlayeredges" -> graph.betweenLayers++;
      default -> {} // Layers are undirected and named by their edges; the rest plays no part.
    }
  }

  private void readEdgeAttribute() {
    if (rows.isEmpty(2)) {
      edgeAttributes.add(rows.text(0));
    } else {
      layerAttributes.computeIfAbsent(rows.text(0), layer -> new ArrayList<>()).add(rows.text(1));
    }
  }

  private void readEdge(boolean layerOfEachEnd) {
    int cells = layerOfEachEnd ? 4 : 3;
    if (rows.isEmpty(cells - 1)) {
      throw rows.error(
          "this edge has too few cells",
          layerOfEachEnd ? "write actor,layer,actor,layer" : "write actor,actor,layer");
    }
    int source = node(0);
    int target = node(layerOfEachEnd ? 2 : 1);
    if (layerOfEachEnd && !rows.text(1).equals(rows.text(3))) {
      graph.betweenLayers++;
      return;
    }
    int layer = rows.name(cells - 1, graph.layers);
    SizeLimit.LAYERS.check(graph.layers.size(), rows.source, rows.line);
    int offset = weightOffsets.computeIfAbsent(layer, this::weightOffset);
    graph.add(
        layer,
        source,
        target,
        offset < 0 ? 1 : GraphDraft.weight(rows, cells + offset),
        rows.source,
        rows.line);
  }

  /** An edge has the values of its layer's own attributes, and then those of all layers. */
  private int weightOffset(int layer) {
    List<String> names =
        new ArrayList<>(layerAttributes.getOrDefault(graph.layers.get(layer), List.of()));
    names.addAll(edgeAttributes);
    int offset = Headings.find(names, List.of("weight", "w"));
    if (offset < 0 && !names.isEmpty()) {
      rows.warn(
          "ignored the edge attributes " + MessageText.list(names) + ", as none is named weight");
    }
    return offset;
  }

  private int node(int cell) {
    if (rows.isEmpty(cell)) {
      throw rows.error("an actor's name is empty", "fill it in or remove the row");
    }
    int node = rows.name(cell, graph.nodes);
    SizeLimit.NODES.check(node + 1L, rows.source, rows.line);
    return node;
  }
}
