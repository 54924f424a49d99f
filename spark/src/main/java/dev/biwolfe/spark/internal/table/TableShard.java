package dev.biwolfe.spark.internal.table;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.spark.internal.cluster.Packed;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A block's encoded rows in the layout of the CPU kernels. */
final class TableShard implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a shard has found for its rows, from a first one of the table on. */
  record Piece(int first, Packed numbers) implements Serializable {}

  private record Kernels(Backend backend, Table table) {}

  final int first;
  final TableData data;
  private transient @Nullable Kernels kernels;

  TableShard(int first, TableData data) {
    this.first = first;
    this.data = data;
    // Spark measures a part when it caches it, and should see the layout.
    kernels = kernels();
  }

  synchronized Piece multiply(Packed w, int width) {
    try (Matrix model = matrix(w.toArray(), width);
        Matrix out = kernels().backend().matrix(data.rows(), width)) {
      kernels().table().multiply(model, out);
      return new Piece(first, new Packed(out));
    }
  }

  synchronized Piece multiplyTransposed(Packed r, int width) {
    try (Matrix own = ownRows(r, width);
        Matrix out = kernels().backend().matrix(data.columns(), width)) {
      kernels().table().multiplyTransposed(own, out);
      return new Piece(first, new Packed(out));
    }
  }

  synchronized Piece rowScores(
      double factor, Loss loss, Packed w, Packed u, int width, Packed targets) {
    try (Matrix model = matrix(w.toArray(), width);
        Matrix direction = matrix(u.toArray(), width);
        Matrix own = ownRows(targets, 1);
        Matrix scores = kernels().backend().matrix(data.rows(), 1)) {
      kernels().table().addRowScores(factor, loss, model, direction, own, scores);
      return new Piece(first, new Packed(scores));
    }
  }

  private Matrix ownRows(Packed all, int width) {
    return matrix(all.rows(IntStream.range(first, first + data.rows()).toArray(), width), width);
  }

  private Matrix matrix(double[] values, int width) {
    Matrix matrix = kernels().backend().matrix(values.length / width, width);
    matrix.upload(values);
    return matrix;
  }

  private Kernels kernels() {
    if (kernels == null) {
      Backend backend = SparkBackend.forPart();
      kernels = new Kernels(backend, backend.table(data));
    }
    return kernels;
  }
}
