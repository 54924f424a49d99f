package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted graph as the kernels read it: both directions of each edge, in 6 bytes each.
 *
 * <p>Each of the {@link Windows} has a {@link Run} for each layer, so a layer of share 0 is
 * skipped. An edge holds no weight but the code of a pattern, so a new mean of the layers changes
 * only a table of the patterns' weights. Each band has {@link Patterns} of its own, so no two
 * threads write to one table.
 */
public final class GraphLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** Receives one direction of an edge, and the number of its pattern within the band. */
  @FunctionalInterface
  public interface Visitor {
    void pair(int row, int column, int pattern);
  }

  /** A graph whose weights have yet to become levels. */
  public static final class Draft {
    /**
     * Each band has patterns of its own, which must be few beside its entries to stay in cache. It
     * gets at least so many entries for each pattern that one window has.
     */
    private static final int ENTRIES_A_PATTERN = 16;

    private final MergedEdges edges;
    private final Windows windows;
    private final Blocks blocks;
    private final Run[][] runs;
    private final List<Patterns> patterns;

    /**
     * Lays edges out.
     *
     * @param weigh may replace the weights of a window's entries, alike in both directions
     */
    public Draft(MergedEdges edges, Consumer<Entries> weigh, Blocks blocks) {
      if (edges.edges() > GraphData.MAX_EDGES) {
        throw new IllegalArgumentException("a graph has at most a billion edges");
      }
      this.edges = edges;
      this.blocks = blocks;
      Run[][] written = new Run[edges.windows().count()][];
      Slabs<BandCoder.Room> rooms = new Slabs<>(edges.pairs, blocks, BandCoder.Room::new);
      Supplier<BandCoder> coders = () -> new BandCoder(edges, weigh, rooms, written);
      Windows cut = edges.windows();
      if (cut.bands() > 1) {
        int seen = coders.get().code(cut.count() / 2, cut.count() / 2 + 1).count();
        cut = cut.inBands(2L * edges.edges() / ENTRIES_A_PATTERN / (seen + 1));
      }
      windows = cut;
      patterns =
          blocks.each(
              windows.bands(),
              coders,
              (coder, band) ->
                  coder.code(windows.firstWindow(band), windows.firstWindow(band + 1)));
      runs = written;
    }

    /** Returns the sum of each layer's weights times a factor, which can keep it in range. */
    public double[] layerSums(double factor) {
      List<double[]> byBand = blocks.each(patterns.size(), band -> sumBand(band, factor));
      return IntStream.range(0, edges.layers())
          .mapToDouble(layer -> byBand.stream().mapToDouble(sums -> sums[layer]).sum())
          .toArray();
    }

    private double[] sumBand(int band, double factor) {
      Patterns own = patterns.get(band);
      int[] uses = new int[own.count()];
      for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
        for (Run run : runs[w]) {
          countUses(run, uses);
        }
      }
      double[] sums = new double[edges.layers()];
      for (int pattern = 0; pattern < uses.length; pattern++) {
        for (int k = own.starts()[pattern]; k < own.starts()[pattern + 1]; k++) {
          sums[own.layers()[k]] += factor / 2 * uses[pattern] * own.levels()[k];
        }
      }
      return sums;
    }

    private static void countUses(Run run, int[] uses) {
      for (int k = run.from(); k < run.to(); k++) {
        uses[run.base() + run.codes()[k]]++;
      }
    }

    /** Scales each layer's weights, and makes them levels at this shift. It ends the draft. */
    public GraphLayout finish(IntToDoubleFunction scaleOfLayer, double shift) {
      blocks.each(patterns.size(), band -> toLevels(patterns.get(band), scaleOfLayer, shift));
      return new GraphLayout(this, shift, null);
    }

    private static Patterns toLevels(Patterns own, IntToDoubleFunction scaleOfLayer, double shift) {
      double[] levels = own.levels();
      Arrays.setAll(
          levels, k -> Math.log1p(scaleOfLayer.applyAsDouble(own.layers()[k]) * levels[k] / shift));
      return own;
    }
  }

  private final Windows windows;
  private final int edges;
  private final double shift;
  private final long[] layerEdges;
  private final Run[][] runs;
  private final List<Patterns> patterns;
  private final @Nullable GraphData given;

  private GraphLayout(Draft draft, double shift, @Nullable GraphData given) {
    if (!(shift > 0 && Double.isFinite(shift))) {
      throw new IllegalArgumentException("the shift must be positive");
    }
    windows = draft.windows;
    edges = given == null ? draft.edges.edges() : given.edges();
    layerEdges = IntStream.range(0, draft.edges.layers()).mapToLong(draft.edges::edges).toArray();
    runs = draft.runs;
    patterns = List.copyOf(draft.patterns);
    this.shift = shift;
    this.given = given;
  }

  /** Lays out a graph that a program has built. Its levels take the way of weights, unchanged. */
  public static GraphLayout of(GraphData data, Blocks blocks) {
    MergedEdges merged =
        new MergedEdges(data.nodes(), data.layers(), new EdgeLists.Source(data), blocks);
    return new GraphLayout(new Draft(merged, entries -> {}, blocks), data.shift(), data);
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

  /** Returns each band's patterns. */
  public List<Patterns> patterns() {
    return patterns;
  }

  /**
   * Visits both directions of each edge, or only that from its lower end. Patterns are numbered as
   * in {@link Patterns#joined}. Bands are visited at once, and no two share a row or a pattern.
   */
  public void forEachPair(boolean upperOnly, Blocks blocks, Visitor visitor) {
    blocks.each(
        windows.bands(),
        band -> {
          int first = patterns.subList(0, band).stream().mapToInt(Patterns::count).sum();
          forEachPairOfBand(
              band,
              (row, column, pattern) -> {
                if (!upperOnly || row < column) {
                  visitor.pair(row, column, first + pattern);
                }
              });
          return band;
        });
  }

  /** Visits a window's pairs, run by run. */
  public void forEachPair(int window, Visitor visitor) {
    for (Run run : runs[window]) {
      visit(run, windows.baseRow(window), visitor);
    }
  }

  /** Visits the runs of a window that may hold some of these layers. */
  public void forEachPair(int window, boolean[] layers, Visitor visitor) {
    for (Run run : runs[window]) {
      if (run.layer() == Run.SHARED || layers[run.layer()]) {
        visit(run, windows.baseRow(window), visitor);
      }
    }
  }

  public void forEachPairOfBand(int band, Visitor visitor) {
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      forEachPair(w, visitor);
    }
  }

  private void visit(Run run, int baseRow, Visitor visitor) {
    int rowBits = windows.rowBits();
    int rowMask = windows.rowMask();
    for (int k = run.from(); k < run.to(); k++) {
      int pair = run.pairs()[k];
      visitor.pair(baseRow + (pair & rowMask), pair >>> rowBits, run.base() + run.codes()[k]);
    }
  }
}
