package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/**
 * The blended pairwise method of Tsuji, Tanaka and Pokutta: move weight within the active set while
 * that descends as fast as a Frank-Wolfe step. So it never swaps, and adds few vertices.
 */
final class BlendedVariant extends ActiveSetVariant {
  BlendedVariant(ActiveSet active) {
    super(active);
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    ActiveSet.Extremes local = active.extremes(here.gradient());
    if (local.spread() >= here.gap()) {
      return search.along(active.transfer(local.worst(), local.best()));
    }
    return search.along(active.toward(here.fwVertex()));
  }
}
