package dev.biwolfe.kernel;

import dev.biwolfe.kernel.internal.graph.GraphLayout;
import java.util.Optional;
import java.util.OptionalLong;

/** A device that holds buffers and computes on them. Get one from {@link Backends}. */
public interface Backend extends AutoCloseable {
  /** Returns the name that selects this backend, such as {@code simd}. */
  String name();

  /** Returns one line on the hardware in use, such as "512-bit vectors, 8 threads". */
  String description();

  /** Returns how many threads may work on the host, in this backend and in a model that uses it. */
  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Allocates a matrix of zeros. It has at least one column, and may have no rows. */
  Matrix matrix(int rows, int columns);

  /** Allocates a one-column matrix that holds a copy of the values. */
  default Matrix vector(double... values) {
    Matrix vector = matrix(values.length, 1);
    vector.upload(values);
    return vector;
  }

  /**
   * Loads a multilayer graph. The backend may keep the arrays, which must not change afterwards.
   */
  Graph graph(GraphData data);

  /**
   * Loads a graph that one of biwolfe's own models has laid out. Its parameter is internal, so it
   * is no part of the promised API, and other backends keep this default.
   */
  @SuppressWarnings("exports")
  default Graph load(GraphLayout layout) {
    return graph(layout.toData());
  }

  /** Loads a table. The backend may keep the arrays, which must not change afterwards. */
  Table table(TableData data);

  /**
   * Loads the places of row pieces: piece i lies in row {@code rows[i]} of a matrix and starts at
   * column {@code firstColumns[i]}.
   */
  Slices slices(int[] rows, int[] firstColumns);

  /** Returns the searches that linear minimization oracles are made of. */
  SearchKernels search();

  /** Returns the losses and their derivatives. */
  LossKernels losses();

  /** Returns the fused updates of the conjugate gradient method. */
  CgKernels cg();

  /** Returns the kernels that expressions add. By default they copy through the host. */
  default DenseKernels dense() {
    return new HostDenseKernels(this);
  }

  /** Returns the kernels of self-training. By default they are composed of the others. */
  default RowKernels rows() {
    return new ComposedRowKernels(this);
  }

  /**
   * Returns a backend on the CPU, if each call to this one has a cost that small work does not
   * repay. It is closed with this one.
   */
  default Optional<Backend> host() {
    return Optional.empty();
  }

  /**
   * Returns the backend that suits many products which each read about so many entries: this one,
   * or its {@link #host}. The default takes a million to repay a device's launch and the wait for
   * its result, which is an estimate.
   */
  default Backend forWork(long entries) {
    return entries < 1_000_000 ? host().orElse(this) : this;
  }

  /** Returns the bytes that are free for buffers, if those have a memory apart from the heap. */
  default OptionalLong freeBytes() {
    return OptionalLong.empty();
  }

  /** Releases the device and every buffer that is still open. */
  @Override
  void close();
}
