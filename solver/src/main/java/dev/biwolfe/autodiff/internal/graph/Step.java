package dev.biwolfe.autodiff.internal.graph;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import java.util.List;

/** The buffers on which one node is evaluated. */
public interface Step {
  Backend backend();

  List<Matrix> inputs();

  Matrix out();

  /** Returns a copy of an input on the host, in working space that the caller may write. */
  double[] hostValues(int input);

  /** Reads an input of one entry. */
  double scalar(int input);

  default Matrix input(int index) {
    return inputs().get(index);
  }

  /** Returns the output, which then holds the first input. */
  default Matrix copyOfInput() {
    if (out() != input(0)) {
      out().set(input(0));
    }
    return out();
  }
}
