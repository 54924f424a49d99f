package dev.biwolfe.internal.terms;

import java.util.Arrays;

/**
 * Bounds and an L1 weight for each entry. The parameters are the weights, the floors and the
 * ceilings.
 */
public final class EntryTerm extends Term {
  private enum Place {
    POSITIVE,
    NEGATIVE,
    ZERO,
    FLOOR,
    CEILING
  }

  private final Place[] places;

  public EntryTerm(String name, int from, int length) {
    super(name, from, length, 3 * length);
    places = new Place[length];
  }

  @Override
  public void checkParameters() {
    for (int i = 0; i < length; i++) {
      requireParameter(
          weight(i) >= 0 && Double.isFinite(weight(i)),
          "an L1 weight of %s must be finite and 0 or more",
          weight(i));
      requireParameter(
          floor(i) <= ceiling(i), "a lower bound of %s must not exceed the upper one", floor(i));
    }
  }

  @Override
  public void admit(double[] w) {
    for (int i = 0; i < length; i++) {
      w[from + i] = Math.max(floor(i), Math.min(ceiling(i), w[from + i]));
    }
  }

  @Override
  public double value(double[] w) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weight(i) * Math.abs(w[from + i]);
    }
    return sum;
  }

  @Override
  public void chooseFace(double[] w, double[] gradient) {
    for (int i = 0; i < length; i++) {
      double t = w[from + i];
      double up = gradient[from + i] + (t >= 0 ? weight(i) : -weight(i));
      double down = gradient[from + i] + (t > 0 ? weight(i) : -weight(i));
      if (up <= 0 && t < ceiling(i)) {
        places[i] = t >= 0 ? Place.POSITIVE : Place.NEGATIVE;
        gradient[from + i] = up;
      } else if (down >= 0 && t > floor(i)) {
        places[i] = t > 0 ? Place.POSITIVE : Place.NEGATIVE;
        gradient[from + i] = down;
      } else if (!Double.isNaN(up)) {
        places[i] = up <= 0 ? Place.CEILING : down >= 0 ? Place.FLOOR : Place.ZERO;
        gradient[from + i] = 0;
      }
    }
  }

  @Override
  public void project(double[] vector) {
    for (int i = 0; i < length; i++) {
      if (places[i] != Place.POSITIVE && places[i] != Place.NEGATIVE) {
        vector[from + i] = 0;
      }
    }
  }

  @Override
  public void clip(double[] w) {
    for (int i = 0; i < length; i++) {
      boolean crossed =
          places[i] == Place.POSITIVE
              ? w[from + i] < 0
              : places[i] == Place.NEGATIVE && w[from + i] > 0;
      if (crossed && weight(i) > 0) {
        w[from + i] = 0;
      }
    }
    admit(w);
  }

  @Override
  public boolean isBounded() {
    return Arrays.stream(places).anyMatch(place -> place == Place.FLOOR || place == Place.CEILING);
  }

  @Override
  public void addSlopes(double[] adjoint, double[] force) {
    for (int i = 0; i < length; i++) {
      switch (places[i]) {
        case POSITIVE -> slopes[i] -= adjoint[from + i];
        case NEGATIVE -> slopes[i] += adjoint[from + i];
        case FLOOR -> slopes[length + i] += force[from + i];
        case CEILING -> slopes[2 * length + i] += force[from + i];
        case ZERO -> {}
      }
    }
  }

  private double weight(int i) {
    return parameters[i];
  }

  private double floor(int i) {
    return parameters[length + i];
  }

  private double ceiling(int i) {
    return parameters[2 * length + i];
  }
}
