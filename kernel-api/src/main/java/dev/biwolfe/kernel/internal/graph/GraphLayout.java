package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted graph as the kernels read it: both directions of each edge, in 6 bytes each.
 *
 * <p>Each of the {@link Windows} has a {@link Run} for each layer, so a layer of share 0 is
 * skipped. An edge holds no weight but the code of a pattern, so a new mean of the layers changes
 * only a table of the patterns' weights. Each band lists the tables of {@link Patterns} that its
 * runs use, some of which other bands use too.
 */
public final class GraphLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** Receives one direction of an edge, and the number of its pattern. */
  @FunctionalInterface
  public interface Visitor {
    void pair(int row, int column, int pattern);
  }

  private final Windows windows;
  private final int edges;
  private final double shift;
  private final long[] layerEdges;
  private final Run[][] runs;
  private final List<Patterns> tables;
  private final int[][] tablesOfBands;
  private final @Nullable GraphData given;

  GraphLayout(LayoutDraft draft, double shift, @Nullable GraphData given) {
    if (!(shift > 0 && Double.isFinite(shift))) {
      throw new IllegalArgumentException("the shift must be positive");
    }
    windows = draft.windows;
    edges = given == null ? draft.edges.edges() : given.edges();
    layerEdges = IntStream.range(0, draft.edges.layers()).mapToLong(draft.edges::edges).toArray();
    runs = draft.runs;
    tables = List.copyOf(draft.tables);
    tablesOfBands = draft.tablesOfBands;
    this.shift = shift;
    this.given = given;
  }

  /** Lays out a graph that a program has built. Its levels take the way of weights, unchanged. */
  public static GraphLayout of(GraphData data, Blocks blocks) {
    MergedEdges merged =
        new MergedEdges(data.nodes(), data.layers(), new EdgeLists.Source(data), blocks);
    return new GraphLayout(new LayoutDraft(merged, entries -> {}, blocks), data.shift(), data);
  }

  /** Returns the graph with each edge once, in the order that values of edges have. */
  public GraphData toData() {
    return given != null ? given : EdgeLists.of(this);
  }

  public Windows windows() {
    return windows;
  }

  public int nodes() {
    return windows.nodes();
  }

  public int layers() {
    return layerEdges.length;
  }

  /** Returns the number of pairs that some layer joins. */
  public int edges() {
    return edges;
  }

  public long edges(int layer) {
    return layerEdges[layer];
  }

  public double shift() {
    return shift;
  }

  /** Returns a window's runs, which the caller must not change. */
  public Run[] runs(int window) {
    return runs[window];
  }

  /** Returns each table once. */
  public List<Patterns> tables() {
    return tables;
  }

  /** Returns the places of a band's tables among all, which the caller must not change. */
  public int[] tablesOfBand(int band) {
    return tablesOfBands[band];
  }

  /** Returns the tables of one band after the other as one, so that no two share a pattern. */
  public Patterns patterns() {
    return Patterns.joined(
        Arrays.stream(tablesOfBands).flatMapToInt(Arrays::stream).mapToObj(tables::get).toList());
  }

  /**
   * Visits both directions of each edge, or only that from its lower end, with the numbers of
   * {@link #patterns}. Bands are visited at once, and no two share a row or a pattern.
   */
  public void forEachPair(boolean upperOnly, Blocks blocks, Visitor visitor) {
    int[][] firstPatterns = new int[windows.bands()][];
    for (int band = 0, first = 0; band < firstPatterns.length; band++) {
      firstPatterns[band] = new int[tablesOfBands[band].length];
      for (int table = 0; table < firstPatterns[band].length; table++) {
        firstPatterns[band][table] = first;
        first += tables.get(tablesOfBands[band][table]).count();
      }
    }
    blocks.each(
        windows.bands(),
        band -> {
          for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
            for (Run run : runs[w]) {
              visit(run, windows.baseRow(w), upperOnly, firstPatterns[band][run.table()], visitor);
            }
          }
          return band;
        });
  }

  private static void visit(
      Run run, int baseRow, boolean upperOnly, int firstPattern, Visitor visitor) {
    for (int k = upperOnly ? run.within() : run.from(); k < run.to(); k++) {
      int row = baseRow + Pairs.row(run.pairs()[k]);
      int column = run.baseColumn() + Pairs.column(run.pairs()[k]);
      if (!upperOnly || row < column) {
        visitor.pair(row, column, firstPattern + run.codes()[k]);
      }
    }
  }
}
