package dev.biwolfe.autodiff;

import dev.biwolfe.kernel.Matrix;
import java.util.List;

/**
 * An operation of your own, for {@link Expression#apply}. Its derivative is an expression, and so
 * can be differentiated again; it may apply this or other operations of yours.
 */
public interface Operation {
  /**
   * Returns the shape of the result, which by default is that of the first input.
   *
   * @throws IllegalArgumentException if the inputs do not fit
   */
  default Shape shape(List<Shape> inputs) {
    return inputs.get(0);
  }

  /** Writes every entry of the result. It must depend on the inputs alone, and not change them. */
  void evaluate(List<Matrix> inputs, Matrix out);

  /**
   * Returns the gradient of {@code slope . result} in one input, which has that input's shape.
   *
   * @param slope an expression of the result's shape
   * @param input the input's place in the list
   */
  Expression pullback(List<Expression> inputs, Expression result, Expression slope, int input);
}
