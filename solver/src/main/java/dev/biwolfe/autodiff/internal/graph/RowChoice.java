package dev.biwolfe.autodiff.internal.graph;

import dev.biwolfe.kernel.Table;
import java.util.function.Supplier;

/** A fixed number of rows, which may be other ones at each point. */
public interface RowChoice {
  int count();

  /** Returns these rows of a node. */
  Node of(Node node);

  /** Returns these rows of a table. */
  Chosen<Table> of(Supplier<Table> table);

  /** A buffer that follows the choice, and so may be another one at each point. */
  interface Chosen<T> extends Supplier<T> {}

  /** Returns the {@linkplain Op#sources sources} of an operation that uses this buffer. */
  static int sourcesOf(Supplier<?> buffer) {
    return buffer instanceof Chosen ? Source.POINT.bit() : 0;
  }
}
