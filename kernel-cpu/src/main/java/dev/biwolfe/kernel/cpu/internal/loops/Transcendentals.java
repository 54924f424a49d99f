package dev.biwolfe.kernel.cpu;

/** Functions applied in place to a range of an array. */
class Transcendentals {
  void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.exp(values[i]);
    }
  }

  void expm1(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.expm1(values[i]);
    }
  }

  void log1p(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.log1p(values[i]);
    }
  }
}
