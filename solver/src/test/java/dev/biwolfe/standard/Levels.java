package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.each;
import static dev.biwolfe.standard.Formulas.square;
import static dev.biwolfe.standard.Formulas.sum;
import static dev.biwolfe.standard.Formulas.write;

import dev.biwolfe.bilevel.ArrayProblem;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;

/** The two kinds of {@link ArrayProblem}, put together from formulas in the state and the point. */
final class Levels {
  private Levels() {}

  /** The gradient of u · g(w, x) for some g. */
  interface Product {
    double[] at(double[] w, double[] x, double[] u);
  }

  /** An upper loss of a state with {@code size} entries, and its gradients in w and in x. */
  record Upper(
      int size,
      ToDoubleBiFunction<double[], double[]> loss,
      BinaryOperator<double[]> inState,
      BinaryOperator<double[]> inPoint) {

    /** Returns ½‖w − target‖². */
    static Upper tracking(double... target) {
      int n = target.length;
      return new Upper(
          n,
          (w, x) -> sum(n, i -> square(w[i] - target[i])) / 2,
          (w, x) -> each(n, i -> w[i] - target[i]),
          (w, x) -> new double[x.length]);
    }
  }

  /** A lower loss's gradient or a map, with its products in w and in x. */
  record Lower(BinaryOperator<double[]> value, Product inState, Product inPoint) {}

  static ArrayProblem minimization(Upper upper, Lower gradient) {
    return new Minimization(upper, gradient);
  }

  static ArrayProblem fixedPoint(Upper upper, Lower map) {
    return new FixedPoint(upper, map);
  }

  /** The methods that both kinds share. */
  abstract static class UpperLevel {
    private final Upper upper;

    UpperLevel(Upper upper) {
      this.upper = upper;
    }

    public double[] initialState() {
      return new double[upper.size()];
    }

    public double upperLoss(double[] w, double[] x) {
      return upper.loss().applyAsDouble(w, x);
    }

    public void upperGradient(double[] w, double[] x, double[] out) {
      write(upper.inState().apply(w, x), out);
    }

    public void upperOuterGradient(double[] w, double[] x, double[] out) {
      write(upper.inPoint().apply(w, x), out);
    }
  }

  private static final class Minimization extends UpperLevel implements ArrayProblem.Minimization {
    private final Lower gradient;

    Minimization(Upper upper, Lower gradient) {
      super(upper);
      this.gradient = gradient;
    }

    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      write(gradient.value().apply(w, x), out);
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      write(gradient.inState().at(w, x, u), out);
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      write(gradient.inPoint().at(w, x, u), out);
    }
  }

  private static final class FixedPoint extends UpperLevel implements ArrayProblem.FixedPoint {
    private final Lower map;

    FixedPoint(Upper upper, Lower map) {
      super(upper);
      this.map = map;
    }

    @Override
    public void map(double[] w, double[] x, double[] out) {
      write(map.value().apply(w, x), out);
    }

    @Override
    public void mapStateProduct(double[] w, double[] x, double[] u, double[] out) {
      write(map.inState().at(w, x, u), out);
    }

    @Override
    public void mapOuterProduct(double[] w, double[] x, double[] u, double[] out) {
      write(map.inPoint().at(w, x, u), out);
    }
  }
}
