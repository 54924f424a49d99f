package dev.biwolfe.sets;

/** The ball around the origin of a norm that is no less than any coordinate's absolute value. */
interface NormBall extends FeasibleSet {
  double radius();

  double norm(double[] point);

  /** Returns what messages call the norm. */
  String normName();

  @Override
  default double[] admit(double[] point) {
    double[] admitted = Admission.withinBounds(this, point);
    return Admission.withinNorm(this, admitted, normName(), norm(admitted), radius());
  }

  @Override
  default double[] center() {
    return new double[dimension()];
  }

  /** Holds for a norm that is no less than the Euclidean one. */
  @Override
  default double diameter() {
    return 2 * radius();
  }

  @Override
  default double lowerBound(int coordinate) {
    return -radius();
  }

  @Override
  default double upperBound(int coordinate) {
    return radius();
  }
}
