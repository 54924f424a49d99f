package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.spi.Operands;
import org.jspecify.annotations.Nullable;

/** A graph whose kernels read its layout where it lies. */
public final class CpuGraph extends CpuBuffer implements Graph {
  /** The work of a product from which single precision repays the time to compile its loops. */
  private static final long LARGE = 1 << 21;

  final GraphLayout layout;
  final FloatPanels floats;
  private @Nullable EdgeDots dots;

  public CpuGraph(CpuContext context, GraphLayout layout) {
    super(context);
    this.layout = layout;
    floats = new FloatPanels(layout.nodes());
  }

  @Override
  public int nodes() {
    return layout.nodes();
  }

  @Override
  public int edges() {
    return layout.edges();
  }

  @Override
  public Laplacian laplacian() {
    requireOpen();
    return new CpuLaplacian(context, this);
  }

  @Override
  public void addEdgeDots(double factor, Matrix u, Matrix x, Matrix edgeValues) {
    requireOpen();
    CpuMatrix left = context.own(u, nodes(), u.columns());
    CpuMatrix right = context.ownLike(x, u);
    CpuMatrix out = context.own(edgeValues, edges(), 1);
    Operands.requireSeparate(edgeValues, u);
    Operands.requireSeparate(edgeValues, x);
    edgeDots().add(factor, left, right, out);
  }

  /** Only a value for each edge needs the edges as a list, and biwolfe's models keep none. */
  EdgeDots edgeDots() {
    if (dots == null) {
      dots = new EdgeDots(context, layout.toData());
    }
    return dots;
  }

  boolean gainsFromSingle(int columns) {
    return context.loops.runs().gainsFromSingle(columns)
        && (edges() + 4L * nodes()) * context.strideOf(columns) >= LARGE;
  }
}
