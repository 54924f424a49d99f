package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaBuffer;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.matrix.Segments;
import dev.biwolfe.kernel.internal.graph.CompressedRows;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.spi.Operands;
import org.jspecify.annotations.Nullable;

/**
 * A graph on the device. An entry is a column and a pattern, as on the host, but entries lie row by
 * row, so that a team of threads owns the sums that it writes.
 */
public final class CudaGraph extends CudaBuffer implements Graph {

  /** The patterns of each node's edges, in the order of its {@link #neighbors}. */
  final Groups patternsOfNodes;

  public final CudaPatterns patterns;
  final PatternEdges edgesOfPatterns;
  private final DeviceArray neighbors;
  private final GraphLayout layout;
  private @Nullable EdgeList list;

  public CudaGraph(Device device, GraphLayout layout) {
    super(device, "a graph of " + layout.edges() + " edges");
    this.layout = layout;
    patterns = new CudaPatterns(device, arena, layout.patterns(), layout.layers(), layout.shift());
    edgesOfPatterns = new PatternEdges(device, arena, layout, patterns.count);
    CompressedRows rows = CompressedRows.of(layout, /* upperOnly= */ false, device.blocks);
    neighbors = arena.copyOf(rows.columns());
    patternsOfNodes =
        new Groups(new Segments(device, arena, rows.starts()), arena.copyOf(rows.patterns()));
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
    return new CudaLaplacian(this);
  }

  @Override
  public void addEdgeDots(double factor, Matrix u, Matrix x, Matrix edgeValues) {
    requireOpen();
    CudaMatrix first = device.resident(u, nodes(), u.columns());
    Operands.requireSeparate(edgeValues, u);
    Operands.requireSeparate(edgeValues, x);
    list().addDots(factor, first, first.alike(x), device.resident(edgeValues, edges(), 1));
  }

  /** Begins a kernel that multiplies x by a Laplacian whose patterns have these weights. */
  Launch beginProduct(Kernel kernel, DeviceArray weights, int width, DeviceArray x) {
    Launch launch = patternsOfNodes.segments().begin(kernel, width).with(neighbors);
    return launch.with(patternsOfNodes.members()).with(weights).with(width).with(x);
  }

  /** Only a value for each edge needs the edges as a list, and biwolfe's models keep none. */
  public EdgeList list() {
    if (list == null) {
      list = new EdgeList(device, layout.toData());
    }
    return list;
  }

  @Override
  public void close() {
    super.close();
    if (list != null) {
      list.close();
    }
  }
}
