package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.cpu.internal.loops.SparseLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;

/**
 * Adds {@code factor (u_i - u_j) . (x_i - x_j)} to each edge's value. The rows of the higher ends j
 * are read at random, so those ends are taken in tiles whose rows stay in cache.
 */
final class EdgeDots {
  /** The entries of u, and again of x, in a tile. */
  private static final int TILE_ENTRIES = 1 << 19;

  /** The mean number of a node's edges in a tile below which another pass does not pay. */
  private static final int MIN_RUN = 12;

  private final CpuContext context;
  final GraphData graph;
  private final Workers.Task dotting = this::addOfNodes;

  /** Each node's first edge that no tile has taken yet. */
  private final int[] cursors;

  private int tileEnd;
  private double factor;
  private CpuMatrix u;
  private CpuMatrix x;
  private CpuMatrix out;

  EdgeDots(CpuContext context, GraphData graph) {
    this.context = context;
    this.graph = graph;
    cursors = HeapArrays.ints(graph.nodes(), "a graph");
    u = x = out = context.none;
  }

  void add(double factor, CpuMatrix u, CpuMatrix x, CpuMatrix out) {
    this.factor = factor;
    this.u = u;
    this.x = x;
    this.out = out;
    int nodes = graph.nodes();
    int degree = graph.edges() / Math.max(1, nodes);
    int tiles = 1 + (int) Math.min((long) nodes * x.stride() / TILE_ENTRIES, degree / MIN_RUN);
    System.arraycopy(graph.rowStarts(), 0, cursors, 0, nodes);
    for (int tile = 1; tile <= tiles; tile++) {
      tileEnd = (int) ((long) nodes * tile / tiles);
      context.workers.run(dotting, tileEnd, (degree / tiles + 1L) * x.stride());
    }
  }

  private void addOfNodes(Chunk nodes) {
    SparseLoops loops = context.loops.sparse();
    int[] starts = graph.rowStarts();
    int[] neighbors = graph.neighbors();
    for (int node = nodes.from; node < nodes.to; node++) {
      int from = cursors[node];
      int to = from;
      while (to != starts[node + 1] && neighbors[to] < tileEnd) {
        to++;
      }
      cursors[node] = to;
      loops.addEdgeDots(node, neighbors, from, to, factor, u, x, out.data());
    }
  }
}
