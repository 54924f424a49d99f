package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Polytope;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/**
 * A blended pairwise step from a fresh split of the iterate, for a polytope whose method keeps no
 * vertices. Such a step still descends where a projection's is lost in rounding.
 */
record SplittingVariant(Polytope set) implements Variant {
  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    return new BlendedVariant(ActiveSet.at(Start.at(here.point().clone()), set)).step(here, search);
  }
}
