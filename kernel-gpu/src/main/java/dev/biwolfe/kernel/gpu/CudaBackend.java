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

  final Context context;
  final Reductions reductions;
  final DenseProducts products;

  // Working memory that all buffers share. No operation needs one of them after it returns.
  final Scratch tailSums;
  final Scratch patternSums;
  final Scratch preconditioners;
  final Scratch solutions;
  final Scratch residuals;
  final Scratch directions;
  final Scratch images;
  final Scratch centreProduct;
  final Scratch joinedModels;
  final Scratch joinedProducts;

  private final String description;
  private final Kernels kernels;
  private final SearchKernels search;
  private final LossKernels losses = new CudaLosses(this);
  private final CgKernels cg;
  private final DenseKernels dense = new CudaDense(this);

  private final BackendOptions options;
  private @Nullable Backend host;

  private CudaBackend(CUdevice device, Context context, BackendOptions options) {
    this.options = options;
    this.context = context;
    description =
        Driver.describe(device)
            + (Library.CUBLAS.isInstalled() ? "" : "; no cuBLAS, so wide tables are slower");
    kernels = new Kernels(context, Driver.capability(device));
    reductions = new Reductions(context, kernels);
    products = new DenseProducts(context, kernels);
    patternSums = new Scratch(context, "the derivatives of the edge weights");
    preconditioners = new Scratch(context, "a preconditioner in single precision");
    solutions = new Scratch(context, "a solution in single precision");
    residuals = new Scratch(context, "a residual in single precision");
    directions = new Scratch(context, "an operand in single precision");
    images = new Scratch(context, "a product in single precision");
    tailSums = new Scratch(context, "the sums of long rows");
    centreProduct = new Scratch(context, "the product of a table's centre");
    joinedModels = new Scratch(context, "a model and its direction");
    joinedProducts = new Scratch(context, "the scores of a table's rows");
    search = new CudaSearch(this);
    cg = new CudaCg(this);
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
    return new CudaMatrix(this, rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return load(GraphLayout.of(data, Blocks.of(this)));
  }

  @Override
  public Graph load(GraphLayout layout) {
    return new CudaGraph(this, layout);
  }

  @Override
  public Table table(TableData data) {
    return data instanceof TableData.Sparse sparse
        ? SparseTable.load(this, sparse)
        : DenseTable.load(this, (TableData.Dense) data);
  }

  @Override
  public Slices slices(int[] rows, int[] firstColumns) {
    return CudaSlices.load(this, rows, firstColumns);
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
    return OptionalLong.of(context.pool.freeBytes());
  }

  @Override
  public void close() {
    try (Backend onHost = host) {
      context.close();
    }
  }

  Launch launch(Kernel kernel) {
    return kernels.begin(kernel);
  }

  /** Returns the operand, if it is an open matrix of this backend. */
  CudaMatrix resident(Matrix operand) {
    if (!(operand instanceof CudaMatrix matrix) || matrix.backend != this) {
      throw new IllegalArgumentException("the matrix belongs to another backend");
    }
    matrix.requireOpen();
    return matrix;
  }

  /** Returns the operand, if it is an open matrix of this backend with this shape. */
  CudaMatrix resident(Matrix operand, int rows, int columns) {
    Operands.requireShape(resident(operand), rows, columns);
    return (CudaMatrix) operand;
  }
}
