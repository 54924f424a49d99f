package dev.biwolfe.autodiff.internal.ops;

import static dev.biwolfe.autodiff.internal.ops.Arithmetic.filled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.scaled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.times;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions of one entry that take a parameter or a second operand. */
public final class Curves {
  private Curves() {}

  /** Returns x to a power. A whole power is a product, so that x may be negative. */
  public static Node power(Node x, double exponent) {
    if (exponent == 0) {
      return filled(x.shape(), 1);
    } else if (exponent == 1) {
      return x;
    } else if (exponent == 0.5) {
      return EntryFunction.SQRT.of(x);
    } else if (exponent != Math.rint(exponent)) {
      return new Node(new FractionalPower(exponent), x.shape(), x);
    } else if (exponent < 0) {
      return power(EntryFunction.RECIPROCAL.of(x), -exponent);
    }
    Node even = power(EntryFunction.SQUARE.of(x), Math.floor(exponent / 2));
    return exponent % 2 == 0 ? even : times(even, x);
  }

  /** Returns log(1 + exp(x)). */
  public static Node softplus(Node x) {
    return new Node(new Softplus(), x.shape(), x, EntryFunction.POSITIVE_PART.of(x));
  }

  /** Returns a user's function of x, which comes first in a list of its derivatives. */
  public static Node onHost(Node x, List<DoubleUnaryOperator> derivatives) {
    return new Node(new HostFunction(derivatives, 0), x.shape(), x);
  }

  private record FractionalPower(double exponent) implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      Matrix x = step.copyOfInput();
      x.apply(Elementwise.LOG);
      x.affine(exponent, 0);
      x.apply(Elementwise.EXP);
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return times(slope, scaled(exponent, power(result.input(0), exponent - 1)));
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }

  /**
   * max(x, 0) + log1p(exp(-|x|)), which cannot overflow. Its second input is max(x, 0), but the
   * kinks of the two terms cancel, so the whole derivative goes to the first.
   */
  private record Softplus() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      Matrix out = step.out();
      out.combine(1, step.input(0), -2, step.input(1));
      out.apply(Elementwise.EXP);
      step.backend().dense().log1p(out);
      out.add(1, step.input(1));
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      return input == 0 ? times(slope, EntryFunction.SIGMOID.of(result.input(0))) : null;
    }

    @Override
    public boolean mayHaveKink(List<Node> inputs) {
      return inputs.get(0).mayHaveKink();
    }
  }

  private record HostFunction(List<DoubleUnaryOperator> derivatives, int order)
      implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      DoubleUnaryOperator function = derivatives.get(order);
      double[] values = step.hostValues(0);
      for (int i = 0; i < values.length; i++) {
        values[i] = function.applyAsDouble(values[i]);
      }
      step.out().upload(values);
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      if (order + 1 == derivatives.size()) {
        throw new IllegalArgumentException(
            "a function given to map needs " + (order + 1) + " derivatives here, but has " + order);
      }
      Op next = new HostFunction(derivatives, order + 1);
      return times(slope, new Node(next, result.shape(), result.inputs()));
    }

    @Override
    public boolean mayHaveKink(List<Node> inputs) {
      return true;
    }
  }
}
