package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.multilayer.internal.diffusion.EdgeSums;
import dev.biwolfe.spark.internal.cluster.Packed;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shard in the layout of the CPU kernels. It holds the rows of its own nodes, and answers for
 * those. Each task says all that its answer depends on, so a shard that Spark has made again
 * answers as the lost one would.
 */
final class GraphShard implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A Laplacian at its latest aggregation.
   *
   * @param open the Laplacians that the driver still has
   */
  record Mean(int laplacian, double alpha, List<Double> beta, Set<Integer> open)
      implements Serializable {}

  /** A pullback in the form that travels. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Slopes(double value, double alpha, double[] beta) implements Serializable {}

  private record Aggregated(Laplacian laplacian, Mean mean) {}

  private record Kernels(Backend backend, Graph graph, Map<Integer, Aggregated> laplacians) {}

  final ShardNodes nodes;
  final GraphLayout layout;
  private transient @Nullable Kernels kernels;

  GraphShard(ShardNodes nodes, GraphLayout layout) {
    this.nodes = nodes;
    this.layout = layout;
    // Spark measures a part when it caches it, and should see the layout.
    kernels = kernels();
  }

  synchronized Packed degrees(Mean mean) {
    try (Matrix degrees = kernels().backend().matrix(nodes.count(), 1)) {
      laplacian(mean).degrees(degrees);
      return owned(degrees, Precision.DOUBLE);
    }
  }

  synchronized Packed multiply(
      Mean mean, double shift, double scale, Packed x, int columns, Precision precision) {
    try (Matrix in = matrix(x.rows(nodes.inWhole(), columns), columns);
        Matrix out = kernels().backend().matrix(nodes.count(), columns)) {
      laplacian(mean).multiply(shift, scale, in, out, precision);
      return owned(out, precision);
    }
  }

  /**
   * The sums are linear in u. With u at 0 outside the owned nodes, those of all shards add up to
   * the whole.
   */
  synchronized Slopes pullback(
      Mean mean, double factor, Packed u, Packed x, int columns, Precision precision) {
    double[] masked = u.rows(nodes.inWhole(), columns);
    Arrays.fill(masked, nodes.owned() * columns, masked.length, 0);
    try (OwnedBuffers buffers = new OwnedBuffers(kernels().backend())) {
      DotSums sums = EdgeSums.of(kernels().graph(), laplacian(mean), buffers);
      sums.add(
          factor,
          buffers.own(matrix(masked, columns)),
          buffers.own(matrix(x.rows(nodes.inWhole(), columns), columns)),
          precision);
      Laplacian.Pullback pullback = sums.pullback();
      return new Slopes(pullback.value(), pullback.alpha(), pullback.beta());
    }
  }

  private Matrix matrix(double[] values, int columns) {
    Matrix matrix = kernels().backend().matrix(nodes.count(), columns);
    matrix.upload(values);
    return matrix;
  }

  private Packed owned(Matrix matrix, Precision precision) {
    int[] owned = IntStream.range(0, nodes.owned()).toArray();
    Backend backend = kernels().backend();
    try (Slices rows = backend.slices(owned, new int[owned.length]);
        Matrix compact = backend.matrix(owned.length, matrix.columns())) {
      rows.gather(matrix, compact);
      return new Packed(compact.toArray(), precision);
    }
  }

  private Laplacian laplacian(Mean mean) {
    Map<Integer, Aggregated> known = kernels().laplacians();
    for (int number : List.copyOf(known.keySet())) {
      if (!mean.open().contains(number)) {
        Objects.requireNonNull(known.remove(number)).laplacian().close();
      }
    }
    Aggregated last = known.remove(mean.laplacian());
    Laplacian laplacian = last == null ? kernels().graph().laplacian() : last.laplacian();
    if (last == null
        || last.mean().alpha() != mean.alpha()
        || !last.mean().beta().equals(mean.beta())) {
      laplacian.aggregate(mean.alpha(), mean.beta().stream().mapToDouble(share -> share).toArray());
    }
    known.put(mean.laplacian(), new Aggregated(laplacian, mean));
    return laplacian;
  }

  private Kernels kernels() {
    if (kernels == null) {
      Backend backend = SparkBackend.forPart();
      kernels = new Kernels(backend, backend.load(layout), new HashMap<>());
    }
    return kernels;
  }
}
