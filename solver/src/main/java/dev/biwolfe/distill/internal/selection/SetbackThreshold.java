package dev.biwolfe.distill.internal.selection;

/**
 * How much worse than the current subset a trial may be and still be taken. A search that takes
 * only gains soon sits in a local minimum, and more work then buys nothing. The threshold is a
 * share of a typical setback, so it suits any loss and any budget, and it falls to zero before the
 * search ends.
 */
final class SetbackThreshold {
  private static final double FIRST_SHARE = 0.5;

  /** The share of the search after which only gains are taken. */
  private static final double COLD_FROM = 0.8;

  /** The weight of the newest setback in the running mean. */
  private static final double MEMORY = 0.1;

  /** A setback counts as this many typical ones at most, since a few are huge. */
  private static final double CLIP = 3;

  private double typicalSetback;

  /** Returns whether to take a change of the loss, when this share of the search is done. */
  boolean admits(double change, double progress) {
    double allowed = FIRST_SHARE * Math.max(0, 1 - progress / COLD_FROM) * typicalSetback;
    if (change > 0 && typicalSetback == 0) {
      typicalSetback = change;
    } else if (change > 0) {
      typicalSetback += MEMORY * (Math.min(change, CLIP * typicalSetback) - typicalSetback);
    }
    return change < allowed;
  }
}
