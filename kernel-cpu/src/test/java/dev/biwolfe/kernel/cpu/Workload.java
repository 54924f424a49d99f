package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A chain through the kernels of an inner solve, on data that spans several chunks. */
public final class Workload {
  private static final int ROWS = 9000;
  private static final int FEATURES = 37;
  private static final double[] SHARES = {0.3, 0.7};

  private final SplittableRandom random = new SplittableRandom(7);
  private final Backend backend;
  private final Graph graph;
  private final Laplacian laplacian;
  private final Table table;
  private final Matrix w;
  private final Matrix gradient;
  private final Matrix x;
  private final Matrix y;
  private final Matrix z;
  private final Matrix r;
  private final Matrix square;
  private final Matrix weights;
  private final Matrix targets;
  private final Matrix scores;
  private final Matrix edgeValues;
  private final double[] sums = new double[2];

  Workload(Backend backend, int columns) {
    this.backend = backend;
    graph = backend.graph(graph(ROWS, 4));
    laplacian = graph.laplacian();
    table =
        backend.table(
            new TableData.Dense(ROWS, FEATURES, random.doubles(ROWS * FEATURES).toArray()));
    w = random(FEATURES, columns);
    gradient = random(FEATURES, columns);
    x = random(ROWS, columns);
    y = random(ROWS, columns);
    z = random(ROWS, columns);
    r = random(ROWS, columns);
    square = random(columns, columns);
    weights = random(ROWS, 1);
    targets = backend.vector(random.ints(ROWS, 0, columns).asDoubleStream().toArray());
    scores = backend.matrix(ROWS, 1);
    edgeValues = backend.matrix(graph.edges(), 1);
  }

  /** Runs the chain, and returns a number that every kernel in it has a part in. */
  double run() {
    laplacian.aggregate(1.3, SHARES);
    table.multiply(w, x);
    double loss = backend.losses().evaluate(Loss.CROSS_ENTROPY, x, targets, weights, y);
    laplacian.multiply(2, 0.5, y, z, Precision.DOUBLE);
    graph.addEdgeDots(1, y, z, edgeValues);
    backend.cg().advance(0.1, y, z, weights, x, r, sums);
    backend.cg().redirect(0.5, weights, r, y);
    backend.losses().softmax(x, x);
    backend.losses().softmaxCurvature(x, weights, y);
    y.add(0.5, z);
    backend.dense().logSumExp(y, scores);
    backend.dense().log1p(x);
    backend.dense().expm1(x);
    backend.dense().multiplyTransposed(x, y, square);
    backend.dense().multiply(x, square, z);
    y.add(1e-6, z);
    table.multiplyTransposed(y, gradient);
    table.addRowScores(1, Loss.CROSS_ENTROPY, w, gradient, targets, scores);
    int lowest = backend.search().argmin(scores, 0, ROWS);
    return loss + sums[0] + sums[1] + scores.dot(weights) + edgeValues.dot(edgeValues) + lowest;
  }

  /** Returns the matrices and the pullback that the last run left. */
  double[][] results() {
    Laplacian.Pullback pullback = laplacian.pullback(edgeValues);
    return new double[][] {
      gradient.toArray(),
      scores.toArray(),
      pullback.beta(),
      {pullback.value(), pullback.alpha()},
      sums.clone()
    };
  }

  private Matrix random(int rows, int columns) {
    Matrix matrix = backend.matrix(rows, columns);
    matrix.upload(random.doubles((long) rows * columns).toArray());
    return matrix;
  }

  /** Returns two layers in which each node has up to this many random higher neighbors. */
  public static GraphData graph(int nodes, int degree) {
    SplittableRandom random = new SplittableRandom(3);
    int patterns = 5000;
    int[] starts = new int[nodes + 1];
    int[] neighbors = new int[nodes * degree];
    for (int node = 0; node < nodes; node++) {
      int edge = starts[node];
      int reach = 2 * (nodes - node) / degree + 1;
      for (int next = node; edge < starts[node] + degree; ) {
        next += 1 + random.nextInt(reach);
        if (next >= nodes) {
          break;
        }
        neighbors[edge++] = next;
      }
      starts[node + 1] = edge;
    }
    return new GraphData(
        2,
        0.1,
        starts,
        Arrays.copyOf(neighbors, starts[nodes]),
        random.ints(starts[nodes], 0, patterns).toArray(),
        IntStream.rangeClosed(0, patterns).toArray(),
        random.ints(patterns, 0, 2).toArray(),
        random.doubles(patterns, 1, 3).toArray());
  }
}
