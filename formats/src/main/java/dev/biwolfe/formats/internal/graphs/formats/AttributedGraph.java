package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.edgelist.AttributedEdges;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The nodes and edges of a GraphML or GML file, each with attributes, until all are known. */
final class AttributedGraph {
  /** What Gephi and others store of a drawing. */
  private static final Set<String> DRAWING = Set.of("x", "y", "z", "r", "g", "b", "size", "color");

  private static final List<String> NAME = List.of("name", "label");

  private record Node(String id, Map<String, String> attributes, long line) {
    String get(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }
  }

  final AttributedEdges edges;
  private final RowCursor rows;
  private final GraphDraft graph;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Set<String> attributes = new LinkedHashSet<>();

  AttributedGraph(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
    this.edges = new AttributedEdges(rows, graph);
  }

  /** Adds a node. One that is listed again, as each layer's graph may do, gains attributes. */
  void node(String id, Map<String, String> values, long line) {
    if (id.isEmpty()) {
      throw rows.source.error(line, "a node has no id", "give it one");
    }
    nodes.merge(
        id,
        new Node(id, Map.copyOf(values), line),
        (earlier, later) -> {
          Map<String, String> both = new HashMap<>(earlier.attributes());
          both.putAll(later.attributes());
          return new Node(id, both, earlier.line());
        });
    attributes.addAll(values.keySet());
    SizeLimit.NODES.check(nodes.size(), rows.source, line);
  }

  /**
   * Adds all to the graph. A node goes by its name where ids only count the nodes, and else by its
   * id. Labels and features may use the other.
   */
  void finish(Predicate<String> onlyCounts) {
    List<String> nameColumns =
        attributes.stream()
            .filter(this::holdsNames)
            .sorted(Comparator.comparing(name -> NAME.indexOf(Headings.key(name))))
            .toList();
    Function<Node, String> name =
        node -> nameColumns.isEmpty() ? node.id() : node.get(nameColumns.get(0));
    boolean byName =
        !nameColumns.isEmpty()
            && nodes.keySet().stream().allMatch(onlyCounts)
            && nodes.values().stream().map(name).filter(text -> !text.isEmpty()).distinct().count()
                == nodes.size();
    Function<Node, String> id = byName ? name : Node::id;
    nodes.values().forEach(node -> graph.nodes.index(id.apply(node)));
    edges.finish(end -> byName ? id.apply(declared(end)) : end);
    if (!nameColumns.isEmpty()) {
      graph.aliases.offer(
          to ->
              nodes
                  .values()
                  .forEach(
                      node -> to.accept(id.apply(node), byName ? node.id() : name.apply(node))));
    }
    boolean drawn = attributes.containsAll(List.of("x", "y"));
    List<String> kept =
        attributes.stream()
            .filter(
                attribute ->
                    attribute.equals(graph.options.labelColumn())
                        || !(nameColumns.contains(attribute)
                            || attribute.equals("id")
                            || (drawn && DRAWING.contains(attribute))))
            .toList();
    List<RowSample.Row> table =
        nodes.values().stream()
            .map(
                node ->
                    new RowSample.Row(
                        node.line(),
                        Stream.concat(Stream.of(id.apply(node)), kept.stream().map(node::get))
                            .toList()))
            .toList();
    new NodeAttributes(rows, Stream.concat(Stream.of("node"), kept.stream()).toList(), table, graph)
        .offer();
  }

  /** An attribute called label holds classes only if its values repeat. */
  private boolean holdsNames(String attribute) {
    List<String> values =
        NAME.contains(Headings.key(attribute))
            ? nodes.values().stream()
                .map(node -> node.get(attribute))
                .filter(value -> !value.isEmpty())
                .toList()
            : List.of();
    return 2 * values.size() > nodes.size()
        && 10L * new HashSet<>(values).size() >= 9L * values.size();
  }

  private Node declared(String id) {
    Node node = nodes.get(id);
    if (node == null) {
      throw rows.source.error(
          0,
          "an edge ends at " + MessageText.quote(id) + ", which is no node's id",
          "add the node, or remove the edge");
    }
    return node;
  }
}
