package dev.biwolfe.kernel.cpu.internal.backend;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.RowKernels;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.cg.CpuCg;
import dev.biwolfe.kernel.cpu.internal.dense.CpuDense;
import dev.biwolfe.kernel.cpu.internal.graph.CpuGraph;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.loss.CpuLosses;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuRows;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuSlices;
import dev.biwolfe.kernel.cpu.internal.search.CpuSearch;
import dev.biwolfe.kernel.cpu.internal.table.CpuTable;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;

/** A backend on the Java heap and the machine's cores. */
public final class CpuBackend implements Backend {
  private final CpuContext context;
  private final CpuLosses losses;
  private final CpuSearch search;
  private final CpuCg cg;
  private final CpuDense dense;
  private final CpuRows rows;
  private final String name;
  private final int threads;

  public CpuBackend(String name, InnerLoops loops, int threads) {
    this.name = name;
    this.threads = threads;
    context = new CpuContext(loops, threads);
    losses = new CpuLosses(context);
    search = new CpuSearch(context);
    cg = new CpuCg(context);
    dense = new CpuDense(context);
    rows = new CpuRows(context);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return context.loops.description() + ", " + threads + (threads == 1 ? " thread" : " threads");
  }

  @Override
  public Matrix matrix(int rows, int columns) {
    return context.matrix(rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return load(GraphLayout.of(data, Blocks.of(this)));
  }

  @Override
  public Graph load(GraphLayout layout) {
    return new CpuGraph(context, layout);
  }

  @Override
  public Table table(TableData data) {
    return CpuTable.of(context, data);
  }

  @Override
  public Slices slices(int[] rows, int[] firstColumns) {
    return new CpuSlices(context, rows, firstColumns);
  }

  @Override
  public SearchKernels search() {
    return search;
  }

  @Override
  public LossKernels losses() {
    return losses;
  }

  @Override
  public CgKernels cg() {
    return cg;
  }

  @Override
  public DenseKernels dense() {
    return dense;
  }

  @Override
  public RowKernels rows() {
    return rows;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public void close() {
    context.close();
  }
}
