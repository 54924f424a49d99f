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

  private final MergedEdges edges;
  private final Consumer<Entries> weigh;
  private final Slabs<Room> rooms;
  private final Run[][] runs;
  private final Entries entries = new Entries();
  private final PatternTable table = new PatternTable();

  /** A pair's group is one more than its run's layer. This counts a window's pairs in each. */
  private final int[] cursors;

  /** The groups that the window has. */
  private final int[] groups;

  private int groupCount;

  /** The window's pairs group by group, each as its first entry. */
  private int[] order = {};

  BandCoder(MergedEdges edges, Consumer<Entries> weigh, Slabs<Room> rooms, Run[][] runs) {
    this.edges = edges;
    this.weigh = weigh;
    this.rooms = rooms;
    this.runs = runs;
    cursors = new int[edges.layers() + 1];
    groups = new int[cursors.length];
  }

  /** Writes the runs of a band's windows, and returns its patterns, with weights for levels. */
  Patterns code(int band) {
    Windows windows = edges.windows();
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      edges.unpack(w, entries);
      weigh.accept(entries);
      countGroups();
      orderByGroup();
      runs[w] = write(rooms.of(w), rooms.start(w));
    }
    return table.take();
  }

  private int group(int first, int end) {
    return 1 + (end == first + 1 ? entries.layers[first] : Run.SHARED);
  }

  private void countGroups() {
    groupCount = 0;
    for (int k = 0, end; k < entries.size; k = end) {
      end = entries.endOfPair(k);
      int group = group(k, end);
      if (cursors[group]++ == 0) {
        groups[groupCount++] = group;
      }
    }
  }

  /** Leaves each group's cursor at its end. */
  private void orderByGroup() {
    Arrays.sort(groups, 0, groupCount);
    for (int g = 0, start = 0; g < groupCount; g++) {
      int size = cursors[groups[g]];
      cursors[groups[g]] = start;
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
      order[cursors[group(k, end)]++] = k;
    }
  }

  private Run[] write(Room room, int start) {
    List<Run> written = new ArrayList<>();
    int from = 0;
    for (int g = 0; g < groupCount; g++) {
      int layer = groups[g] - 1;
      int to = cursors[groups[g]];
      cursors[groups[g]] = 0;
      while (from < to) {
        int end = writeRun(room, start, from, to, layer == Run.SHARED);
        written.add(new Run(layer, room.pairs, room.codes, start + from, start + end, table.base));
        if (end < to) {
          table.rebase();
        }
        from = end;
      }
    }
    return written.toArray(new Run[0]);
  }

  /** Writes pairs until the codes run out, and returns where it stopped. */
  private int writeRun(Room room, int start, int from, int to, boolean shared) {
    Windows windows = edges.windows();
    for (int i = from; i < to; i++) {
      int k = order[i];
      int code = table.code(entries, k, shared ? entries.endOfPair(k) : k + 1);
      if (code < 0) {
        return i;
      }
      room.pairs[start + i] = windows.pair(entries.rows[k], entries.columns[k]);
      room.codes[start + i] = (char) code;
    }
    return to;
  }
}
