package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/**
 * Algorithm 3 of Palmieri et al.: move weight from the worst active vertex to the best vertex of
 * the set. After too many swaps in a row, take one step of Algorithm 2 instead.
 */
final class PairwiseVariant extends ActiveSetVariant {
  private final AwayStepVariant awayStep;
  private final int maxSwaps;
  private int swaps;

  PairwiseVariant(ActiveSet active, int maxSwaps) {
    super(active);
    this.awayStep = new AwayStepVariant(active);
    this.maxSwaps = maxSwaps;
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    Vertex fwVertex = here.fwVertex();
    Vertex awayVertex = active.extremes(here.gradient()).worst();
    if (!awayVertex.equals(fwVertex)) {
      Optional<Step> step = search.along(active.transfer(awayVertex, fwVertex));
      if (step.isEmpty()) {
        return step;
      }
      boolean swap = step.get().isLongest() && !active.contains(fwVertex);
      if (!swap || swaps < maxSwaps) {
        swaps = swap ? swaps + 1 : 0;
        return step;
      }
    }
    swaps = 0;
    return awayStep.step(here, search);
  }
}
