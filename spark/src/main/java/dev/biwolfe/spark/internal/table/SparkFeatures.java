package dev.biwolfe.spark.internal.table;

import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.internal.encoding.EncodedRows;
import dev.biwolfe.distill.internal.encoding.RemoteFeatures;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.spark.internal.cluster.Parts;
import dev.biwolfe.spark.internal.cluster.Shared;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Features in blocks on the executors. The driver keeps the rows that it has asked for lately. */
final class SparkFeatures implements RemoteFeatures, AutoCloseable {
  /** What the driver spends on rows that it keeps, and on any one selection. */
  static final long DRIVER_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 1 << 28);

  private static final int BYTES_A_ROW = 150;
  private static final int BYTES_AN_ENTRY = Integer.BYTES + Double.BYTES;

  private record Ranked<R>(int rank, R result) implements Serializable {}

  /** Work on one block. */
  @FunctionalInterface
  interface BlockTask<R> extends Serializable {
    R apply(RowBlock block, BlockOrder order, int rank);
  }

  final Parts<RowBlock> blocks;
  final Shared<BlockOrder> order;
  private final int columns;
  private final long storedEntries;
  private final boolean dense;
  private final Map<Integer, RowBuffer.Rows> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long recentBytes;

  SparkFeatures(Parts<RowBlock> blocks, BlockOrder order, int columns, boolean dense) {
    this.blocks = blocks;
    this.order = blocks.share(order);
    this.columns = columns;
    this.dense = dense;
    storedEntries = order.heads().stream().mapToLong(RowBlock.Head::entries).sum();
  }

  @Override
  public int rows() {
    return order.value().rows();
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public long entryCount() {
    return dense ? (long) rows() * columns : storedEntries;
  }

  @Override
  public int copyEntries(int row, int[] columns, double[] values) {
    return fetch(new int[] {row}).copyEntries(0, columns, values);
  }

  @Override
  public void copyRow(int row, double[] values) {
    fetch(new int[] {row}).copyRow(0, values);
  }

  /** Returns a task's results in the order of the rows. */
  <R> List<R> onEachBlock(BlockTask<R> task) {
    Shared<BlockOrder> shared = order;
    List<Ranked<R>> results =
        blocks.each(
            block -> {
              int rank = shared.value().rankOf(block);
              return new Ranked<>(rank, task.apply(block, shared.value(), rank));
            });
    return results.stream()
        .sorted(Comparator.comparingInt(Ranked::rank))
        .map(Ranked::result)
        .toList();
  }

  @Override
  public <R extends Serializable> List<R> onEachPart(Task<R> task) {
    int width = columns;
    return onEachBlock((block, all, rank) -> task.apply(block.features().features(width)));
  }

  /** Returns what so many rows would take on the driver. */
  double bytesOf(int count) {
    return count * (BYTES_A_ROW + BYTES_AN_ENTRY * (double) entryCount() / rows());
  }

  @Override
  public Features fetch(int[] rows) {
    // They are held as they were read, and encoded.
    SparkBackend.requireRoom(
        2 * bytesOf(rows.length),
        MessageText.count(rows.length, "row") + " to validate or compare on");
    int[] absent =
        Arrays.stream(rows).filter(row -> !recent.containsKey(row)).sorted().distinct().toArray();
    // A job's result is copied several times on its way.
    int batch = (int) Math.max(1, DRIVER_BYTES / (2 * bytesOf(1)));
    for (int from = 0; from < absent.length; from += batch) {
      receive(Arrays.copyOfRange(absent, from, Math.min(absent.length, from + batch)));
    }
    List<RowBuffer.Rows> held =
        Arrays.stream(rows).mapToObj(row -> Objects.requireNonNull(recent.get(row))).toList();
    for (var oldest = recent.values().iterator(); recentBytes > DRIVER_BYTES; oldest.remove()) {
      recentBytes -= bytesOf(oldest.next());
    }
    return new FetchedRows(held, columns);
  }

  private void receive(int[] rows) {
    List<RowBuffer.Rows> pieces =
        onEachBlock(
            (block, all, rank) -> {
              RowBuffer piece = new RowBuffer();
              Arrays.stream(all.within(rank, rows))
                  .forEach(row -> piece.addRow(block.features(), row));
              return piece.build();
            });
    int done = 0;
    for (RowBuffer.Rows piece : pieces) {
      for (int i = 0; i < piece.count(); i++) {
        RowBuffer.Rows row = piece.row(i);
        recent.put(rows[done++], row);
        recentBytes += bytesOf(row);
      }
    }
  }

  private static long bytesOf(RowBuffer.Rows row) {
    return BYTES_A_ROW + (long) BYTES_AN_ENTRY * row.values().length;
  }

  @Override
  public EncodedRows encode(SampleEncoder encoder, int[] rows) {
    return new ShardedRows(this, encoder, rows);
  }

  @Override
  public void close() {
    blocks.close();
  }
}
