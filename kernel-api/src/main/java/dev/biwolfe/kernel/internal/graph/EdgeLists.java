package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;

/** The ways between {@link GraphData} and a layout. */
final class EdgeLists {
  private EdgeLists() {}

  /** Lists a graph's levels as weights. A part is a range of rows. */
  record Source(GraphData data) implements EdgeSource {
    private static final int EDGES_A_PART = 1 << 16;

    @Override
    public int parts() {
      return 1 + data.edges() / EDGES_A_PART;
    }

    @Override
    public void list(int part, Sink sink) {
      long nodes = data.nodes();
      for (int row = (int) (nodes * part / parts()); row < nodes * (part + 1) / parts(); row++) {
        for (int edge = data.rowStarts()[row]; edge < data.rowStarts()[row + 1]; edge++) {
          int pattern = data.patterns()[edge];
          for (int k = data.patternStarts()[pattern]; k < data.patternStarts()[pattern + 1]; k++) {
            sink.add(data.entryLayers()[k], row, data.neighbors()[edge], data.entryLevels()[k]);
          }
        }
      }
    }
  }

  static GraphData of(GraphLayout layout) {
    CompressedRows upper = CompressedRows.of(layout, /* upperOnly= */ true, Blocks.SERIAL);
    int[] starts = upper.starts();
    for (int row = 0; row < layout.nodes(); row++) {
      sortRow(upper, starts[row], starts[row + 1]);
    }
    Patterns all = layout.patterns();
    return new GraphData(
        layout.layers(),
        layout.shift(),
        starts,
        upper.columns(),
        upper.patterns(),
        all.starts(),
        all.layers(),
        all.levels());
  }

  private static void sortRow(CompressedRows rows, int from, int to) {
    long[] keys = new long[to - from];
    Arrays.setAll(keys, k -> (long) rows.columns()[from + k] << 32 | rows.patterns()[from + k]);
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      rows.columns()[from + k] = (int) (keys[k] >>> 32);
      rows.patterns()[from + k] = (int) keys[k];
    }
  }
}
