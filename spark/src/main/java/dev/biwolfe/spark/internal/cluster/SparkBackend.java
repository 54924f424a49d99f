package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.InsufficientMemoryException;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.RowKernels;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import org.apache.spark.SparkContext;

/**
 * The driver's side of a job: matrices on its own CPU, which distributed graphs and tables take as
 * operands.
 */
public final class SparkBackend implements Backend {
  private final SparkContext context;
  private final Backend driver;

  public SparkBackend(SparkContext context, BackendOptions options) {
    this.context = context;
    driver = Backends.fastest(options.withWorkload(0));
  }

  /**
   * Opens the kernels of one part. Spark runs a task on each core, so they take one thread, and
   * need no closing.
   */
  public static Backend forPart() {
    return Backends.fastest(BackendOptions.defaults().withThreads(1));
  }

  /** Refuses a job whose share on the driver, at its least, is more than the heap. */
  public static void requireRoom(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InsufficientMemoryException("memory on the driver", what, (long) bytes, heap);
    }
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String description() {
    return "Spark "
        + context.version()
        + " on "
        + context.master()
        + "; the driver has "
        + driver.description();
  }

  @Override
  public Matrix matrix(int rows, int columns) {
    return driver.matrix(rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return driver.graph(data);
  }

  @Override
  public Graph load(GraphLayout layout) {
    return driver.load(layout);
  }

  @Override
  public int threads() {
    return driver.threads();
  }

  @Override
  public RowKernels rows() {
    return driver.rows();
  }

  @Override
  public Table table(TableData data) {
    return driver.table(data);
  }

  @Override
  public Slices slices(int[] rows, int[] firstColumns) {
    return driver.slices(rows, firstColumns);
  }

  @Override
  public SearchKernels search() {
    return driver.search();
  }

  @Override
  public LossKernels losses() {
    return driver.losses();
  }

  @Override
  public CgKernels cg() {
    return driver.cg();
  }

  @Override
  public DenseKernels dense() {
    return driver.dense();
  }

  @Override
  public void close() {
    driver.close();
  }
}
