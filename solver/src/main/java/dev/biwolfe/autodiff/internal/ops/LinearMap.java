package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.RowChoice;
import dev.biwolfe.autodiff.internal.graph.Step;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A linear operation on one node. Its derivative is its adjoint. */
public sealed interface LinearMap extends Op {
  LinearMap adjoint();

  @Override
  default Node pullback(Node result, int input, Node slope) {
    return new Node(adjoint(), result.input(0).shape(), slope);
  }

  /** Multiplies by a table, or by its transpose. */
  record ByTable(Supplier<Table> table, boolean transposed) implements LinearMap {
    @Override
    public void evaluate(Step step) {
      if (transposed) {
        table.get().multiplyTransposed(step.input(0), step.out());
      } else {
        table.get().multiply(step.input(0), step.out());
      }
    }

    @Override
    public LinearMap adjoint() {
      return new ByTable(table, !transposed);
    }

    @Override
    public int sources() {
      return RowChoice.sourcesOf(table);
    }

    @Override
    public @Nullable Node onRows(Node result, RowChoice rows) {
      Shape shape = new Shape(rows.count(), result.columns());
      return transposed
          ? null
          : new Node(new ByTable(rows.of(table), false), shape, result.inputs());
    }
  }

  /** Multiplies by a multiple of a Laplacian. */
  record ByLaplacian(Laplacian laplacian, double scale) implements LinearMap {
    @Override
    public void evaluate(Step step) {
      laplacian.multiply(0, scale, step.input(0), step.out(), Precision.DOUBLE);
    }

    @Override
    public LinearMap adjoint() {
      return this;
    }
  }

  /** Copies pieces of rows, which do not overlap, out of a matrix or into one of zeros. */
  record Pieces(Supplier<Slices> slices, boolean scatters) implements LinearMap {
    @Override
    public void evaluate(Step step) {
      if (scatters) {
        step.out().fill(0);
        slices.get().scatter(step.input(0), step.out());
      } else {
        slices.get().gather(step.input(0), step.out());
      }
    }

    @Override
    public LinearMap adjoint() {
      return new Pieces(slices, !scatters);
    }

    @Override
    public int sources() {
      return RowChoice.sourcesOf(slices);
    }
  }

  /** Copies consecutive entries into a matrix of zeros. That reshapes, or takes a range of rows. */
  record Entries(int from, int at, int count) implements LinearMap {
    /** Returns x's entries at a place in a matrix of zeros. */
    public static Node place(Node x, int at, Shape shape) {
      return new Node(new Entries(0, at, Math.toIntExact(x.shape().size())), shape, x);
    }

    @Override
    public void evaluate(Step step) {
      if (count < (long) step.out().rows() * step.out().columns()) {
        step.out().fill(0);
      }
      step.backend().dense().copyEntries(step.input(0), from, step.out(), at, count);
    }

    @Override
    public LinearMap adjoint() {
      return new Entries(at, from, count);
    }
  }

  /** Swaps rows and columns. */
  record Transpose() implements LinearMap {
    @Override
    public void evaluate(Step step) {
      step.backend().dense().transpose(step.input(0), step.out());
    }

    @Override
    public LinearMap adjoint() {
      return this;
    }
  }
}
