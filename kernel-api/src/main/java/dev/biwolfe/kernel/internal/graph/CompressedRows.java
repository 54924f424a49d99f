package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;

/**
 * A layout's pairs row by row, and within a row run by run.
 *
 * @param starts where each row's pairs start, and last their number
 * @param patterns numbered as in {@link GraphLayout#patterns}
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy or to compare.
public record CompressedRows(int[] starts, int[] columns, int[] patterns) {
  /** Returns both directions of each edge, or only that from its lower end. */
  public static CompressedRows of(GraphLayout layout, boolean upperOnly, Blocks blocks) {
    int[] starts = new int[layout.nodes() + 1];
    layout.forEachPair(upperOnly, blocks, (row, column, pattern) -> starts[row + 1]++);
    PrefixSums.accumulate(starts);
    int[] columns = new int[starts[layout.nodes()]];
    int[] patterns = new int[columns.length];
    int[] cursors = starts.clone();
    layout.forEachPair(
        upperOnly,
        blocks,
        (row, column, pattern) -> {
          columns[cursors[row]] = column;
          patterns[cursors[row]++] = pattern;
        });
    return new CompressedRows(starts, columns, patterns);
  }
}
