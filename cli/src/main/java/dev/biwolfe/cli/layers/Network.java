package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.multilayer.NodeFeatures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was read: the names and counts of a graph, and its labels. It holds no edges.
 *
 * @param otherNodes the nodes of types that are not classified, which follow those with ids
 * @param edges the pairs of nodes that some layer joins
 * @param features the number of features, or 0
 * @param notes what was assumed, merged or dropped
 */
record Network(
    List<String> nodeIds,
    int otherNodes,
    List<String> layerNames,
    long edges,
    List<Long> layerEdges,
    Optional<LabelFiles.Given> labels,
    int features,
    List<String> notes) {

  static Network of(
      List<String> nodeIds,
      int otherNodes,
      List<String> layerNames,
      List<String> assumptions,
      GraphSite.Counts graph,
      Optional<LabelFiles.Given> labels,
      Optional<NodeFeatures> features) {
    List<String> notes = new ArrayList<>(assumptions);
    if (graph.repeats() > 0) {
      notes.add("merged " + Numbers.count(graph.repeats(), "repeated or reversed edge"));
    }
    if (graph.selfLoops() > 0) {
      notes.add("dropped " + Numbers.count(graph.selfLoops(), "self-loop"));
    }
    if (graph.zeros() > 0) {
      notes.add("dropped " + Numbers.count(graph.zeros(), "edge") + " of weight 0");
    }
    if (features.filter(NodeFeatures::areCounts).isPresent()) {
      notes.add("took the features for word counts, and weighted them by rarity");
    }
    return new Network(
        nodeIds,
        otherNodes,
        layerNames,
        graph.edges(),
        graph.layerEdges(),
        labels,
        features.map(NodeFeatures::columns).orElse(0),
        List.copyOf(notes));
  }

  /** Returns the {@code data} object of result.json. */
  Map<String, Object> counts() {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("nodes", nodeIds.size() + otherNodes);
    counts.put("layers", layerNames.size());
    counts.put("edges", edges);
    counts.put("classes", labels.map(given -> given.classes().size()).orElse(0));
    if (features > 0) {
      counts.put("features", features);
    }
    return counts;
  }

  /** Returns the size of the graph in words. */
  String size() {
    return String.join(
        ", ",
        Numbers.count(nodeIds.size() + otherNodes, "node"),
        Numbers.count(layerNames.size(), "layer"),
        Numbers.count(edges, "distinct edge"));
  }

  Section summary() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("graph", size());
    facts.put("labels", labels.map(Network::describe).orElse("none"));
    if (features > 0) {
      facts.put("features", Numbers.count(features) + " for a node");
    }
    List<String> sentences = notes.stream().map(Network::sentence).toList();
    return new Section.Facts("Read", facts, sentences);
  }

  Section edgesByLayer() {
    List<List<String>> rows =
        IntStream.range(0, layerNames.size())
            .mapToObj(k -> List.of(layerNames.get(k), Numbers.count(layerEdges.get(k))))
            .toList();
    return new Section.Table("Edges by layer", List.of("layer", "edges"), rows, List.of());
  }

  private static String describe(LabelFiles.Given given) {
    return Numbers.count(given.training().size())
        + " known"
        + given
            .validation()
            .map(all -> " and " + Numbers.count(all.size()) + " to validate")
            .orElse("")
        + ", in "
        + Numbers.count(given.classes().size(), "class");
  }

  /** A note that starts with a file's name keeps its case. */
  private static String sentence(String note) {
    boolean plain = note.matches("(?s)[a-z]+ .*");
    String text = plain ? Character.toUpperCase(note.charAt(0)) + note.substring(1) : note;
    return text.endsWith(".") ? text : text + ".";
  }
}
