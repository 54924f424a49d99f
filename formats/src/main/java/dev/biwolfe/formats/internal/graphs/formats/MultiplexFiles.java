package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumnFinder;
import dev.biwolfe.formats.internal.graphs.features.FeatureTables;
import dev.biwolfe.formats.internal.graphs.labels.LabelMatcher;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and layers files that come with a {@code layer node node weight} file. They are found
 * beside {@code NAME_multiplex.edges} as {@code NAME_nodes.txt} and {@code NAME_layers.txt}, or
 * among the files given.
 *
 * @param graphs the files that hold edges
 */
record MultiplexFiles(
    List<SourceFile> graphs, @Nullable SourceFile nodes, @Nullable SourceFile layers) {
  private static final Pattern MULTIPLEX = Pattern.compile("(?i)(.*[_.-])(multiplex|edges)");

  static MultiplexFiles among(List<SourceFile> files, OptionValues options) {
    List<SourceFile> graphs = new ArrayList<>();
    SourceFile nodes = null;
    SourceFile layers = null;
    for (SourceFile file : files) {
      if (files.size() > 1 && nodes == null && isListOf("node", file, options)) {
        nodes = file;
      } else if (files.size() > 1 && layers == null && isListOf("layer", file, options)) {
        layers = file;
      } else {
        graphs.add(file);
      }
    }
    if (graphs.isEmpty()) {
      throw files
          .get(0)
          .error(0, "these files list nodes and layers, and no edges", "add the file of edges");
    }
    if (graphs.size() == 1 && graphs.get(0).extension().equals("edges")) {
      SourceFile edges = graphs.get(0);
      Matcher name = MULTIPLEX.matcher(edges.stem());
      String prefix = name.matches() ? name.group(1) : edges.stem() + "_";
      nodes = nodes != null ? nodes : beside(edges, prefix + "nodes.txt");
      layers = layers != null ? layers : beside(edges, prefix + "layers.txt");
    }
    return new MultiplexFiles(graphs, nodes, layers);
  }

  /** Adds the nodes, with or without edges, and the layers' names. */
  void read(GraphDraft graph) {
    if (nodes != null) {
      readNodes(nodes, graph);
    }
    if (layers != null) {
      readLayers(layers, graph);
      graph.hasLayersFile = true;
    }
  }

  private static void readNodes(SourceFile file, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(file, graph.options.forLabels(), graph.notes)) {
      DelimitedFile delimited = begin(rows, "node");
      while (delimited.next()) {
        SizeLimit.NODES.check(rows.name(0, graph.nodes) + 1L, file, rows.line);
      }
      rows.note("lists " + MessageText.count(graph.nodes.size(), "node"));
      List<String> header = delimited.header();
      int names = Headings.find(header, Headings.NAME);
      if (names > 0 || Headings.find(header, List.of("label")) > 0) {
        graph.aliases.offer(
            to ->
                readNames(
                    file, graph, names > 0 ? names : Headings.find(header, List.of("label")), to));
      }
      if (delimited.width() > (names > 0 && graph.options.labelColumn() == null ? 2 : 1)) {
        graph.ownLabels =
            () -> {
              if (graph.options.labelColumn() == null
                  && Headings.find(header, Headings.LABEL) < 0) {
                throw LabelMatcher.whichColumn(file, header);
              }
              return GraphFormats.of(file, graph.options).readLabels(file, graph);
            };
      }
      if (header.size() > 2) {
        graph.ownFeatures = () -> readAttributes(file, graph);
      }
    }
  }

  private static void readNames(
      SourceFile file, GraphDraft graph, int column, BiConsumer<String, String> to) {
    try (RowCursor rows = new RowCursor(file, graph.options.forLabels(), graph.notes)) {
      DelimitedFile delimited = begin(rows, "node");
      while (delimited.next()) {
        to.accept(rows.text(0), title(delimited, column));
      }
    }
  }

  /** In a file of two columns with spaces, a name may have several words. */
  private static String title(DelimitedFile delimited, int column) {
    List<String> cells = delimited.rows.texts();
    boolean words = delimited.dialect().delimiter() == ' ' && delimited.header().size() <= 2;
    return words ? String.join(" ", cells.subList(1, cells.size())) : delimited.rows.text(column);
  }

  private static Optional<MatchedFeatures> readAttributes(SourceFile file, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(file, graph.options.forLabels(), graph.notes)) {
      DelimitedFile delimited = begin(rows, "node");
      List<RowSample.Row> all = new ArrayList<>();
      while (delimited.next()) {
        all.add(new RowSample.Row(rows.line, rows.texts()));
      }
      return FeatureTables.ofAttributes(rows, delimited.header(), new RowSample(all), graph);
    }
  }

  private static DelimitedFile begin(RowCursor rows, String kind) {
    DelimitedFile delimited = new DelimitedFile(rows, cells -> isIdHeading(kind, cells.get(0)));
    delimited.allowShortRows();
    delimited.allowLongRows();
    delimited.begin();
    return delimited;
  }

  private static void readLayers(SourceFile file, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(file, graph.options.forLabels(), graph.notes)) {
      DelimitedFile delimited = begin(rows, "layer");
      while (delimited.next()) {
        String title = title(delimited, 1);
        if (graph.layerTitles.containsValue(title)) {
          throw rows.error("two layers are named " + MessageText.quote(title), "rename one");
        }
        if (!title.isEmpty()) {
          graph.layerTitles.put(rows.text(0), title);
        }
        SizeLimit.LAYERS.check(graph.layerTitles.size(), file, rows.line);
      }
      rows.note("names " + MessageText.count(graph.layerTitles.size(), "layer"));
    }
  }

  private static @Nullable SourceFile beside(SourceFile edges, String name) {
    SourceFile plain = edges.sibling(name);
    return plain != null ? plain : edges.sibling(name + ".gz");
  }

  /** Goes by the file's name, or by a header such as {@code nodeID nodeLabel}. */
  private static boolean isListOf(String kind, SourceFile file, OptionValues options) {
    if (!GraphFormats.of(file, options).equals(GraphFormats.EDGE_LIST)) {
      return false;
    }
    try (RowCursor rows = new RowCursor(file, options.forLabels(), new ReadNotes())) {
      rows.use(Dialect.words(Dialect.COMMENTS));
      List<String> words =
          rows.next() ? List.of(rows.rawText().split("[\\s,;|]+", -1)) : List.of("");
      if (EdgeColumnFinder.isHeader(words)) {
        return false;
      }
      String stem = file.stem().toLowerCase(Locale.ROOT);
      return stem.matches("(.*[_.-])?" + kind + "s")
          || (words.size() > 1
              && isIdHeading(kind, words.get(0))
              && Headings.key(words.get(1)).equals(kind + "label"));
    }
  }

  private static boolean isIdHeading(String kind, String cell) {
    return List.of(kind, kind + "id", "id").contains(Headings.key(cell));
  }
}
