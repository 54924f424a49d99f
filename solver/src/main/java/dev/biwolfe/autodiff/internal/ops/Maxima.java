package dev.biwolfe.autodiff.internal.ops;

import static dev.biwolfe.autodiff.internal.ops.Arithmetic.affine;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.minus;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.plus;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.times;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import java.util.List;

/** The larger of two nodes, and the largest entry of each row. */
public final class Maxima {
  private Maxima() {}

  /**
   * Returns x where it exceeds y, and y elsewhere. It selects them, so a far bound costs no digits.
   */
  public static Node larger(Node x, Node y) {
    Node first = EntryFunction.SIGN.of(EntryFunction.POSITIVE_PART.of(minus(x, y)));
    return plus(times(first, x), times(affine(-1, first, 1), y));
  }

  /** Returns each row's largest entry. Entries that tie share its derivative equally. */
  public static Node ofRows(Node x) {
    return new Node(new RowMaxima(), new Shape(x.rows(), 1), x);
  }

  private record RowMaxima() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      if (Double.isNaN(step.input(0).maxAbs())) {
        step.out().fill(Double.NaN);
      } else {
        step.backend().dense().rowMaxima(step.input(0), step.out());
      }
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      Node largest = affine(1, EntryFunction.SIGN.of(minus(result.input(0), result)), 1);
      return times(largest, times(slope, EntryFunction.RECIPROCAL.of(Sums.rowSums(largest))));
    }

    @Override
    public boolean mayHaveKink(List<Node> inputs) {
      return true;
    }
  }
}
