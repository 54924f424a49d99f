package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A {@link GraphLayout} whose weights have yet to become levels. */
public final class LayoutDraft {

  /**
   * A band sums by pattern, so its patterns must be few beside its entries. It gets at least so
   * many entries for each pattern that one window has.
   */
  private static final int ENTRIES_A_PATTERN = 16;

  final MergedEdges edges;
  final Windows windows;
  final Run[][] runs;
  final List<Patterns> tables = new ArrayList<>();
  final int[][] tablesOfBands;
  private final Blocks blocks;
  private final double[] layerShares;

  /**
   * Lays edges out.
   *
   * @param weigh may replace the weights of some entries, alike in both directions
   */
  public LayoutDraft(MergedEdges edges, Consumer<Entries> weigh, Blocks blocks) {
    if (edges.edges() > GraphData.MAX_EDGES) {
      throw new IllegalArgumentException("a graph has at most a billion edges");
    }
    this.edges = edges;
    this.blocks = blocks;
    Slabs<BandCoder.Room> rooms = new Slabs<>(edges.pairs, blocks, BandCoder.Room::new);
    Windows cut = bands(edges, weigh, rooms);
    Run[][] written = new Run[cut.count()][];
    List<BandCoder> coders =
        blocks.each(
            cut.bands(),
            Entries::new,
            (entries, band) -> {
              BandCoder coder = new BandCoder(edges, rooms);
              for (int w = cut.firstWindow(band); w < cut.firstWindow(band + 1); w++) {
                written[w] = coder.code(w, weigh, entries);
              }
              coder.finish();
              return coder;
            });
    windows = cut;
    runs = written;
    tablesOfBands = collectTables(coders, edges.layers(), tables);
    layerShares = new double[edges.layers()];
    for (BandCoder coder : coders) {
      Arrays.setAll(layerShares, layer -> layerShares[layer] + coder.layerShares[layer]);
    }
  }

  private static Windows bands(
      MergedEdges edges, Consumer<Entries> weigh, Slabs<BandCoder.Room> rooms) {
    Windows windows = edges.windows();
    if (windows.bands() <= 1) {
      return windows;
    }
    BandCoder trial = new BandCoder(edges, rooms);
    trial.code(windows.count() / 2, weigh, new Entries());
    return windows.inBands(2L * edges.edges() / ENTRIES_A_PATTERN / (trial.patterns() + 1));
  }

  /** Lists each table once, and returns the numbers of each band's. */
  private static int[][] collectTables(List<BandCoder> coders, int layers, List<Patterns> all) {
    int[] gridSizes = new int[layers];
    for (BandCoder coder : coders) {
      for (BandCoder.Table table : coder.tables) {
        if (table.gridSize > 0) {
          gridSizes[table.layer] = Math.max(gridSizes[table.layer], table.gridSize);
        }
      }
    }
    int[] gridOfLayer = new int[layers];
    for (int layer = 0; layer < layers; layer++) {
      if (gridSizes[layer] > 0) {
        gridOfLayer[layer] = all.size();
        all.add(WeightGrid.table(layer, gridSizes[layer]));
      }
    }
    int[][] numbers = new int[coders.size()][];
    for (int band = 0; band < numbers.length; band++) {
      numbers[band] = new int[coders.get(band).tables.size()];
      for (BandCoder.Table table : coders.get(band).tables) {
        numbers[band][table.number] = table.gridSize > 0 ? gridOfLayer[table.layer] : all.size();
        if (table.gridSize == 0) {
          all.add(table.own.patterns());
        }
      }
    }
    return numbers;
  }

  /** Returns a layer's part of the mean weight of all layers' edges. */
  public double shareOfMean(int layer) {
    return layerShares[layer];
  }

  /** Returns the mean weight of all layers' edges. */
  public double meanWeight() {
    return IntStream.range(0, layerShares.length).mapToDouble(this::shareOfMean).sum();
  }

  /** Empties the windows beyond so many rows, for a caller that reads only those of a product. */
  public LayoutDraft keepRows(int rows) {
    Arrays.setAll(runs, window -> windows.firstRow(window) < rows ? runs[window] : new Run[0]);
    return this;
  }

  /** Scales each layer's weights, and makes them levels at this shift. It ends the draft. */
  public GraphLayout finish(IntToDoubleFunction scaleOfLayer, double shift) {
    blocks.each(tables.size(), table -> toLevels(tables.get(table), scaleOfLayer, shift));
    return new GraphLayout(this, shift, null);
  }

  private static Patterns toLevels(Patterns own, IntToDoubleFunction scaleOfLayer, double shift) {
    double[] levels = own.levels();
    Arrays.setAll(
        levels, k -> Math.log1p(scaleOfLayer.applyAsDouble(own.layers()[k]) * levels[k] / shift));
    return own;
  }
}
