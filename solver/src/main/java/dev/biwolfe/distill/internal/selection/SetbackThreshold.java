package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.policy.DistillPolicy;

/**
 * How much worse than the current subset a trial may be and still be taken. A search that takes
 * only gains soon sits in a local minimum, and more work then buys nothing. The threshold is a
 * share of a typical setback, so it suits any loss and any budget, and it falls to zero before the
 * search ends.
 */
final class SetbackThreshold {

  private double typicalSetback;

  /** Returns whether to take a change of the loss, when this share of the search is done. */
  boolean admits(double change, double progress) {
    double allowed =
        DistillPolicy.SETBACK_SHARE
            * Math.max(0, 1 - progress / DistillPolicy.GAINS_ONLY_FROM)
            * typicalSetback;
    if (change > 0 && typicalSetback == 0) {
      typicalSetback = change;
    } else if (change > 0) {
      typicalSetback +=
          DistillPolicy.SETBACK_MEMORY
              * (Math.min(change, DistillPolicy.SETBACK_CLIP * typicalSetback) - typicalSetback);
    }
    return change < allowed;
  }
}
