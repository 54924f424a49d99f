package dev.biwolfe.internal.vectors;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Products, lengths and scalings of vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of a term to a sum. */
  public static void addTo(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Returns {@code a + factor b} in a new array. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addTo(sum, factor, b);
    return sum;
  }

  /** Returns the point that lies this share of the way from one to another. */
  public static double[] between(double[] from, double[] to, double share) {
    return plus(from, share, plus(to, -1, from));
  }

  /** Returns the largest absolute value. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** Returns the power of two that brings the largest absolute value to about 1, exactly. */
  public static double unitScale(double[] vector) {
    return Math.scalb(1.0, -Math.getExponent(largest(vector)));
  }

  /** Returns a copy times {@link #unitScale}, whose squares and sums stay within range. */
  public static double[] rescaled(double[] vector) {
    return times(vector, unitScale(vector));
  }

  /** Returns a multiple in a new array. */
  public static double[] times(double[] vector, double factor) {
    double[] multiple = new double[vector.length];
    addTo(multiple, factor, vector);
    return multiple;
  }

  /** Returns the p-norm for a finite p, whose p-th power may be out of a double's range. */
  public static double norm(double[] vector, double p) {
    double largest = largest(vector);
    if (largest == 0) {
      return 0;
    }
    double sum = Arrays.stream(vector).map(t -> Math.pow(Math.abs(t) / largest, p)).sum();
    return largest * (p == 2 ? Math.sqrt(sum) : Math.pow(sum, 1 / p));
  }

  /** Scales a vector in place to a signed p-norm. A vector of zeros stands for the first axis. */
  public static double[] withNorm(double[] vector, double p, double target) {
    if (largest(vector) == 0) {
      vector[0] = 1;
    }
    double norm = norm(vector, p);
    Arrays.setAll(vector, i -> vector[i] / norm * target);
    return vector;
  }

  /**
   * Removes a vector's parts along an orthonormal basis, and returns them. Rounding needs two
   * passes.
   */
  public static double[] orthogonalize(double[] vector, List<double[]> basis) {
    double[] parts = new double[basis.size()];
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < parts.length; j++) {
        double part = dot(basis.get(j), vector);
        parts[j] += part;
        addTo(vector, -part, basis.get(j));
      }
    }
    return parts;
  }

  /** Returns where the largest of some entries stands among them. Of several, that is the first. */
  public static int argmax(double[] values, int from, int count) {
    int best = 0;
    for (int i = 1; i != count; i++) {
      best = values[from + i] > values[from + best] ? i : best;
    }
    return best;
  }

  /** Returns the sum of the squares of some entries. */
  public static double squares(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }

  /** Returns some rows of a matrix of this width. */
  public static double[] rows(double[] matrix, int width, int[] rows, Blocks blocks) {
    double[] chosen = new double[Math.multiplyExact(rows.length, width)];
    blocks.forEach(
        rows.length,
        chosen.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            System.arraycopy(matrix, rows[i] * width, chosen, i * width, width);
          }
        });
    return chosen;
  }

  /** Returns some of the numbers below a bound, at even distances. */
  public static int[] evenSample(int bound, int size) {
    return IntStream.range(0, size).map(i -> (int) ((long) i * bound / size)).toArray();
  }
}
