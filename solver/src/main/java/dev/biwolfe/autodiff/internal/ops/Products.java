package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.RowChoice;
import dev.biwolfe.autodiff.internal.graph.Step;

/** Matrix products of two nodes. A product with a constant table is a {@link LinearMap}. */
public final class Products {
  private Products() {}

  /** Returns {@code a b}. */
  public static Node product(Node a, Node b) {
    return a.op() instanceof LinearMap.Transpose
        ? transposedProduct(a.input(0), b)
        : new Node(new Product(), new Shape(a.rows(), b.columns()), a, b);
  }

  /** Returns the product of a's transpose and b. */
  static Node transposedProduct(Node a, Node b) {
    return new Node(new TransposedProduct(), new Shape(a.columns(), b.columns()), a, b);
  }

  public static Node transpose(Node x) {
    return x.op() instanceof LinearMap.Transpose
        ? x.input(0)
        : new Node(new LinearMap.Transpose(), new Shape(x.columns(), x.rows()), x);
  }

  private record Product() implements Op {
    @Override
    public void evaluate(Step step) {
      step.backend().dense().multiply(step.input(0), step.input(1), step.out());
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return input == 0
          ? product(slope, transpose(result.input(1)))
          : transposedProduct(result.input(0), slope);
    }

    @Override
    public Node onRows(Node result, RowChoice rows) {
      return product(rows.of(result.input(0)), result.input(1));
    }
  }

  private record TransposedProduct() implements Op {
    @Override
    public void evaluate(Step step) {
      step.backend().dense().multiplyTransposed(step.input(0), step.input(1), step.out());
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return input == 0
          ? product(result.input(1), transpose(slope))
          : product(result.input(0), slope);
    }
  }
}
