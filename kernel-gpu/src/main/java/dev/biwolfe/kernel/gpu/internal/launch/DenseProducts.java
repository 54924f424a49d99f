package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.gpu.internal.driver.Blas;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.driver.Scratch;
import java.util.Optional;

/**
 * Products of dense, row-major matrices. cuBLAS takes those of large, wide ones, and is loaded for
 * the first of them. The others wait for memory or for their launch, and run on the kernels of
 * {@code tiles.cu}, as all do without cuBLAS.
 */
public final class DenseProducts {
  private static final int WIDE = 64;
  private static final long LARGE = 1 << 16;

  /**
   * A transposed product is cut into bands of so many rows or more, until it has so many threads.
   */
  private static final int LEAST_BAND = 64;

  private static final long ENOUGH_THREADS = 1 << 17;

  private final Context context;
  private final Kernels kernels;
  private final Scratch bandSums;
  private Optional<Blas> blas = Optional.empty();
  private boolean triedBlas;

  public DenseProducts(Context context, Kernels kernels) {
    this.context = context;
    this.kernels = kernels;
    bandSums = new Scratch(context, "the parts of a product");
  }

  /** Writes {@code a b}, where a is rows x columns and b is columns x width. */
  public void multiply(
      int rows, int columns, int width, DeviceArray a, DeviceArray b, DeviceArray out) {
    if (suitsBlas(rows, columns, width)) {
      blas.orElseThrow().multiply(rows, columns, width, a, b, out);
      return;
    }
    int lanes = Launch.tileLanes(columns, width);
    Launch launch = kernels.begin(Kernel.MULTIPLY_DENSE).with(lanes).with(rows).with(columns);
    launch.with(width).with(a).with(b).with(out).run((long) rows * Launch.tiles(width) * lanes);
  }

  /** Writes the product of a's transpose and b, where a is rows x columns and b is rows x width. */
  public void multiplyTransposed(
      int rows, int columns, int width, DeviceArray a, DeviceArray b, DeviceArray out) {
    if (suitsBlas(rows, columns, width)) {
      blas.orElseThrow().multiplyTransposed(rows, columns, width, a, b, out);
      return;
    }
    long threads = (long) columns * Launch.tiles(width);
    int bands = (int) Math.max(1, Math.min(rows / LEAST_BAND, ENOUGH_THREADS / threads));
    long size = (long) columns * width;
    DeviceArray parts = bands == 1 ? out : bandSums.doubles(bands * size);
    Launch launch =
        kernels
            .begin(Kernel.MULTIPLY_DENSE_TRANSPOSED)
            .with(bands)
            .with(((long) rows + bands - 1) / bands);
    launch.with(rows).with(columns).with(width).with(a).with(b).with(parts).run(bands * threads);
    if (bands > 1) {
      int lanes = Launch.lanes(bands / 4);
      kernels
          .begin(Kernel.SUM_BANDS)
          .with(lanes)
          .with(bands)
          .with(size)
          .with(parts)
          .with(out)
          .run(size * lanes);
    }
  }

  private boolean suitsBlas(int rows, int columns, int width) {
    if (columns < WIDE
        || (long) rows * columns < LARGE
        || (long) columns * width > Blas.MOST_ENTRIES) {
      return false;
    }
    if (!triedBlas) {
      triedBlas = true;
      blas = Blas.start(context, Blas.MOST_ENTRIES);
    }
    return blas.isPresent();
  }
}
