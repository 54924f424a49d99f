package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Patterns;
import dev.biwolfe.kernel.internal.graph.Run;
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

  /** Chooses edges by their ends. */
  @FunctionalInterface
  public interface EdgeTest {
    boolean test(int lower, int upper);
  }

  /** Reads a run, with the node to which its rows are added and the table of its patterns. */
  private interface RunReader {
    void read(Run run, int baseRow, Patterns patterns);
  }

  static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Labels on hubs can have this many times the edges that were expected, before a band stops. */
  private static final int MOST_EXCESS = 4;

  private EdgeCounts() {}

  /**
   * Lists both directions of the edges between labelled nodes, as numbers whose digits are a layer
   * and two classes.
   *
   * @param wanted which edges to try, from their lower end
   * @param enough if labels at random would join more edges than this, a sample of that size
   */
  public static long[] classPairs(
      GraphLayout graph, Labels known, EdgeTest wanted, int enough, Blocks blocks) {
    double labelled = (double) known.size() / known.nodes();
    long lastHash = (long) (0x1p53 * Math.min(1, enough / (labelled * labelled * graph.edges())));
    // The first bands hold twice their share of the lower ends.
    long most = 1 + 2L * MOST_EXCESS * enough / Math.max(1, graph.windows().bands());
    return joined(
        blocks.each(
            graph.windows().bands(),
            band -> {
              ClassPairs sample = new ClassPairs(known, wanted, lastHash, most);
              readBand(graph, band, window -> sample.room > 0, sample);
              return sample.pairs.build().toArray();
            }));
  }

  private static final class ClassPairs implements RunReader {
    final LongStream.Builder pairs = LongStream.builder();
    private final Labels known;
    private final EdgeTest wanted;
    private final long lastHash;
    long room;

    ClassPairs(Labels known, EdgeTest wanted, long lastHash, long room) {
      this.known = known;
      this.wanted = wanted;
      this.lastHash = lastHash;
      this.room = room;
    }

    @Override
    public void read(Run run, int baseRow, Patterns patterns) {
      int[] places = run.pairs();
      for (int k = run.within(), to = run.to(); k != to; k++) {
        int row = baseRow + Pairs.row(places[k]);
        int column = run.baseColumn() + Pairs.column(places[k]);
        if ((known.classOf(row) | known.classOf(column)) != Labels.NONE) {
          offer(row, column, patterns, run.codes()[k]);
        }
      }
    }

    private void offer(int row, int column, Patterns patterns, int pattern) {
      long hash = (((row * GOLDEN) ^ column) * GOLDEN) >>> 11;
      if (row < column && hash <= lastHash && wanted.test(row, column)) {
        long classes = known.classes();
        int own = known.classOf(row);
        int other = known.classOf(column);
        for (int k = patterns.starts()[pattern]; k < patterns.starts()[pattern + 1]; k++) {
          long layer = patterns.layers()[k] * classes;
          pairs.add((layer + own) * classes + other).add((layer + other) * classes + own);
          room--;
        }
      }
    }
  }

  /** Returns each node's number of neighbors in each of at most 31 groups of layers. */
  public static int[] degrees(GraphLayout graph, int[] groupOfLayer, int groups, Blocks blocks) {
    int[] degrees = new int[Math.multiplyExact(graph.nodes(), groups)];
    RunReader counting =
        (run, baseRow, patterns) -> {
          if (run.layer() == Run.SHARED) {
            countShared(run, patterns, groupOfLayer, groups, degrees, baseRow * groups);
          } else {
            count(run, groups, degrees, baseRow * groups + groupOfLayer[run.layer()]);
          }
        };
    blocks.each(graph.windows().bands(), band -> readBand(graph, band, window -> true, counting));
    return degrees;
  }

  private static void count(Run run, int groups, int[] degrees, int first) {
    int[] pairs = run.pairs();
    for (int k = run.from(), to = run.to(); k != to; k++) {
      degrees[first + Pairs.row(pairs[k]) * groups]++;
    }
  }

  private static void countShared(
      Run run, Patterns patterns, int[] groupOfLayer, int groups, int[] degrees, int first) {
    for (int k = run.from(); k != run.to(); k++) {
      int counted = 0;
      int pattern = run.codes()[k];
      for (int at = patterns.starts()[pattern]; at != patterns.starts()[pattern + 1]; at++) {
        int group = groupOfLayer[patterns.layers()[at]];
        degrees[first + Pairs.row(run.pairs()[k]) * groups + group] += ~counted >> group & 1;
        counted |= 1 << group;
      }
    }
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
    LongStream.Builder steps = LongStream.builder();
    Windows windows = graph.windows();
    readBand(
        graph,
        band,
        window ->
            IntStream.range(windows.firstRow(window), windows.firstRow(window + 1))
                .anyMatch(isOpen),
        (run, baseRow, patterns) -> {
          if (run.layer() == Run.SHARED || layers[run.layer()]) {
            for (int k = run.from(); k != run.to(); k++) {
              int row = baseRow + Pairs.row(run.pairs()[k]);
              if (isOpen.test(row) && holdsAny(patterns, run.codes()[k], layers)) {
                steps.add((long) (run.baseColumn() + Pairs.column(run.pairs()[k])) << 32 | row);
              }
            }
          }
        });
    return steps.build().toArray();
  }

  private static boolean holdsAny(Patterns patterns, int pattern, boolean[] layers) {
    boolean found = false;
    for (int k = patterns.starts()[pattern]; k < patterns.starts()[pattern + 1]; k++) {
      found |= layers[patterns.layers()[k]];
    }
    return found;
  }

  /** Shows a reader the runs of some of a band's windows, and returns it. */
  private static RunReader readBand(
      GraphLayout graph, int band, IntPredicate isWanted, RunReader reader) {
    Windows windows = graph.windows();
    int[] tables = graph.tablesOfBand(band);
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      if (isWanted.test(w)) {
        for (Run run : graph.runs(w)) {
          reader.read(run, windows.baseRow(w), graph.tables().get(tables[run.table()]));
        }
      }
    }
    return reader;
  }

  private static long[] joined(List<long[]> parts) {
    LongBuffer all =
        LongBuffer.allocate(parts.stream().mapToInt(part -> part.length).reduce(0, Math::addExact));
    parts.forEach(all::put);
    return all.array();
  }
}
