package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.Scratch;
import dev.biwolfe.kernel.gpu.internal.launch.DenseProducts;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Kernels;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.launch.Reductions;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.kernel.spi.Operands;

/**
 * What all buffers of one backend share: the context, the threads on the host, the kernels and
 * working memory.
 */
public final class Device {
  public final Context context;
  public final Blocks blocks;
  public final Reductions reductions;
  public final DenseProducts products;

  // Working memory that all buffers share. No operation needs one of them after it returns.
  final Scratch tailSums;
  public final Scratch patternSums;
  public final Scratch preconditioners;
  public final Scratch solutions;
  public final Scratch residuals;
  public final Scratch directions;
  public final Scratch images;
  public final Scratch centreProduct;
  public final Scratch joinedModels;
  public final Scratch joinedProducts;

  private final Kernels kernels;

  public Device(Context context, int capability, int threads) {
    blocks = new Blocks(threads);
    this.context = context;
    kernels = new Kernels(context, capability);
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
  }

  public Launch launch(Kernel kernel) {
    return kernels.begin(kernel);
  }

  /** Returns the operand, if it is an open matrix of this backend. */
  public CudaMatrix resident(Matrix operand) {
    if (!(operand instanceof CudaMatrix matrix) || matrix.device != this) {
      throw new IllegalArgumentException("the matrix belongs to another backend");
    }
    matrix.requireOpen();
    return matrix;
  }

  /** Returns the operand, if it is an open matrix of this backend with this shape. */
  public CudaMatrix resident(Matrix operand, int rows, int columns) {
    Operands.requireShape(resident(operand), rows, columns);
    return (CudaMatrix) operand;
  }
}
