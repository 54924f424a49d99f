package dev.biwolfe.standard;

import dev.biwolfe.solver.Objective;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Notation that lets a problem read like its formula. */
final class Formulas {
  private Formulas() {}

  static Objective objective(ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
    return Objective.of(value, (x, out) -> write(gradient.apply(x), out));
  }

  static void write(double[] values, double[] out) {
    System.arraycopy(values, 0, out, 0, out.length);
  }

  static double[] vector(double... entries) {
    return entries;
  }

  static double[] each(int n, IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }

  static double sum(int n, IntToDoubleFunction term) {
    return IntStream.range(0, n).mapToDouble(term).sum();
  }

  static double product(int n, IntToDoubleFunction factor) {
    return IntStream.range(0, n).mapToDouble(factor).reduce(1, (a, b) -> a * b);
  }

  static double dot(double[] a, double[] b) {
    return sum(a.length, i -> a[i] * b[i]);
  }

  static double square(double t) {
    return t * t;
  }
}
