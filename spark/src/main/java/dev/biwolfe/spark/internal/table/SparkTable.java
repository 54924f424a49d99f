package dev.biwolfe.spark.internal.table;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.spark.internal.cluster.Packed;
import java.util.Arrays;
import java.util.List;

/** A table whose products are Spark jobs. A selection of few rows is a table on the driver. */
record SparkTable(ShardedRows encoded, Backend backend) implements Table {
  @Override
  public int rows() {
    return encoded.rows();
  }

  @Override
  public int columns() {
    return encoded.columns();
  }

  @Override
  public void multiply(Matrix w, Matrix out) {
    int width = w.columns();
    out.upload(
        joined(
            encoded.shards.each(new Packed(w), (shard, model) -> shard.multiply(model, width)),
            width));
  }

  @Override
  public void multiplyTransposed(Matrix r, Matrix out) {
    int width = r.columns();
    double[] sums = new double[Math.multiplyExact(columns(), width)];
    for (TableShard.Piece piece :
        encoded.shards.each(new Packed(r), (shard, all) -> shard.multiplyTransposed(all, width))) {
      double[] own = piece.numbers().toArray();
      Arrays.setAll(sums, i -> sums[i] + own[i]);
    }
    out.upload(sums);
  }

  @Override
  public void addRowScores(
      double factor, Loss loss, Matrix w, Matrix u, Matrix targets, Matrix scores) {
    int width = w.columns();
    List<TableShard.Piece> pieces =
        encoded.shards.each(
            List.of(new Packed(w), new Packed(u), new Packed(targets)),
            (shard, given) ->
                shard.rowScores(factor, loss, given.get(0), given.get(1), width, given.get(2)));
    try (Matrix more = backend.vector(joined(pieces, 1))) {
      scores.add(1, more);
    }
  }

  @Override
  public Table select(int[] rows) {
    return encoded.areFew(rows.length)
        ? backend.table(encoded.fetch(rows))
        : new ManyRows(this, rows.clone());
  }

  @Override
  public void close() {
    encoded.shards.close();
  }

  private double[] joined(List<TableShard.Piece> pieces, int width) {
    double[] values = new double[Math.multiplyExact(rows(), width)];
    pieces.forEach(piece -> piece.numbers().spread(values, piece.first(), 1, width));
    return values;
  }
}
