package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.spark.internal.cluster.Origin;
import dev.biwolfe.spark.internal.cluster.Scan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Consecutive rows of an edge list, with numbers of their own for the nodes and layers.
 *
 * @param nodes the ids in the order of their first mention, joined
 */
record EdgeBlock(Head head, String nodes, EdgeList edges) implements Serializable {
  private static final int MOST_EDGES = 1 << 21;
  private static final int MOST_LAYERS = 1 << 16;

  /** What the driver is told of a block. */
  record Head(Origin origin, List<String> layers, long edges, long selfLoops, long zeros)
      implements Serializable {}

  /** Returns the mentions of its nodes, dealt by their hash. */
  List<Mentions.Sent> mentions(int rank, int hands) {
    List<StringJoiner> names =
        Stream.generate(() -> new StringJoiner(Mentions.SEPARATOR)).limit(hands).toList();
    List<LongStream.Builder> positions = Stream.generate(LongStream::builder).limit(hands).toList();
    String[] ids = Mentions.split(nodes);
    for (int i = 0; i < ids.length; i++) {
      int hand = Math.floorMod(ids[i].hashCode(), hands);
      names.get(hand).add(ids[i]);
      positions.get(hand).add((long) rank << 32 | i);
    }
    return IntStream.range(0, hands)
        .mapToObj(
            hand ->
                new Mentions.Sent(
                    names.get(hand).toString(), positions.get(hand).build().toArray()))
        .toList();
  }

  /** Sends each edge, in the whole graph's numbers, to the shards of both its ends. */
  List<EdgeList> route(NameIndex allNodes, NameIndex allLayers, int shards) {
    int[] node = Stream.of(Mentions.split(nodes)).mapToInt(allNodes::find).toArray();
    int[] layer = head.layers().stream().mapToInt(allLayers::find).toArray();
    if (IntStream.concat(Arrays.stream(node), Arrays.stream(layer))
        .anyMatch(number -> number < 0)) {
      throw head.origin().changed();
    }
    List<EdgeList> lists = Stream.generate(EdgeList::new).limit(shards).toList();
    edges.forEach(
        (k, i, j, weight) -> {
          lists.get(node[i] % shards).add(layer[k], node[i], node[j], weight);
          if (node[j] % shards != node[i] % shards) {
            lists.get(node[j] % shards).add(layer[k], node[i], node[j], weight);
          }
        });
    return lists.stream().map(EdgeList::trimmed).toList();
  }

  /** Reads rows of a layer, a source, a target and a weight. */
  static final class Builder implements Scan.Builder<EdgeBlock> {
    private final Origin origin;
    private final boolean weightIsText;

    /** The names of the ends' columns, if a file may repeat its header. */
    private final List<String> headings;

    private final NameIndex nodes = NameIndex.ids();
    private final NameIndex layers = NameIndex.texts();
    private final EdgeList edges = new EdgeList();
    private long selfLoops;
    private long zeros;

    Builder(Origin origin, boolean weightIsText, List<String> headings) {
      this.headings = headings;
      this.origin = origin;
      this.weightIsText = weightIsText;
    }

    @Override
    public void add(InternalRow row) {
      int layer = layers.index(name(row, 0, "layer"));
      int source = nodes.index(name(row, 1, "source"));
      int target = nodes.index(name(row, 2, "target"));
      double weight = Scan.number(row, 3, weightIsText);
      if (!(weight >= 0 && Double.isFinite(weight))) {
        throw origin.error(
            "the weight of " + edge(row) + " is " + Scan.shown(row, 3, weightIsText),
            "write a finite number that is not negative, or remove the row");
      }
      if (layers.size() > MOST_LAYERS) {
        throw origin.error(
            "there are more than " + MessageText.count(MOST_LAYERS, "layer"),
            "check which column holds them");
      }
      if (weight == 0) {
        zeros++;
      } else if (source == target) {
        selfLoops++;
      } else {
        edges.add(layer, source, target, weight);
      }
    }

    private byte[] name(InternalRow row, int cell, String role) {
      byte[] name = row.isNullAt(cell) ? new byte[0] : row.getUTF8String(cell).getBytes();
      if (name.length == 0) {
        throw origin.error(
            "the " + role + " of " + edge(row) + " is missing", "write one, or remove the row");
      }
      return name;
    }

    private static String edge(InternalRow row) {
      return "the edge from " + Scan.shown(row, 1, true) + " to " + Scan.shown(row, 2, true);
    }

    private void refuseHeader(int source, int target) {
      edges.forEach(
          (layer, i, j, weight) -> {
            if (i == source && j == target) {
              throw origin.error(
                  "a row repeats the header", "remove it, or give the parts as a folder");
            }
          });
    }

    @Override
    public boolean isFull() {
      return edges.size() == MOST_EDGES;
    }

    @Override
    public EdgeBlock build() {
      if (!headings.isEmpty()) {
        refuseHeader(nodes.find(headings.get(0)), nodes.find(headings.get(1)));
      }
      // Spark puts U+FFFD for bytes that are no UTF-8, which would make two names one.
      Stream.concat(nodes.stream(), layers.stream())
          .filter(name -> name.contains(Mentions.SEPARATOR) || name.indexOf(0xFFFD) >= 0)
          .findAny()
          .ifPresent(
              name -> {
                throw origin.error(
                    "the name " + MessageText.quote(name) + " is not plain text in UTF-8",
                    "convert the file to UTF-8");
              });
      return new EdgeBlock(
          new Head(origin, List.copyOf(layers), edges.size(), selfLoops, zeros),
          String.join(Mentions.SEPARATOR, nodes),
          edges.trimmed());
    }
  }
}
