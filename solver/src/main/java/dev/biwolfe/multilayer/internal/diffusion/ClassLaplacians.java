package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.LayerWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One Laplacian a class. The columns of a class stand together, and are multiplied as a block. */
public final class ClassLaplacians implements Laplacians {
  private final Backend backend;
  private final Graph graph;
  private final int classes;
  private final int folds;
  private final OwnedBuffers buffers;
  private final List<Laplacian> laplacians = new ArrayList<>();
  private final List<Slices> blocks = new ArrayList<>();
  private final Matrix first;
  private final Matrix second;
  private final Matrix degrees;

  public ClassLaplacians(Backend backend, Graph graph, int classes, int folds) {
    this.backend = backend;
    this.graph = graph;
    this.classes = classes;
    this.folds = folds;
    buffers = new OwnedBuffers(backend);
    int[] nodes = IntStream.range(0, graph.nodes()).toArray();
    for (int label = 0; label < classes; label++) {
      laplacians.add(buffers.own(graph.laplacian()));
      blocks.add(buffers.own(backend.slices(nodes, filled(nodes.length, column(0, label)))));
    }
    first = buffers.matrix(nodes.length, folds);
    second = buffers.matrix(nodes.length, folds);
    degrees = buffers.matrix(nodes.length, 1);
  }

  @Override
  public int count() {
    return classes;
  }

  @Override
  public int column(int fold, int label) {
    return label * folds + fold;
  }

  @Override
  public Slices scoresOf(int[] nodes, int[] foldOfEach) {
    return new SpreadScores(nodes, foldOfEach);
  }

  @Override
  public void aggregate(LayerWeights weights) {
    for (int label = 0; label < classes; label++) {
      laplacians.get(label).aggregate(weights.alpha(), weights.beta(label));
    }
  }

  @Override
  public void degrees(Matrix out) {
    out.fill(0);
    for (Laplacian laplacian : laplacians) {
      laplacian.degrees(degrees);
      out.add(1.0 / classes, degrees);
    }
  }

  @Override
  public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
    for (int label = 0; label < classes; label++) {
      blocks.get(label).gather(x, first);
      laplacians.get(label).multiply(shift, scale, first, second, precision);
      blocks.get(label).scatter(second, out);
    }
  }

  @Override
  public Optional<RoughSolver> roughSolver(int columns) {
    return Optional.empty();
  }

  @Override
  public void addEdgeDots(
      double factor, Matrix u, Matrix x, Precision precision, List<DotSums> sums) {
    for (int label = 0; label < classes; label++) {
      blocks.get(label).gather(u, first);
      blocks.get(label).gather(x, second);
      sums.get(label).add(factor, first, second, precision);
    }
  }

  @Override
  public List<DotSums> newSums(OwnedBuffers owner) {
    return laplacians.stream().map(laplacian -> EdgeSums.of(graph, laplacian, owner)).toList();
  }

  @Override
  public void close() {
    buffers.close();
  }

  private static int[] filled(int length, int value) {
    int[] values = new int[length];
    Arrays.fill(values, value);
    return values;
  }

  /** A node's scores in one fold lie in different blocks, so they are copied class by class. */
  private final class SpreadScores implements Slices {
    private final OwnedBuffers parts = new OwnedBuffers(backend);
    private final List<Slices> inLarge = new ArrayList<>();
    private final List<Slices> inCompact = new ArrayList<>();
    private final Matrix column;

    SpreadScores(int[] nodes, int[] foldOfEach) {
      int[] rows = IntStream.range(0, nodes.length).toArray();
      for (int label = 0; label < classes; label++) {
        int block = column(0, label);
        int[] columns = Arrays.stream(foldOfEach).map(fold -> block + fold).toArray();
        inLarge.add(parts.own(backend.slices(nodes, columns)));
        inCompact.add(parts.own(backend.slices(rows, filled(rows.length, label))));
      }
      column = parts.matrix(nodes.length, 1);
    }

    @Override
    public void gather(Matrix large, Matrix compact) {
      for (int label = 0; label < classes; label++) {
        inLarge.get(label).gather(large, column);
        inCompact.get(label).scatter(column, compact);
      }
    }

    @Override
    public void scatter(Matrix compact, Matrix large) {
      for (int label = 0; label < classes; label++) {
        inCompact.get(label).gather(compact, column);
        inLarge.get(label).scatter(column, large);
      }
    }

    @Override
    public void close() {
      parts.close();
    }
  }
}
