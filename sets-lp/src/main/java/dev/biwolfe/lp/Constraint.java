package dev.biwolfe.lp;

/**
 * The rule that normal · x is at most a limit, or equal to it.
 *
 * @param number its place among those of its kind, or the coordinate of a bound
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by identity.
record Constraint(Kind kind, int number, double[] normal, double limit) {
  /** The kinds, in the order in which they are preferred for fixing a vertex. */
  enum Kind {
    EQUALITY,
    LOWER_BOUND,
    UPPER_BOUND,
    INEQUALITY
  }

  boolean isEquality() {
    return kind == Kind.EQUALITY;
  }

  boolean isBound() {
    return kind == Kind.LOWER_BOUND || kind == Kind.UPPER_BOUND;
  }

  /** Returns how far a point breaks the rule. It is negative if the point has room. */
  double excess(double[] point) {
    double slack = Sums.remainder(limit, normal, point);
    return isEquality() ? Math.abs(slack) : -slack;
  }

  /** Returns the size of the terms at a point, to which their rounding is in proportion. */
  double size(double[] point) {
    return Math.abs(limit) + Sums.absoluteDot(normal, point);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case EQUALITY -> "equality " + number;
      case LOWER_BOUND -> "the lower bound of coordinate " + number;
      case UPPER_BOUND -> "the upper bound of coordinate " + number;
      case INEQUALITY -> "inequality " + number;
    };
  }
}
