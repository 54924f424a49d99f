package dev.biwolfe.sets;

import static dev.biwolfe.internal.vectors.Vectors.addTo;
import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Projects onto the doubly stochastic matrices. The nearest one is the given matrix with each row
 * and each column shifted, and cut off at 0. A damped Newton method finds the shifts. Its vectors
 * hold the rows first and then the columns.
 */
final class BirkhoffProjection {
  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 40;

  /** The damping as a share of the largest miss, and its least value. */
  private static final double DAMPING = 0.01;

  private static final double LEAST_DAMPING = 1e-8;

  /** The share of the squared residual at which a Newton system counts as solved. */
  private static final double SOLVED = 1e-8;

  private final int n;
  private final double[] shifted;

  private BirkhoffProjection(int n, double[] shifted) {
    this.n = n;
    this.shifted = shifted;
  }

  /** Returns the nearest point, or none if the method does not reach it to rounding. */
  static Optional<double[]> of(int n, double[] point) {
    // Measured from the prices of the nearest vertex, the shifts are small however far the point.
    double scale = Vectors.unitScale(point);
    Assignment nearest = new Assignment(n, Vectors.times(point, -scale));
    if (!nearest.complete()) {
      return Optional.empty();
    }
    double[] shifted = new double[point.length];
    Arrays.setAll(shifted, at -> 1.0 / n - nearest.surcharge(at) / scale);
    return new BirkhoffProjection(n, shifted).balance();
  }

  private Optional<double[]> balance() {
    double rounding = 2 * Math.ulp(1.0) * Math.sqrt(n);
    double[] missing = missing(new double[2 * n], 0);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_STEPS; k++) {
      double miss = Vectors.largest(missing);
      if (miss <= rounding) {
        return Optional.of(
            Arrays.stream(shifted).map(t -> t < Math.ulp(1.0) ? 0 : Math.min(1, t)).toArray());
      }
      least = Math.min(least, miss);
      double[] shifts = newtonStep(missing, Math.max(LEAST_DAMPING, DAMPING * miss));
      double step = 1;
      missing = missing(shifts, step);
      // A step is good if the dual objective still rises at its end, or it halves the least miss.
      for (int halvings = 0;
          halvings < MOST_HALVINGS
              && dot(missing, shifts) < 0
              && Vectors.largest(missing) > least / 2;
          halvings++) {
        step /= 2;
        missing = missing(shifts, step);
      }
      shift(shifts, step);
    }
    return Optional.empty();
  }

  private void shift(double[] shifts, double step) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        shifted[i * n + j] += step * (shifts[i] + shifts[n + j]);
      }
    }
  }

  /** Returns how far each sum would be below 1 after a step: the dual objective's gradient. */
  private double[] missing(double[] shifts, double step) {
    double[] missing = new double[2 * n];
    Arrays.fill(missing, 1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = shifted[i * n + j] + step * (shifts[i] + shifts[n + j]);
        if (entry > 0) {
          missing[i] -= entry;
          missing[n + j] -= entry;
        }
      }
    }
    return missing;
  }

  /** Finds by conjugate gradients the shifts with which the positive entries make up the miss. */
  private double[] newtonStep(double[] missing, double damping) {
    int[] positive = IntStream.range(0, shifted.length).filter(at -> shifted[at] > 0).toArray();
    int[] rows = Arrays.stream(positive).map(at -> at / n).toArray();
    int[] columns = Arrays.stream(positive).map(at -> n + at % n).toArray();
    double[] shifts = new double[2 * n];
    double[] residual = missing.clone();
    double[] direction = missing.clone();
    double squares = dot(residual, residual);
    double goal = SOLVED * squares;
    for (int k = 0; k < 4 * n && squares > goal; k++) {
      double[] gain = Vectors.times(direction, damping);
      for (int e = 0; e < positive.length; e++) {
        double change = direction[rows[e]] + direction[columns[e]];
        gain[rows[e]] += change;
        gain[columns[e]] += change;
      }
      double step = squares / dot(direction, gain);
      addTo(shifts, step, direction);
      addTo(residual, -step, gain);
      double before = squares;
      squares = dot(residual, residual);
      direction = Vectors.times(direction, squares / before);
      addTo(direction, 1, residual);
    }
    return shifts;
  }
}
