package dev.biwolfe.kernel.cpu.internal.loops;

/** Functions applied in place to a range of an array. */
public class Transcendentals {
  Transcendentals() {}

  public void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.exp(values[i]);
    }
  }

  public void expm1(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.expm1(values[i]);
    }
  }

  public void log1p(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.log1p(values[i]);
    }
  }
}
