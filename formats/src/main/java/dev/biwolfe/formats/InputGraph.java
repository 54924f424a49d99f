package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.graphs.EdgeStore;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.formats.GraphLoader;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A multilayer graph as its files give it: node ids, layer names and raw edges.
 *
 * <p>The files may be edge lists (one table, or one file a layer) or adjacency matrices in text,
 * xlsx or Parquet, GraphML, GML, {@code layer node node weight} files with their nodes and layers
 * files, multinet {@code .mpx}, Matrix Market, MATLAB {@code .mat}, or NumPy's {@code .npy} and
 * {@code .npz}. Repeated edges and self-loops are kept. Nodes come in rising order if every id is a
 * plain number below ten million, and else in the order of first mention.
 */
public final class InputGraph {
  private final GraphDraft graph;
  private final long edgeCount;
  private boolean discarded;

  /** Receives edges. */
  @FunctionalInterface
  public interface EdgeConsumer {
    /** Takes one edge, by the indices of its layer and nodes. The weight is finite and positive. */
    void accept(int layer, int source, int target, double weight);
  }

  InputGraph(GraphDraft graph) {
    this.graph = graph;
    this.edgeCount = graph.edges.size();
  }

  /**
   * Reads a graph from one or more files.
   *
   * @throws InputException if a file is missing, malformed or ambiguous
   */
  public static InputGraph read(List<Source> files, ReadOptions options) {
    if (files.isEmpty()) {
      throw new IllegalArgumentException("a graph needs a file");
    }

    return new InputGraph(GraphLoader.read(Source.unwrap(files), options.values()));
  }

  /**
   * Returns the nodes and layers of a graph whose edges are kept elsewhere, so that its labels and
   * features can be read.
   *
   * @throws IllegalArgumentException if a node or a layer is named twice
   */
  public static InputGraph withoutEdges(
      List<String> nodeIds, List<String> layerNames, ReadOptions options) {
    GraphDraft graph = new GraphDraft(List.of(), options.values(), new ReadNotes());
    nodeIds.forEach(graph.nodes::index);
    layerNames.forEach(graph.layers::index);
    if (graph.nodes.size() < nodeIds.size() || graph.layers.size() < layerNames.size()) {
      throw new IllegalArgumentException("each node and each layer needs a name of its own");
    }
    graph.warnOfLookalikes();
    Stream.concat(layerNames.stream(), nodeIds.stream())
        .filter(TotalRow::isWord)
        .findFirst()
        .map(TotalRow::kept)
        .ifPresent(graph.notes::warn);
    return new InputGraph(graph);
  }

  /**
   * Returns the id of each node, as a view that grows when labels or features add isolated nodes.
   */
  public List<String> nodeIds() {
    return Collections.unmodifiableList(graph.nodes);
  }

  /** Returns the number of nodes, with those that labels and features have added. */
  public int nodeCount() {
    return graph.nodes.size();
  }

  /** Returns the name of each layer. */
  public List<String> layerNames() {
    return graph.layers.stream().map(id -> graph.layerTitles.getOrDefault(id, id)).toList();
  }

  /** Returns the number of edges read, repeats and self-loops included. */
  public long edgeCount() {
    return edgeCount;
  }

  /**
   * Passes on every edge, in the order of the files. It may be called many times, and by several
   * threads at once, though not during {@link #discardEdges}.
   */
  public void forEachEdge(EdgeConsumer consumer) {
    edges().forEach(consumer::accept);
  }

  /** Returns the number of parts in which several threads can share the edges. */
  public int edgeParts() {
    return edges().blocks();
  }

  /** Passes on the edges of one part. All parts in turn give {@link #forEachEdge(EdgeConsumer)}. */
  public void forEachEdge(int part, EdgeConsumer consumer) {
    edges().forEach(part, consumer::accept);
  }

  private EdgeStore edges() {
    if (discarded) {
      throw new IllegalStateException("the edges have been discarded");
    }
    return graph.edges;
  }

  /** Frees the memory of the edges. Everything but {@link #forEachEdge} still works. */
  public void discardEdges() {
    graph.edges = new EdgeStore();
    discarded = true;
  }

  /**
   * Reads labels of this graph's nodes: {@code node,label} rows, or one label a node as a column of
   * text, {@code .npy} or {@code .mat}. A node that no edge names is added as an isolated one.
   *
   * @throws InputException if the file is missing, malformed or ambiguous, or matches no node
   */
  public NodeLabels readLabels(Source file) {

    return new NodeLabels(GraphLoader.readLabels(file.unwrap(), graph));
  }

  /**
   * Returns the labels inside the graph's own file or its nodes file, if there are any.
   *
   * @throws InputException if it is not clear which of several columns holds them
   */
  public Optional<NodeLabels> ownLabels() {
    return Optional.ofNullable(graph.ownLabels).map(labels -> new NodeLabels(labels.get()));
  }

  /**
   * Reads features of this graph's nodes: a table with a column of nodes, or a table or matrix with
   * a row for each node in order. A node that no edge names is added as an isolated one. So read
   * the features before any labels, which may add nodes that have none.
   *
   * @throws InputException if the file is missing, malformed or ambiguous, or its rows do not match
   *     the nodes
   */
  public InputFeatures readFeatures(Source file) {
    return new InputFeatures(GraphLoader.readFeatures(file.unwrap(), Optional.empty(), graph));
  }

  /**
   * As {@link #readFeatures(Source)}, but leaves out the column that {@link #readLabels} will take
   * from {@code labels}, which may be the same file.
   */
  public InputFeatures readFeatures(Source file, Source labels) {
    return new InputFeatures(
        GraphLoader.readFeatures(file.unwrap(), Optional.of(labels.unwrap()), graph));
  }

  /**
   * Returns the features inside the graph's own file or its nodes file, if there are any. A column
   * that is named like a label is none of them.
   *
   * @throws InputException if they cannot be read as features
   */
  public Optional<InputFeatures> ownFeatures() {
    return graph.ownFeatures.get().map(InputFeatures::new);
  }

  /** Returns what was assumed, skipped or dropped in all that was read so far. */
  public List<String> notes() {
    return graph.notes.lines();
  }

  /** Returns those {@link #notes} that tell of an assumption which can change the result. */
  public List<String> warnings() {
    return graph.notes.warnings();
  }
}
