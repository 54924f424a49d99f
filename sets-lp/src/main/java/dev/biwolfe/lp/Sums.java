package dev.biwolfe.lp;

/** Sums over the entries of vectors. */
final class Sums {
  private Sums() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double absoluteDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  /** Returns total - a · b as if with twice a double's digits (Ogita, Rump and Oishi). */
  static double remainder(double total, double[] a, double[] b) {
    double rest = total;
    double lost = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        double term = -a[i] * b[i];
        double next = rest + term;
        double added = next - rest;
        lost += Math.fma(-a[i], b[i], -term) + ((rest - (next - added)) + (term - added));
        rest = next;
      }
    }
    return rest + lost;
  }

  /** Adds a multiple of a term to a sum. */
  static void addTo(double[] sum, double factor, double[] term) {
    if (factor != 0) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * term[i];
      }
    }
  }

  /** Returns the largest absolute value. */
  static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
