package dev.biwolfe.spark.internal.table;

import dev.biwolfe.distill.internal.encoding.EncodedRows;
import dev.biwolfe.distill.internal.encoding.HeapRows;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.spark.internal.cluster.Parts;
import dev.biwolfe.spark.internal.cluster.Shared;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Some rows of a table, encoded where they lie. */
final class ShardedRows implements EncodedRows {
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Sizes(int first, double[] lengths, int[] entries) implements Serializable {}

  final Parts<TableShard> shards;
  private final SparkFeatures features;
  private final SampleEncoder encoder;

  /** Each row's number among the features. */
  private final int[] sources;

  private final double[] lengths;

  /** Each row's stored entries, or none if the rows are dense. */
  private final int[] entries;

  ShardedRows(SparkFeatures features, SampleEncoder encoder, int[] rows) {
    this.features = features;
    this.encoder = encoder;
    sources = rows;
    Shared<BlockOrder> order = features.order;
    Shared<int[]> wanted = features.blocks.share(rows);
    int columns = features.columns();
    shards =
        new Parts<>(
            features
                .blocks
                .rdd()
                .map(
                    block -> {
                      int rank = order.value().rankOf(block);
                      int[] own = order.value().within(rank, wanted.value());
                      return new TableShard(
                          order.value().before(rank, wanted.value()),
                          encoder.table(block.features().features(columns), own, Blocks.SERIAL));
                    }),
            "encoded rows");
    List<Sizes> sizes =
        shards.each(ShardedRows::sizes).stream()
            .sorted(Comparator.comparingInt(Sizes::first))
            .toList();
    lengths = sizes.stream().flatMapToDouble(own -> Arrays.stream(own.lengths())).toArray();
    entries = sizes.stream().flatMapToInt(own -> Arrays.stream(own.entries())).toArray();
  }

  private static Sizes sizes(TableShard shard) {
    int[] entries =
        shard.data instanceof TableData.Sparse sparse
            ? IntStream.range(0, sparse.rows())
                .map(row -> sparse.rowStarts()[row + 1] - sparse.rowStarts()[row])
                .toArray()
            : new int[0];
    return new Sizes(shard.first, new HeapRows(shard.data).lengths(Blocks.SERIAL), entries);
  }

  int rows() {
    return sources.length;
  }

  /** Returns the number of columns, with that of the intercept. */
  int columns() {
    return features.columns() + 1;
  }

  /** Returns whether so many rows may be copied to the driver. */
  boolean areFew(int count) {
    double encoded = entries.length > 0 ? 0 : (double) Double.BYTES * count * columns();
    return Math.max(encoded, features.bytesOf(count)) <= SparkFeatures.DRIVER_BYTES;
  }

  TableData fetch(int[] rows) {
    return encoder.table(
        features, Arrays.stream(rows).map(row -> sources[row]).toArray(), Blocks.SERIAL);
  }

  @Override
  public Table load(Backend backend) {
    return new SparkTable(this, backend);
  }

  @Override
  public double[] lengths(Blocks blocks) {
    return lengths;
  }

  @Override
  public OptionalLong sparseEntries() {
    return entries.length == 0
        ? OptionalLong.empty()
        : OptionalLong.of(Arrays.stream(entries).asLongStream().sum());
  }

  @Override
  public Optional<TableData.Sparse> sparseCopyIfSmall(int[] rows, long most) {
    return entries.length > 0 && Arrays.stream(rows).mapToLong(row -> entries[row]).sum() < most
        ? Optional.of((TableData.Sparse) fetch(rows))
        : Optional.empty();
  }
}
