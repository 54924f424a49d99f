package dev.biwolfe.autodiff.internal.graph;

import dev.biwolfe.autodiff.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node computes. Its derivative is again made of nodes, so it can be differentiated in turn.
 * Nodes of one shape with equal operations on the same inputs are computed once.
 */
public interface Op {
  /** Writes the whole result, and allocates nothing. */
  void evaluate(Step step);

  /**
   * Returns the gradient of {@code slope . result} in one input, or null if it is zero.
   *
   * @param result the node of this operation
   */
  @Nullable Node pullback(Node result, int input, Node slope);

  /** Returns whether the result may be written over the first input, if it has that shape. */
  default boolean worksInPlace() {
    return false;
  }

  /** Returns the {@linkplain Source#bit bits} of what changes the result besides the inputs. */
  default int sources() {
    return 0;
  }

  /**
   * Returns whether the result may have no derivative somewhere. A smooth operation adds no kink.
   */
  default boolean mayHaveKink(List<Node> inputs) {
    return inputs.stream().anyMatch(Node::mayHaveKink);
  }

  /** Returns a node that computes just some rows of the result, or null if that saves nothing. */
  default @Nullable Node onRows(Node result, RowChoice rows) {
    return null;
  }

  /** An operation whose every row depends on the same row of its inputs alone. */
  interface RowWise extends Op {
    @Override
    default Node onRows(Node result, RowChoice rows) {
      Shape shape = new Shape(rows.count(), result.columns());
      return new Node(this, shape, result.inputs().stream().map(rows::of).toList());
    }
  }
}
