package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The edges with the direction that they were listed in, in the layers that have one. An undirected
 * layer lists each edge both ways, or all from their lower ends, or all from their higher ones.
 */
public final class Arcs {
  public static final Arcs NONE = new Arcs(List.of(), new BitSet());

  /** Stands for those of a list that was too long to keep them. */
  public static final Arcs DROPPED = new Arcs(List.of(), new BitSet());

  /** A layer, a source and a target for each edge. */
  private final List<int[]> parts;

  private final BitSet directed;

  private Arcs(List<int[]> parts, BitSet directed) {
    this.parts = parts;
    this.directed = directed;
  }

  /** Copies the directed layers of some edges, which are in range and few enough to keep. */
  public static Arcs of(int layers, List<? extends MultilayerGraph.Edges> listed, Blocks blocks) {
    Tally all = new Tally(layers);
    blocks
        .map(
            listed.size(),
            LayersPolicy.NO_DIRECTIONS.limit(),
            (from, to) -> {
              Tally some = new Tally(layers);
              listed.subList(from, to).forEach(part -> part.forEach(some));
              return some;
            })
        .forEach(all::add);
    BitSet directed = new BitSet();
    IntStream.range(0, layers).filter(all::isDirected).forEach(directed::set);
    return directed.isEmpty()
        ? NONE
        : new Arcs(blocks.each(listed.size(), part -> copy(listed.get(part), directed)), directed);
  }

  /**
   * For each layer, a hash sum that is 0 if every edge is also listed in reverse, and whether edges
   * lead to higher nodes and to lower ones.
   */
  private static final class Tally implements MultilayerGraph.EdgeVisitor {
    private static final int UP = 1;
    private static final int DOWN = 2;

    private final long[] balance;
    private final int[] ways;

    Tally(int layers) {
      balance = new long[layers];
      ways = new int[layers];
    }

    @Override
    public void edge(int layer, int source, int target, double weight) {
      if (source != target && weight > 0) {
        balance[layer] += hash(source, target) - hash(target, source);
        ways[layer] |= source < target ? UP : DOWN;
      }
    }

    void add(Tally other) {
      Arrays.setAll(balance, layer -> balance[layer] + other.balance[layer]);
      Arrays.setAll(ways, layer -> ways[layer] | other.ways[layer]);
    }

    boolean isDirected(int layer) {
      return balance[layer] != 0 && ways[layer] == (UP | DOWN);
    }
  }

  private static int[] copy(MultilayerGraph.Edges edges, BitSet layers) {
    IntStream.Builder part = IntStream.builder();
    edges.forEach(
        (layer, source, target, weight) -> {
          if (source != target && weight > 0 && layers.get(layer)) {
            part.add(layer).add(source).add(target);
          }
        });
    return part.build().toArray();
  }

  private static long hash(int source, int target) {
    long mixed = ((long) source << 32 | target) * EdgeCounts.GOLDEN;
    mixed = (mixed ^ mixed >>> 29) * EdgeCounts.GOLDEN;
    return mixed ^ mixed >>> 32;
  }

  /** Returns these arcs with each node at its new number. */
  public Arcs moved(int[] places, Blocks blocks) {
    return parts.isEmpty()
        ? this
        : new Arcs(blocks.each(parts.size(), part -> moved(parts.get(part), places)), directed);
  }

  private static int[] moved(int[] part, int[] places) {
    int[] moved = part.clone();
    for (int at = 0; at != part.length; at += 3) {
      moved[at + 1] = places[part[at + 1]];
      moved[at + 2] = places[part[at + 2]];
    }
    return moved;
  }

  /** Returns whether one of some layers is directed. */
  public boolean haveDirection(boolean[] layers) {
    return directed.stream().anyMatch(layer -> layers[layer]);
  }

  /** Returns {@link EdgeCounts#stepsTo} along the arcs of directed layers, or against them. */
  public long[] stepsTo(boolean[] layers, BitSet nodes, boolean along) {
    LongStream.Builder steps = LongStream.builder();
    int end = along ? 2 : 1;
    for (int[] part : parts) {
      for (int at = 0; at < part.length; at += 3) {
        if (layers[part[at]] && nodes.get(part[at + end])) {
          steps.add((long) part[at + 3 - end] << 32 | part[at + end]);
        }
      }
    }
    return steps.build().toArray();
  }
}
