package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendUnavailableException;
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
import dev.biwolfe.kernel.spi.Operands;
import jcuda.CudaException;
import jcuda.driver.CUdevice;

/** A backend on one GPU. */
final class CudaBackend implements Backend {
  static final String NAME = "cuda";

  final Context context;
  final Reductions reductions;
  final Blas blas;

  // Working memory that all buffers share. No operation needs one of them after it returns.
  final Scratch tailSums;
  final Scratch centreProduct;
  final Scratch joinedModels;
  final Scratch joinedProducts;

  private final String description;
  private final Kernels kernels;
  private final SearchKernels search;
  private final LossKernels losses = new CudaLosses(this);
  private final CgKernels cg = new CudaCg(this);
  private final DenseKernels dense = new CudaDense(this);

  private CudaBackend(CUdevice device, Context context) {
    this.context = context;
    description = Driver.describe(device);
    kernels = new Kernels(context, Driver.capability(device));
    reductions = new Reductions(context, kernels);
    blas = new Blas(context);
    tailSums = new Scratch(context, "the sums of long rows");
    centreProduct = new Scratch(context, "the product of a table's centre");
    joinedModels = new Scratch(context, "a model and its direction");
    joinedProducts = new Scratch(context, "the scores of a table's rows");
    search = new CudaSearch(this);
  }

  /** Opens the device with this number. The native libraries must be loaded. */
  static Backend open(int number) {
    try {
      return open(Driver.find(number));
    } catch (CudaException | InsufficientMemoryException e) {
      throw new BackendUnavailableException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Backend open(CUdevice device) {
    Context context = new Context(device);
    try {
      return new CudaBackend(device, context);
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
  public Matrix matrix(int rows, int columns) {
    Operands.requireDimensions(rows, columns);
    return new CudaMatrix(this, rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return new CudaGraph(this, data);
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
  public void close() {
    context.close();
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
