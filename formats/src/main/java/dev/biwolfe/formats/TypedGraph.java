package dev.biwolfe.formats;

import static java.util.Objects.requireNonNull;

import dev.biwolfe.formats.internal.graphs.EdgeStore;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.formats.TypedRelations;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A graph with several types of node, each with ids of its own, as its files give it.
 *
 * <p>A file holds one relation. The headings of an edge list's ends, less any {@code _id}, name
 * their types. Failing that the file's name does, as in {@code paper-author.npz}, and a matrix may
 * be rectangular. One type is classified, and its nodes are numbered before all others.
 */
public final class TypedGraph {
  /** A file's edges, with the number of each of its layers, sources and targets in the graph. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Relation(EdgeStore edges, int[] layers, int[] sources, int[] targets) {}

  private final String type;
  private final InputGraph classified;
  private final List<Relation> relations = new ArrayList<>();

  /** Where each other type's nodes start among those that are not classified. */
  private final Map<String, Integer> starts = new HashMap<>();

  private int others;

  private TypedGraph(TypedRelations files, String type) {
    this.type = type;
    GraphDraft own = requireNonNull(files.types.get(type));
    List<String> sizes = new ArrayList<>();
    files.types.forEach(
        (name, graph) -> {
          sizes.add(MessageText.number(graph.nodes.size()) + " of " + MessageText.quote(name));
          if (!name.equals(type)) {
            starts.put(name, others);
            others = Math.addExact(others, graph.nodes.size());
          }
        });
    own.notes.add(
        "the edges name nodes by type, "
            + String.join(", ", sizes)
            + "; "
            + MessageText.quote(type)
            + " is classified");
    for (TypedRelations.Relation file : files.relations) {
      int[] layers =
          file.read().layers.stream().mapToInt(name -> own.layer(name, file.file())).toArray();
      relations.add(
          new Relation(
              file.read().edges, layers, numbers(files, file, 0), numbers(files, file, 1)));
    }
    classified = new InputGraph(own);
  }

  /**
   * Reads a graph from a file for each relation.
   *
   * @param labels a table whose node column names the type to classify; without one, that is the
   *     first type
   * @throws InputException if a file is missing or malformed, or does not name its types
   */
  public static TypedGraph read(List<Source> files, Optional<Source> labels, ReadOptions options) {
    if (files.isEmpty()) {
      throw new IllegalArgumentException("a graph needs a file");
    }
    TypedRelations read = TypedRelations.read(Source.unwrap(files), options.values());
    return new TypedGraph(
        read, labels.map(file -> read.typeOf(file.unwrap())).orElseGet(read::firstType));
  }

  /** A node of another type has the complement of its number among those. */
  private int[] numbers(TypedRelations files, TypedRelations.Relation file, int end) {
    String name = file.types().get(end);
    NameIndex ids = requireNonNull(files.types.get(name)).nodes;
    NameIndex read = file.read().nodes;
    Integer start = starts.get(name);
    return IntStream.range(0, read.size())
        .map(node -> ids.find(read, node))
        .map(node -> start == null ? node : ~(start + node))
        .toArray();
  }

  /** Returns the type to classify, in lower case. */
  public String type() {
    return type;
  }

  /**
   * Returns that type's nodes and all layers, without edges. It reads the labels and features, and
   * has the notes.
   */
  public InputGraph classified() {
    return classified;
  }

  /** Returns the number of nodes of all other types. */
  public int otherNodes() {
    return others;
  }

  /** Returns the number of edges read, repeats and self-loops included. */
  public long edgeCount() {
    return relations.stream().mapToLong(relation -> relation.edges.size()).sum();
  }

  /**
   * Returns the edges in parts that several threads can share. Each passes its own to a consumer.
   *
   * @param firstOther the number of the first node of another type, which follows those that labels
   *     and features have added
   */
  public List<Consumer<InputGraph.EdgeConsumer>> edgeParts(int firstOther) {
    IntUnaryOperator node = number -> number < 0 ? firstOther + ~number : number;
    List<Consumer<InputGraph.EdgeConsumer>> parts = new ArrayList<>();
    for (Relation file : relations) {
      IntStream.range(0, file.edges.blocks())
          .forEach(
              block ->
                  parts.add(
                      to ->
                          file.edges.forEach(
                              block,
                              (layer, source, target, weight) ->
                                  to.accept(
                                      file.layers[layer],
                                      node.applyAsInt(file.sources[source]),
                                      node.applyAsInt(file.targets[target]),
                                      weight))));
    }
    return parts;
  }

  /** Frees the memory of the edges, after which there are none. */
  public void discardEdges() {
    relations.clear();
  }
}
