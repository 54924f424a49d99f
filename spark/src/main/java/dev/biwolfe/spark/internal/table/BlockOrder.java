package dev.biwolfe.spark.internal.table;

import dev.biwolfe.spark.internal.cluster.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The blocks of a table in the order of their rows. */
final class BlockOrder implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<RowBlock.Head> heads;
  private final Map<Origin, Integer> ranks = new HashMap<>();

  /** Each block's first row, and last the number of rows. */
  private final int[] starts;

  BlockOrder(List<RowBlock.Head> found) {
    heads =
        found.stream().sorted(Comparator.comparing(RowBlock.Head::origin, Origin.ORDER)).toList();
    starts = new int[heads.size() + 1];
    for (int rank = 0; rank < heads.size(); rank++) {
      ranks.put(heads.get(rank).origin(), rank);
      starts[rank + 1] = starts[rank] + heads.get(rank).rows();
    }
  }

  List<RowBlock.Head> heads() {
    return heads;
  }

  int rows() {
    return starts[heads.size()];
  }

  /** Returns a block's rank, if the block is as it was when it was first read. */
  int rankOf(RowBlock block) {
    Integer rank = ranks.get(block.head().origin());
    if (rank == null || !heads.get(rank).equals(block.head())) {
      throw block.head().origin().changed();
    }
    return rank;
  }

  int start(int rank) {
    return starts[rank];
  }

  /** Returns how many of some rising rows come before a block. */
  int before(int rank, int[] rows) {
    int found = Arrays.binarySearch(rows, starts[rank]);
    return found < 0 ? -found - 1 : found;
  }

  /** Returns those of some rising rows that a block has, in its own numbers. */
  int[] within(int rank, int[] rows) {
    return Arrays.stream(rows, before(rank, rows), before(rank + 1, rows))
        .map(row -> row - starts[rank])
        .toArray();
  }
}
