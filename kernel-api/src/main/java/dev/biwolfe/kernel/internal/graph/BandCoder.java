package dev.biwolfe.kernel.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Weighs the windows of a band, and writes them as {@link Run}s. One thread uses it. */
final class BandCoder {
  /** The arrays that runs lie in. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Room(int[] pairs, char[] codes) {
    Room(int size) {
      this(new int[size], new char[size]);
    }
  }

  /** Layers have codes of their own, as far as so many tables go round. */
  private static final int TABLES = 64;

  private final MergedEdges edges;
  private final Consumer<Entries> weigh;
  private final Slabs<Room> rooms;
  private final Run[][] runs;
  private final Entries entries = new Entries();
  private final PatternTable[] tables;
  private final RowGrouper grouper;

  /** A pair's kind is one more than its run's layer. This counts a window's pairs in each. */
  private final int[] cursors;

  /** The kinds that the window has. */
  private final int[] kinds;

  private int kindCount;

  /** The window's pairs kind by kind, each as its first entry. */
  private int[] order = {};

  BandCoder(MergedEdges edges, Consumer<Entries> weigh, Slabs<Room> rooms, Run[][] runs) {
    this.edges = edges;
    this.weigh = weigh;
    this.rooms = rooms;
    this.runs = runs;
    grouper = new RowGrouper(edges.windows());
    cursors = new int[edges.layers() + 1];
    kinds = new int[cursors.length];
    tables = new PatternTable[Math.min(TABLES, kinds.length)];
    Arrays.setAll(tables, t -> new PatternTable());
  }

  /** Writes the runs of some windows, and returns their patterns, with weights for levels. */
  Patterns code(int firstWindow, int endWindow) {
    for (int w = firstWindow; w < endWindow; w++) {
      edges.unpack(w, entries);
      weigh.accept(entries);
      countKinds();
      orderByKind();
      runs[w] = write(w);
    }
    List<Patterns> taken = Arrays.stream(tables).map(PatternTable::take).toList();
    int[] firstPatterns = new int[tables.length];
    Arrays.setAll(firstPatterns, t -> t == 0 ? 0 : taken.get(t - 1).count());
    PrefixSums.accumulate(firstPatterns);
    for (int w = firstWindow; w < endWindow; w++) {
      Run[] own = runs[w];
      Arrays.setAll(own, r -> own[r].after(firstPatterns[tableOf(own[r].layer())]));
    }
    return Patterns.joined(taken);
  }

  private int tableOf(int layer) {
    return (layer + 1) % tables.length;
  }

  private int kind(int first, int end) {
    return 1 + (end == first + 1 ? entries.layers[first] : Run.SHARED);
  }

  private void countKinds() {
    kindCount = 0;
    for (int k = 0, end; k < entries.size; k = end) {
      end = entries.endOfPair(k);
      int kind = kind(k, end);
      if (cursors[kind]++ == 0) {
        kinds[kindCount++] = kind;
      }
    }
  }

  /** Leaves each kind's cursor at its end. */
  private void orderByKind() {
    Arrays.sort(kinds, 0, kindCount);
    for (int g = 0, start = 0; g < kindCount; g++) {
      int size = cursors[kinds[g]];
      cursors[kinds[g]] = start;
      start += size;
    }
    if (order.length < entries.size) {
      order = new int[entries.rows.length];
    }
    placePairs();
  }

  private void placePairs() {
    for (int k = 0, end; k < entries.size; k = end) {
      end = entries.endOfPair(k);
      order[cursors[kind(k, end)]++] = k;
    }
  }

  private Run[] write(int window) {
    List<Run> written = new ArrayList<>();
    for (int g = 0, from = 0, to; g < kindCount; g++, from = to) {
      to = cursors[kinds[g]];
      cursors[kinds[g]] = 0;
      int single = grouper.group(window, entries, order, from, to);
      write(window, kinds[g] - 1, from, single, /* grouped= */ true, written);
      write(window, kinds[g] - 1, single, to, /* grouped= */ false, written);
    }
    return written.toArray(new Run[0]);
  }

  private void write(int window, int layer, int first, int to, boolean grouped, List<Run> written) {
    Room room = rooms.of(window);
    int start = rooms.start(window);
    PatternTable table = tables[tableOf(layer)];
    for (int from = first, end; from < to; from = end) {
      end = writeRun(room, start, from, to, layer);
      end -= grouped ? (end - from) % Run.GROUP : 0;
      written.add(
          new Run(layer, room.pairs, room.codes, start + from, start + end, table.base, grouped));
      if (end < to) {
        table.rebase();
      }
    }
  }

  /** Writes pairs until the codes run out, and returns where it stopped. */
  private int writeRun(Room room, int start, int from, int to, int layer) {
    PatternTable table = tables[tableOf(layer)];
    Windows windows = edges.windows();
    for (int i = from; i < to; i++) {
      int k = order[i];
      int code = table.code(entries, k, layer == Run.SHARED ? entries.endOfPair(k) : k + 1);
      if (code < 0) {
        return i;
      }
      room.pairs[start + i] = windows.pair(entries.rows[k], entries.columns[k]);
      room.codes[start + i] = (char) code;
    }
    return to;
  }
}
