package dev.biwolfe.autodiff.internal.graph;

import dev.biwolfe.kernel.Matrix;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operation of a node whose value is given, and never computed. */
public sealed interface Leaf extends Op {
  /** A named part of the point, of the state or of a direction. */
  record Part(String name, Source source) implements Leaf {
    @Override
    public int sources() {
      return source.bit();
    }
  }

  /** Numbers that never change. They reach the backend when a program first needs them. */
  record Constant(Supplier<Matrix> value) implements Leaf {}

  @Override
  default void evaluate(Step step) {}

  @Override
  default @Nullable Node pullback(Node result, int input, Node slope) {
    return null;
  }
}
