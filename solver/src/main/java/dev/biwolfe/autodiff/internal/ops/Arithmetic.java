package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.RowChoice;
import dev.biwolfe.autodiff.internal.graph.Step;
import org.jspecify.annotations.Nullable;

/**
 * Sums and products, entry by entry. Of two operands, one may be a scalar, a column or a row that
 * is repeated to the other's shape.
 *
 * <p>Derivatives are full of constant factors, so these are folded as nodes are made. The operand
 * that changes more often comes first, since the result can then take over its buffer.
 */
public final class Arithmetic {
  private Arithmetic() {}

  /** Returns the node with one value in every entry. */
  public static Node filled(Shape shape, double value) {
    return new Node(new Filled(value), shape);
  }

  public static boolean isFilled(Node node) {
    return node.op() instanceof Filled;
  }

  public static Node scaled(double scale, Node x) {
    return affine(scale, x, 0);
  }

  /** Returns {@code scale x + offset}. An inner offset is never folded, which would cost digits. */
  public static Node affine(double scale, Node x, double offset) {
    if (x.op() instanceof Filled filled) {
      return filled(x.shape(), scale * filled.value + offset);
    }
    if (x.op() instanceof Affine inner && inner.offset == 0) {
      return affine(scale * inner.scale, x.input(0), offset);
    }
    return scale == 1 && offset == 0 ? x : new Node(new Affine(scale, offset), x.shape(), x);
  }

  public static Node plus(Node x, Node y) {
    return combine(1, x, 1, y);
  }

  public static Node minus(Node x, Node y) {
    return combine(1, x, -1, y);
  }

  /** Returns {@code a x + b y}. */
  private static Node combine(double a, Node x, double b, Node y) {
    if (comesFirst(y, x)) {
      return combine(b, y, a, x);
    } else if (y.op() instanceof Filled filled) {
      return affine(a, x, b * filled.value);
    } else if (x.op() instanceof Affine inner && inner.offset == 0) {
      return combine(a * inner.scale, x.input(0), b, y);
    } else if (y.op() instanceof Affine inner && inner.offset == 0) {
      return combine(a, x, b * inner.scale, y.input(0));
    }
    return new Node(new Combination(a, b), x.shape(), x, repeated(y, x.shape()));
  }

  public static Node times(Node x, Node y) {
    if (comesFirst(y, x)) {
      return times(y, x);
    } else if (y.op() instanceof Filled filled) {
      return scaled(filled.value, x);
    } else if (x.op() == EntryFunction.ABS && y.op() == x.op() && x.inputs().equals(y.inputs())) {
      return EntryFunction.SQUARE.of(x);
    }
    return new Node(new Times(), x.shape(), x, y.columns() == 1 ? y : repeated(y, x.shape()));
  }

  private static boolean comesFirst(Node one, Node other) {
    if (one.shape().size() != other.shape().size()) {
      return one.shape().size() > other.shape().size();
    }
    return one.sources() > other.sources() || (isFilled(other) && !isFilled(one));
  }

  private static Node repeated(Node x, Shape shape) {
    if (x.shape().equals(shape)) {
      return x;
    }
    return x.columns() == 1
        ? times(filled(shape, 1), x)
        : Products.product(filled(new Shape(shape.rows(), 1), 1), x);
  }

  record Filled(double value) implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.out().fill(value);
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      return null;
    }
  }

  record Affine(double scale, double offset) implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.copyOfInput().affine(scale, offset);
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return scaled(scale, slope);
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }

  private record Combination(double a, double b) implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.out().combine(a, step.input(0), b, step.input(1));
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return scaled(input == 0 ? a : b, slope);
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }

  /** A product whose second factor has the shape of the first, or is a column or a scalar. */
  record Times() implements Op {
    @Override
    public void evaluate(Step step) {
      if (step.input(1).rows() == step.out().rows()) {
        step.copyOfInput().multiplyEntries(step.input(1));
      } else {
        step.copyOfInput().affine(step.scalar(1), 0);
      }
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      Node other = result.input(1 - input);
      Shape shape = result.input(input).shape();
      if (shape.equals(result.shape())) {
        return times(slope, other);
      }
      return shape.rows() == 1 ? Sums.dot(slope, other) : Sums.rowDots(slope, other);
    }

    @Override
    public Node onRows(Node result, RowChoice rows) {
      Node factor = result.input(1);
      return times(rows.of(result.input(0)), factor.rows() == 1 ? factor : rows.of(factor));
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }
}
