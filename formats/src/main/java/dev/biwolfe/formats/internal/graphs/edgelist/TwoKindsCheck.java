package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.NodeTypes;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Warns of an edge list whose columns seem to number two kinds of node, which would be merged. */
final class TwoKindsCheck {
  /** Words for what one node is to another of its own kind. */
  private static final Set<String> ROLES =
      Set.of(
          "friend",
          "follower",
          "followee",
          "followed",
          "following",
          "neighbor",
          "neighbour",
          "contact",
          "peer",
          "partner",
          "other",
          "parent",
          "child",
          "citing",
          "cited",
          "reference",
          "caller",
          "callee",
          "payer",
          "payee",
          "ego",
          "alter",
          "coauthor",
          "winner",
          "loser",
          "left",
          "right",
          "row",
          "col",
          "column");

  /**
   * Two columns whose largest ids differ by this factor probably hold two kinds of node, if there
   * are enough edges.
   */
  private static final double UNEQUAL = 1.5;

  private static final int MANY_EDGES = 200;

  private final IntSummaryStatistics sources = new IntSummaryStatistics();
  private final IntSummaryStatistics targets = new IntSummaryStatistics();
  private final GraphDraft graph;
  private final int firstLayer;
  private final int firstBlock;
  private final long firstEdge;

  /** Begins before the file's edges are added. */
  TwoKindsCheck(GraphDraft graph) {
    this.graph = graph;
    firstLayer = graph.layers.size();
    firstBlock = Math.max(0, graph.edges.blocks() - 1);
    firstEdge = graph.edges.size();
  }

  void check(RowCursor rows) {
    List<List<String>> names = graph.endNames.stream().map(NodeTypes::words).toList();
    boolean named =
        !names.isEmpty() && names.stream().allMatch(words -> String.join("", words).length() > 2);
    boolean roles = named && names.stream().flatMap(List::stream).anyMatch(ROLES::contains);
    if (graph.typed
        || !graph.nodes.areNumbers()
        || roles
        || (named && !Collections.disjoint(names.get(0), names.get(1)))) {
      return;
    }
    sample();
    int less = Math.min(sources.getMax(), targets.getMax());
    int more = Math.max(sources.getMax(), targets.getMax());
    long edges = graph.edges.size() - firstEdge;
    boolean overlap = Math.max(sources.getMin(), targets.getMin()) <= less / 2;
    // A tree also has fewer parents than children. It is told apart by having fewer edges than
    // nodes.
    boolean unequal = more > UNEQUAL * less && edges > Math.max(MANY_EDGES, more);
    if (overlap && (unequal || (named && !EdgeColumnFinder.isHeader(graph.endNames)))) {
      rows.warn(
          (graph.endNames.isEmpty() ? "its sources and targets" : MessageText.list(graph.endNames))
              + " may number two kinds of node, up to "
              + sources.getMax()
              + " and "
              + targets.getMax()
              + ", but equal ids were taken for one node; --typed keeps them apart");
    }
  }

  /** Looks at both ends of the file, which hold the extremes of a sorted column. */
  private void sample() {
    int last = graph.edges.blocks() - 1;
    IntStream.of(firstBlock, firstBlock + 1, last - 1, last)
        .filter(block -> block >= firstBlock && block <= last)
        .distinct()
        .forEach(
            block ->
                graph.edges.forEach(
                    block,
                    (layer, source, target, weight) -> {
                      if (layer >= firstLayer) {
                        sources.accept(graph.nodes.number(source));
                        targets.accept(graph.nodes.number(target));
                      }
                    }));
  }
}
