package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.GraphData;
import java.io.Serializable;
import java.util.List;

/**
 * What the layers hold on some edges. A <em>pattern</em> is a list of layers, each with its level
 * as {@link GraphData} defines it.
 *
 * @param starts where each pattern's layers start, and last their number
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy or to compare.
public record Patterns(int[] starts, int[] layers, double[] levels) implements Serializable {
  public static Patterns of(GraphData data) {
    return new Patterns(data.patternStarts(), data.entryLayers(), data.entryLevels());
  }

  /** Returns the patterns of several tables, one table after the other. */
  public static Patterns joined(List<Patterns> tables) {
    int[] starts = new int[tables.stream().mapToInt(Patterns::count).reduce(1, Math::addExact)];
    int size = tables.stream().mapToInt(table -> table.layers.length).reduce(0, Math::addExact);
    Patterns all = new Patterns(starts, new int[size], new double[size]);
    int count = 0;
    for (Patterns table : tables) {
      int first = starts[count];
      System.arraycopy(table.layers, 0, all.layers, first, table.layers.length);
      System.arraycopy(table.levels, 0, all.levels, first, table.levels.length);
      for (int pattern = 1; pattern <= table.count(); pattern++) {
        starts[++count] = first + table.starts[pattern];
      }
    }
    return all;
  }

  public int count() {
    return starts.length - 1;
  }
}
