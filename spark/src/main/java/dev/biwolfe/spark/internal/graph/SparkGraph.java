package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.spi.Operands;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.spark.internal.cluster.Packed;
import dev.biwolfe.spark.internal.cluster.Parts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A graph whose products are Spark jobs: the state goes to every executor, and each shard returns
 * its own rows.
 */
final class SparkGraph implements Graph {
  /** A smaller state travels in no time, and keeps all its digits. */
  private static final int LARGE_STATE = 1 << 18;

  private final Parts<GraphShard> shards;
  private final ModelEdges size;
  private final Set<Integer> open = new HashSet<>();
  private int made;

  SparkGraph(Parts<GraphShard> shards, ModelEdges size) {
    this.shards = shards;
    this.size = size;
  }

  @Override
  public int nodes() {
    return size.nodes();
  }

  /** Returns the number of edges, or the largest int. */
  @Override
  public int edges() {
    return (int) Math.min(size.edges(), Integer.MAX_VALUE);
  }

  @Override
  public Laplacian laplacian() {
    return new Sharded();
  }

  @Override
  public void addEdgeDots(double factor, Matrix u, Matrix x, Matrix edgeValues) {
    throw noEdgeValues();
  }

  @Override
  public void close() {
    shards.close();
  }

  private static UnsupportedOperationException noEdgeValues() {
    return new UnsupportedOperationException(
        "the driver holds no value for each edge; use dotSums");
  }

  private static void join(List<Packed> byShard, double[] values, Matrix out) {
    for (int shard = 0; shard < byShard.size(); shard++) {
      byShard.get(shard).spread(values, shard, byShard.size(), out.columns());
    }
    out.upload(values);
  }

  private final class Sharded implements Laplacian {
    private final int number = made++;
    private double alpha;
    private List<Double> beta = List.of();

    Sharded() {
      open.add(number);
    }

    /** Takes no job: each shard catches up with its next task. */
    @Override
    public void aggregate(double alpha, double[] beta) {
      Operands.normalizeShares(alpha, beta, new double[size.layers()]);
      this.alpha = alpha;
      this.beta = Arrays.stream(beta).boxed().toList();
    }

    private GraphShard.Mean mean() {
      if (beta.isEmpty()) {
        throw new IllegalStateException("aggregate the layers first");
      }
      return new GraphShard.Mean(number, alpha, beta, Set.copyOf(open));
    }

    @Override
    public void degrees(Matrix out) {
      GraphShard.Mean mean = mean();
      join(shards.each(shard -> shard.degrees(mean)), new double[nodes()], out);
    }

    @Override
    public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
      int columns = x.columns();
      Operands.requireShape(x, nodes(), columns);
      Operands.requireShape(out, nodes(), columns);
      GraphShard.Mean mean = mean();
      double[] values = x.toArray();
      Precision sent = values.length < LARGE_STATE ? Precision.DOUBLE : precision;
      join(
          shards.each(
              new Packed(values, sent),
              (shard, in) -> shard.multiply(mean, shift, scale, in, columns, sent)),
          values,
          out);
    }

    @Override
    public Pullback pullback(Matrix edgeValues) {
      throw noEdgeValues();
    }

    @Override
    public Optional<DotSums> dotSums() {
      return Optional.of(new Sums(this));
    }

    @Override
    public void close() {
      open.remove(number);
    }
  }

  /**
   * Pulls each term back at once, so the Laplacian must not be aggregated between a term and the
   * result.
   */
  private final class Sums implements DotSums {
    private final Sharded laplacian;
    private Laplacian.Pullback total = zero();

    Sums(Sharded laplacian) {
      this.laplacian = laplacian;
    }

    @Override
    public void add(double factor, Matrix u, Matrix x) {
      add(factor, u, x, Precision.DOUBLE);
    }

    @Override
    public void add(double factor, Matrix u, Matrix x, Precision precision) {
      GraphShard.Mean mean = laplacian.mean();
      int columns = u.columns();
      for (GraphShard.Slopes part :
          shards.each(
              List.of(new Packed(u), new Packed(x)),
              (shard, both) ->
                  shard.pullback(mean, factor, both.get(0), both.get(1), columns, precision))) {
        double[] beta = total.beta();
        Arrays.setAll(beta, layer -> beta[layer] + part.beta()[layer]);
        total =
            new Laplacian.Pullback(
                total.value() + part.value(), total.alpha() + part.alpha(), beta);
      }
    }

    @Override
    public Laplacian.Pullback pullback() {
      Laplacian.Pullback result = total;
      total = zero();
      return result;
    }

    private Laplacian.Pullback zero() {
      return new Laplacian.Pullback(0, 0, new double[size.layers()]);
    }
  }
}
