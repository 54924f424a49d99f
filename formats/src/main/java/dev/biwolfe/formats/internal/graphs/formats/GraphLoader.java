package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.TableViews;
import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.labels.DelimitedLabelReader;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;
import java.util.Optional;

/**
 * Reads the files of a graph, and those of its labels and features, each in the format that it has.
 */
public final class GraphLoader {
  private GraphLoader() {}

  /** Reads a graph that has at least one edge, and puts numbered nodes in order. */
  public static GraphDraft read(List<SourceFile> files, OptionValues options) {
    return HeapGuard.reading(files, () -> draft(files, options, new ReadNotes()));
  }

  /** Reads labels and matches them to the graph's nodes, to which they may add. */
  public static MatchedLabels readLabels(SourceFile file, GraphDraft graph) {
    return HeapGuard.reading(
        List.of(file),
        () -> {
          SourceFile table = labelTable(file, graph.notes);
          return GraphFormats.of(table, graph.options).readLabels(table, graph);
        });
  }

  /** Reads features and matches them to the graph's nodes, to which they may add. */
  public static MatchedFeatures readFeatures(
      SourceFile file, Optional<SourceFile> labels, GraphDraft graph) {
    return HeapGuard.reading(
        List.of(file),
        () -> {
          SourceFile table =
              TableViews.withVectors(file, List.of("features", "nodes"), graph.notes);
          return GraphFormats.of(table, graph.options)
              .readFeatures(table, labels.flatMap(given -> labelPlace(given, graph)), graph);
        });
  }

  private static Optional<LabelPlace> labelPlace(SourceFile labels, GraphDraft graph) {
    SourceFile table = labelTable(labels, new ReadNotes());
    return GraphFormats.of(table, graph.options).equals(GraphFormats.EDGE_LIST)
        ? DelimitedLabelReader.find(table, graph)
        : Optional.empty();
  }

  static List<SourceFile> edgeTables(List<SourceFile> files, ReadNotes notes) {
    return files.stream()
        .flatMap(
            file -> TableViews.allOf(file, List.of("edges", "links", "edgelist"), notes).stream())
        .toList();
  }

  static SourceFile labelTable(SourceFile file, ReadNotes notes) {
    return TableViews.of(file, List.of("labels", "known", "nodes"), notes);
  }

  private static GraphDraft draft(List<SourceFile> files, OptionValues options, ReadNotes notes) {
    List<SourceFile> tables = edgeTables(files, notes);
    MultiplexFiles multiplex = MultiplexFiles.among(tables, options);
    GraphDraft graph = new GraphDraft(multiplex.graphs(), options, notes);
    multiplex.read(graph);

    for (SourceFile file : multiplex.graphs()) {
      GraphFormats.of(file, options).read(file, graph);
      if (graph.betweenLayers > 0) {
        graph.notes.add(
            file.fileName(),
            "dropped "
                + MessageText.count(graph.betweenLayers, "edge")
                + " between different layers");
        graph.betweenLayers = 0;
      }
    }
    if (graph.edges.size() == 0) {
      throw files
          .get(0)
          .error(
              0,
              "the graph has no edge with a weight above 0",
              "check that this is the right file");
    }
    if (graph.zeroWeights > 0) {
      graph.notes.add("dropped " + MessageText.count(graph.zeroWeights, "edge") + " of weight 0");
    }

    graph.warnOfLookalikes();
    graph.sortNodes();
    return graph;
  }
}
