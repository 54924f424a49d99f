package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/**
 * Algorithm 2 of Palmieri et al.: step towards the best vertex of the set or away from the worst
 * active one, whichever descends faster. The solver holds the loop and the stopping test.
 */
final class AwayStepVariant extends ActiveSetVariant {
  AwayStepVariant(ActiveSet active) {
    super(active);
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    Vertex fwVertex = here.fwVertex();
    Vertex awayVertex = active.extremes(here.gradient()).worst();
    // A lone vertex is the iterate itself, whatever rounding makes of its away gap.
    if (active.size() == 1 || here.gap() >= here.awayGap(awayVertex)) {
      return search.along(active.toward(fwVertex));
    }
    return search.along(active.awayFrom(awayVertex));
  }
}
