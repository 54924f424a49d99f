package dev.biwolfe.kernel.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Weighs the windows of one band, and writes them as {@link Run}s. One thread uses it. */
final class BandCoder {

  /** The arrays that runs lie in. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Room(int[] pairs, char[] codes) {
    Room(int size) {
      this(new int[size], new char[size]);
    }
  }

  /** A table of the band: its own, or else so many codes of a layer's {@link WeightGrid}. */
  static final class Table {
    final PatternTable own = new PatternTable();
    final int number;
    final int layer;
    int gridSize;

    private Table(int number, int layer) {
      this.number = number;
      this.layer = layer;
    }
  }

  /** Layers have codes of their own, as far as so many tables go round. */
  private static final int OWN_TABLES = 64;

  /** A smaller layer would leave most of its grid unused. */
  private static final int FEWEST_ON_GRID = 1 << 12;

  final List<Table> tables = new ArrayList<>();

  /** Each layer's sum of weights, over the number of entries of the graph. */
  final double[] layerShares;

  private final MergedEdges edges;
  private final double entryShare;
  private final Map<Integer, Table> grids = new HashMap<>();
  private final Map<Integer, Table> open = new HashMap<>();
  private final Slabs<Room> rooms;
  private final List<Run> runs = new ArrayList<>();
  private int window;
  private int next;

  BandCoder(MergedEdges edges, Slabs<Room> rooms) {
    this.edges = edges;
    this.rooms = rooms;
    layerShares = new double[edges.layers()];
    entryShare = 0.5 / edges.size();
  }

  /** Returns the number of patterns in all tables. */
  long patterns() {
    return tables.stream().mapToLong(table -> table.gridSize + table.own.count()).sum();
  }

  /** Frees what only the search for codes needs. */
  void finish() {
    tables.forEach(table -> table.own.trim());
  }

  /** Writes a window, with some room for its entries. */
  Run[] code(int window, Consumer<Entries> weigh, Entries entries) {
    this.window = window;
    next = rooms.start(window);
    runs.clear();
    for (Segment segment : edges.segments(window)) {
      edges.unpack(window, segment, entries);
      weigh.accept(entries);
      if (!writeOnGrid(segment, entries)) {
        writeWithOwnTables(segment, entries);
      }
    }
    return runs.toArray(new Run[0]);
  }

  private boolean writeOnGrid(Segment segment, Entries entries) {
    int layer = segment.layer();
    if (layer == Run.SHARED || edges.edges(layer) < FEWEST_ON_GRID) {
      return false;
    }
    Room room = rooms.of(window);
    int size = WeightGrid.code(entries.weights, entries.size, room.codes, next);
    if (size == 0) {
      return false;
    }
    Table table = grids.computeIfAbsent(layer, this::newTable);
    table.gridSize = Math.max(table.gridSize, size);
    layerShares[layer] += entryShare * sum(entries.weights, entries.size);
    edges.copyPairs(window, segment, room.pairs, next);
    endRun(segment, table, next + entries.size);
    return true;
  }

  private static double sum(double[] weights, int count) {
    double sum = 0;
    for (int k = 0; k != count; k++) {
      sum += weights[k];
    }
    return sum;
  }

  private void writeWithOwnTables(Segment segment, Entries entries) {
    int key = Math.floorMod(segment.layer(), OWN_TABLES);
    for (int k = 0; k < entries.size; ) {
      k = writeRun(segment, entries, k, open.computeIfAbsent(key, this::newTable));
      if (k < entries.size) {
        open.remove(key);
      }
    }
  }

  /** Writes pairs until the table is full, and returns the entry at which it stopped. */
  private int writeRun(Segment segment, Entries entries, int from, Table table) {
    Room room = rooms.of(window);
    int at = next;
    int k = from;
    for (; k < entries.size && table.own.count() < Run.CODES; at++) {
      int end = entries.endOfPair(k);
      room.pairs[at] = Pairs.of(entries.rows[k], entries.columns[k]);
      room.codes[at] = table.own.code(entries, k, end);
      for (; k != end; k++) {
        layerShares[entries.layers[k]] += entryShare * entries.weights[k];
      }
    }
    if (at > next) {
      endRun(segment, table, at);
    }
    return k;
  }

  private Table newTable(int layer) {
    Table table = new Table(tables.size(), layer);
    tables.add(table);
    return table;
  }

  private void endRun(Segment segment, Table table, int to) {
    Room room = rooms.of(window);
    int baseColumn = segment.baseColumn();
    int within = firstFrom(edges.windows().firstRow(window) - baseColumn, room.pairs, next, to);
    int beyond =
        firstFrom(edges.windows().firstRow(window + 1) - baseColumn, room.pairs, within, to);
    runs.add(
        new Run(
            segment.layer(),
            segment.stretch(),
            table.number,
            room.pairs,
            room.codes,
            next,
            within,
            beyond,
            to));
    next = to;
  }

  /** Returns the first of some rising pairs that has at least this column. */
  private static int firstFrom(int column, int[] pairs, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Pairs.column(pairs[middle]) < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
