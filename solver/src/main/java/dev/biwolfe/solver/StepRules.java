package dev.biwolfe.solver;

import dev.biwolfe.solver.internal.search.Line;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.StepSearch;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** The kinds of {@link StepRule}. An empty Lipschitz constant is left to the solver to find. */
final class StepRules {
  record ShortStep(OptionalDouble lipschitz) implements StepRule {}

  record Armijo() implements StepRule {}

  record Adaptive(OptionalDouble lipschitz) implements StepRule {}

  private StepRules() {}

  /** Puts a rule to work on a line. Only the short step asks for the Lipschitz constant. */
  static LineSearch search(StepRule rule, Line line, DoubleSupplier lipschitz) {
    if (rule instanceof Adaptive adaptive) {
      return StepSearch.adaptive(line, adaptive.lipschitz().orElse(0));
    }
    return rule instanceof Armijo ? StepSearch.armijo(line) : StepSearch.shortStep(line, lipschitz);
  }
}
