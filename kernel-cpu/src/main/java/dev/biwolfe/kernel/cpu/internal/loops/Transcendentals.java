package dev.biwolfe.kernel.cpu.internal.loops;

/** Functions applied in place to a range of an array. */
public class Transcendentals {
  Transcendentals() {}

  public void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.exp(values[i]);
    }
  }

  /**
   * Takes exponentials so that none overflows. The array holds lines that are {@code spacing}
   * apart, a multiple of 8, and each of the first {@code count} places of a line is treated on its
   * own. Lines 0 and 1 receive the largest number and the sum of the results. In the {@code lines}
   * after them, a number becomes the exponential of itself less the largest.
   */
  public final void expLessLargest(double[] values, int spacing, int lines, int count) {
    int end = (2 + lines) * spacing;
    subtractLargest(values, spacing, end, count);
    for (int line = 2 * spacing; line < end; line += spacing) {
      exp(values, line, line + count);
    }
    sumLines(values, spacing, end, count);
  }

  void subtractLargest(double[] values, int spacing, int end, int count) {
    for (int place = 0; place < count; place++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int i = 2 * spacing + place; i < end; i += spacing) {
        largest = Math.max(largest, values[i]);
      }
      values[place] = largest;
      for (int i = 2 * spacing + place; i < end; i += spacing) {
        values[i] -= largest;
      }
    }
  }

  void sumLines(double[] values, int spacing, int end, int count) {
    for (int place = 0; place < count; place++) {
      double sum = 0;
      for (int i = 2 * spacing + place; i < end; i += spacing) {
        sum += values[i];
      }
      values[spacing + place] = sum;
    }
  }

  /**
   * Divides out the rounding of the exponential, as Kahan does. {@link Math#expm1} is a native call
   * on JDK 17.
   */
  public void expm1(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = values[i];
      double power = Math.exp(x);
      values[i] =
          power == 1 ? x : Math.abs(x) > 0.5 ? power - 1 : (power - 1) * x / Math.log(power);
    }
  }

  public void log1p(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = values[i];
      double sum = 1 + x;
      values[i] = sum == 1 ? x : sum - 1 == x ? Math.log(sum) : Math.log(sum) * (x / (sum - 1));
    }
  }
}
