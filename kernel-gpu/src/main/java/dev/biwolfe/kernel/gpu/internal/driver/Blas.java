package dev.biwolfe.kernel.gpu.internal.driver;

import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_T;

import dev.biwolfe.kernel.Buffer;
import java.util.Optional;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;

/**
 * Products of row-major matrices, through cuBLAS. It reads a row-major matrix as its transpose, so
 * it is asked for the transposed product, with the factors swapped. Its offsets have 32 bits, so a
 * large product is taken in bands of rows.
 */
public final class Blas implements Buffer {
  /** The most entries of any operand in one call. */
  public static final long MOST_ENTRIES = Integer.MAX_VALUE;

  private final Context context;
  private final long mostEntries;
  private final cublasHandle handle = new cublasHandle();
  private final Pointer one = Pointer.to(new double[] {1});
  private final Pointer zero = Pointer.to(new double[] {0});

  private Blas(Context context, long mostEntries) {
    this.context = context;
    this.mostEntries = mostEntries;
  }

  /** Starts cuBLAS, if it is there and finds room on the device. */
  public static Optional<Blas> start(Context context, long mostEntries) {
    if (!Library.CUBLAS.load()) {
      return Optional.empty();
    }
    Blas blas = new Blas(context, mostEntries);
    context.enter();
    if (JCublas2.cublasCreate(blas.handle) != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      return Optional.empty();
    }
    context.own(blas);
    return Optional.of(blas);
  }

  /** Writes {@code a b}, where a is rows x columns and b is columns x width. */
  public void multiply(
      int rows, int columns, int width, DeviceArray a, DeviceArray b, DeviceArray out) {
    context.enter();
    for (int top = 0, band; top < rows; top += band) {
      band = band(rows - top, columns, width);
      Pointer part = from(a, top, columns);
      Pointer to = from(out, top, width);
      check(
          width == 1
              ? JCublas2.cublasDgemv(
                  handle, CUBLAS_OP_T, columns, band, one, part, columns, b, 1, zero, to, 1)
              : JCublas2.cublasDgemm(
                  handle,
                  CUBLAS_OP_N,
                  CUBLAS_OP_N,
                  width,
                  band,
                  columns,
                  one,
                  b,
                  width,
                  part,
                  columns,
                  zero,
                  to,
                  width),
          "multiply matrices");
    }
  }

  /**
   * Writes the product of a's transpose and b, where a is rows x columns, b is rows x width, and
   * there is a row.
   */
  public void multiplyTransposed(
      int rows, int columns, int width, DeviceArray a, DeviceArray b, DeviceArray out) {
    context.enter();
    for (int top = 0, band; top < rows; top += band) {
      band = band(rows - top, columns, width);
      Pointer part = from(a, top, columns);
      Pointer right = from(b, top, width);
      Pointer kept = top == 0 ? zero : one;
      check(
          width == 1
              ? JCublas2.cublasDgemv(
                  handle, CUBLAS_OP_N, columns, band, one, part, columns, right, 1, kept, out, 1)
              : JCublas2.cublasDgemm(
                  handle,
                  CUBLAS_OP_N,
                  CUBLAS_OP_T,
                  width,
                  columns,
                  band,
                  one,
                  right,
                  width,
                  part,
                  columns,
                  kept,
                  out,
                  width),
          "multiply matrices");
    }
  }

  private int band(int rowsLeft, int columns, int width) {
    return (int) Math.min(rowsLeft, mostEntries / Math.max(columns, width));
  }

  private static Pointer from(DeviceArray matrix, long row, int columns) {
    return row == 0 ? matrix : matrix.withByteOffset(Double.BYTES * row * columns);
  }

  private static void check(int status, String action) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw Driver.failure(action, cublasStatus.stringFor(status));
    }
  }

  @Override
  public void close() {
    if (context.disown(this)) {
      context.enter();
      check(JCublas2.cublasDestroy(handle), "stop cuBLAS");
    }
  }
}
