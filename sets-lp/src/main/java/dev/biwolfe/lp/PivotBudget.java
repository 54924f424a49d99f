package dev.biwolfe.lp;

/** Ends a walk that rounding keeps from ending. */
final class PivotBudget {
  private long left;

  PivotBudget(int constraints) {
    left = 1000 + 100L * constraints;
  }

  void spend() {
    if (left-- == 0) {
      throw new ArithmeticException(
          "the linear program does not settle: its constraints are too close to dependent");
    }
  }
}
