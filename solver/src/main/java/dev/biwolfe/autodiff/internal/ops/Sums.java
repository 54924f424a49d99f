package dev.biwolfe.autodiff.internal.ops;

import static dev.biwolfe.autodiff.internal.ops.Arithmetic.filled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.scaled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.times;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;

/** Sums over entries, rows and columns. Each is a dot product, with ones if need be. */
public final class Sums {
  private Sums() {}

  /** Returns the sum of all entries. A sum of weighted rows becomes a dot product of vectors. */
  public static Node sum(Node x) {
    if (x.op() instanceof Arithmetic.Affine affine && affine.offset() == 0) {
      return scaled(affine.scale(), sum(x.input(0)));
    }
    if (x.op() instanceof Arithmetic.Times && x.input(1).rows() == x.rows()) {
      Node factor = x.input(1);
      return dot(factor.columns() == 1 ? rowSums(x.input(0)) : x.input(0), factor);
    }
    return dot(x, filled(x.shape(), 1));
  }

  public static Node rowSums(Node x) {
    return rowDots(x, filled(x.shape(), 1));
  }

  public static Node columnSums(Node x) {
    return Products.transposedProduct(filled(new Shape(x.rows(), 1), 1), x);
  }

  /** Returns the dot product of two nodes of one shape. */
  public static Node dot(Node x, Node y) {
    if (x == y && x.mayHaveKink()) {
      return sum(EntryFunction.SQUARE.of(x));
    }
    return x.shape().size() == 1 ? times(x, y) : new Node(new Dot(), Shape.SCALAR, x, y);
  }

  public static boolean isDot(Node node) {
    return node.op() instanceof Dot;
  }

  /** Returns the dot product of each row of x with the same row of y. */
  public static Node rowDots(Node x, Node y) {
    return x.columns() == 1 ? times(x, y) : new Node(new RowDots(), new Shape(x.rows(), 1), x, y);
  }

  private record Dot() implements Op {
    @Override
    public void evaluate(Step step) {
      step.out().fill(step.input(0).dot(step.input(1)));
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return times(result.input(1 - input), slope);
    }
  }

  private record RowDots() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.input(0).rowDots(step.input(1), step.out());
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return times(result.input(1 - input), slope);
    }
  }
}
