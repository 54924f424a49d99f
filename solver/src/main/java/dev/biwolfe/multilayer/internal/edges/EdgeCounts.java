package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.Patterns;
import dev.biwolfe.kernel.internal.graph.Windows;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import java.nio.LongBuffer;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Passes over a graph's edges that need no weights. */
public final class EdgeCounts {
  private EdgeCounts() {}

  /**
   * Lists both directions of the edges between labelled nodes, as numbers whose digits are a layer
   * and two classes.
   *
   * @param mayBeLower which nodes to try as an edge's lower end
   * @param enough each band stops at twice its share of so many edges, since the first bands hold
   *     twice their share of the lower ends
   */
  public static long[] classPairs(
      GraphLayout graph, Labels known, IntPredicate mayBeLower, int enough, Blocks blocks) {
    Windows windows = graph.windows();
    int share = 1 + (int) Math.min(enough, 2L * enough / Math.max(1, windows.bands()));
    return joined(
        blocks.each(windows.bands(), band -> classPairs(graph, band, known, mayBeLower, share)));
  }

  private static long[] classPairs(
      GraphLayout graph, int band, Labels known, IntPredicate mayBeLower, int enough) {
    Patterns patterns = graph.patterns().get(band);
    long classes = known.classes();
    LongStream.Builder pairs = LongStream.builder();
    int[] found = {0};
    GraphLayout.Visitor listing =
        (row, column, pattern) -> {
          if (known.has(row) && row < column && known.has(column) && mayBeLower.test(row)) {
            int own = known.classOf(row);
            int other = known.classOf(column);
            for (int k = patterns.starts()[pattern]; k < patterns.starts()[pattern + 1]; k++) {
              long layer = patterns.layers()[k] * classes;
              pairs.add((layer + own) * classes + other).add((layer + other) * classes + own);
              found[0]++;
            }
          }
        };
    Windows windows = graph.windows();
    int end = windows.firstWindow(band + 1);
    for (int window = windows.firstWindow(band); window < end && found[0] < enough; window++) {
      graph.forEachPair(window, listing);
    }
    return pairs.build().toArray();
  }

  /** Returns each node's number of neighbors in each of at most 31 groups of layers. */
  public static int[] degrees(GraphLayout graph, int[] groupOfLayer, int groups, Blocks blocks) {
    int[] degrees = new int[Math.multiplyExact(graph.nodes(), groups)];
    blocks.each(
        graph.windows().bands(),
        band -> {
          int[] groupsOf = groupsOfPatterns(graph.patterns().get(band), groupOfLayer);
          graph.forEachPairOfBand(
              band,
              (row, column, pattern) -> {
                for (int left = groupsOf[pattern]; left != 0; left &= left - 1) {
                  degrees[row * groups + Integer.numberOfTrailingZeros(left)]++;
                }
              });
          return band;
        });
    return degrees;
  }

  /** Returns a bit for each group of layers that each pattern holds. */
  private static int[] groupsOfPatterns(Patterns patterns, int[] groupOfLayer) {
    int[] bits = new int[patterns.count()];
    for (int pattern = 0; pattern < bits.length; pattern++) {
      for (int k = patterns.starts()[pattern]; k < patterns.starts()[pattern + 1]; k++) {
        bits[pattern] |= 1 << groupOfLayer[patterns.layers()[k]];
      }
    }
    return bits;
  }

  /**
   * Returns the steps along some layers that lead to the open nodes: each a neighbor in the upper
   * half, beside the open node.
   */
  public static long[] stepsTo(
      GraphLayout graph, boolean[] layers, IntPredicate isOpen, Blocks blocks) {
    return joined(
        blocks.each(graph.windows().bands(), band -> stepsTo(graph, band, layers, isOpen)));
  }

  private static long[] stepsTo(
      GraphLayout graph, int band, boolean[] layers, IntPredicate isOpen) {
    Patterns patterns = graph.patterns().get(band);
    LongStream.Builder steps = LongStream.builder();
    Windows windows = graph.windows();
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      if (IntStream.range(windows.firstRow(w), windows.firstRow(w + 1)).anyMatch(isOpen)) {
        graph.forEachPair(
            w,
            layers,
            (row, column, pattern) -> {
              if (isOpen.test(row) && holdsAny(patterns, pattern, layers)) {
                steps.add((long) column << 32 | row);
              }
            });
      }
    }
    return steps.build().toArray();
  }

  private static boolean holdsAny(Patterns patterns, int pattern, boolean[] layers) {
    boolean found = false;
    for (int k = patterns.starts()[pattern]; k < patterns.starts()[pattern + 1]; k++) {
      found |= layers[patterns.layers()[k]];
    }
    return found;
  }

  private static long[] joined(List<long[]> parts) {
    LongBuffer all =
        LongBuffer.allocate(parts.stream().mapToInt(part -> part.length).reduce(0, Math::addExact));
    parts.forEach(all::put);
    return all.array();
  }
}
