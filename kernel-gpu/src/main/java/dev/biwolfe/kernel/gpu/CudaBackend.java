package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.InsufficientMemoryException;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.Driver;
import dev.biwolfe.kernel.gpu.internal.driver.Library;
import dev.biwolfe.kernel.gpu.internal.graph.CudaGraph;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaCg;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaDense;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaLosses;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaSearch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaSlices;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.table.DenseTable;
import dev.biwolfe.kernel.gpu.internal.table.SparseTable;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Optional;
import java.util.OptionalLong;
import jcuda.CudaException;
import jcuda.driver.CUdevice;
import org.jspecify.annotations.Nullable;

/** A backend on one GPU. */
final class CudaBackend implements Backend {
  static final String NAME = "cuda";

  private final String description;
  final Device device;
  private final SearchKernels search;
  private final LossKernels losses;
  private final CgKernels cg;
  private final DenseKernels dense;

  private final BackendOptions options;
  private @Nullable Backend host;

  private CudaBackend(CUdevice gpu, Context context, BackendOptions options) {
    this.options = options;
    device = new Device(context, Driver.capability(gpu), options.threads());
    description =
        Driver.describe(gpu)
            + (Library.CUBLAS.isInstalled() ? "" : "; no cuBLAS, so wide tables are slower");
    losses = new CudaLosses(device);
    dense = new CudaDense(device);
    search = new CudaSearch(device);
    cg = new CudaCg(device);
  }

  /** Opens a device. The driver must be loaded. */
  static Backend open(BackendOptions options) {
    try {
      return open(Driver.find(options.device()), options);
    } catch (CudaException | InsufficientMemoryException e) {
      throw new BackendUnavailableException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Backend open(CUdevice device, BackendOptions options) {
    Context context = new Context(device);
    try {
      return new CudaBackend(device, context, options);
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public int threads() {
    return options.threads();
  }

  @Override
  public Matrix matrix(int rows, int columns) {
    Operands.requireDimensions(rows, columns);
    return new CudaMatrix(device, rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return load(GraphLayout.of(data, Blocks.of(this)));
  }

  @Override
  public Graph load(GraphLayout layout) {
    return new CudaGraph(device, layout);
  }

  @Override
  public Table table(TableData data) {
    return data instanceof TableData.Sparse sparse
        ? SparseTable.load(device, sparse)
        : DenseTable.load(device, (TableData.Dense) data);
  }

  @Override
  public Slices slices(int[] rows, int[] firstColumns) {
    return CudaSlices.load(device, rows, firstColumns);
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
  public Optional<Backend> host() {
    if (host == null) {
      try {
        host = Backends.fastest(options.withWorkload(0), slower -> {});
      } catch (BackendUnavailableException noneOnTheClassPath) {
        return Optional.empty();
      }
    }
    return Optional.of(host);
  }

  @Override
  public OptionalLong freeBytes() {
    return OptionalLong.of(device.context.pool.freeBytes());
  }

  @Override
  public void close() {
    try (Backend onHost = host) {
      device.context.close();
    }
  }
}
