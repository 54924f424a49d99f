package dev.biwolfe.internal.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A matrix as a sum of terms {@code value · left · rightᵀ}, by falling value. The left vectors are
 * orthonormal, and so are the right ones.
 */
public record Spectrum(List<Part> parts) {
  /** One term. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record Part(double value, double[] left, double[] right) {
    /** Returns the entries of this term with another value, row by row. */
    public double[] entries(double otherValue) {
      return new Spectrum(List.of(this)).sum(new double[] {otherValue});
    }
  }

  static Spectrum sorted(Stream<Part> parts) {
    return new Spectrum(parts.sorted(Comparator.comparingDouble(part -> -part.value)).toList());
  }

  public double[] values() {
    return parts.stream().mapToDouble(Part::value).toArray();
  }

  /**
   * Returns the entries of the sum with other values, row by row. Symmetric terms give the same
   * digits on both sides.
   */
  public double[] sum(double[] values) {
    int columns = parts.get(0).right.length;
    double[] entries = new double[parts.get(0).left.length * columns];
    double[] row = new double[columns];
    for (int i = 0; i < entries.length / columns; i++) {
      Arrays.fill(row, 0);
      for (int k = 0; k < values.length; k++) {
        double[] right = parts.get(k).right;
        double left = parts.get(k).left[i];
        double value = values[k];
        for (int j = 0; value != 0 && j < columns; j++) {
          row[j] += value * (left * right[j]);
        }
      }
      System.arraycopy(row, 0, entries, i * columns, columns);
    }
    return entries;
  }
}
