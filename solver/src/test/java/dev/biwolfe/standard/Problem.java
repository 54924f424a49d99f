package dev.biwolfe.standard;

import dev.biwolfe.bilevel.ArrayProblem;
import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import java.util.function.Function;

/**
 * A test problem whose least value is known from its source or from a closed form.
 *
 * @param solver the defaults, with the problem's start or number of starts
 */
record Problem(
    String name, String source, Model model, FeasibleSet set, FrankWolfe solver, Optimum optimum) {

  /** The source of a problem whose comment derives its optimum. */
  static final String CLOSED_FORM = "closed form";

  sealed interface Model {}

  record Plain(Objective objective) implements Model {}

  record Bilevel(ArrayProblem levels) implements Model {}

  enum Shape {
    /** Smooth at the optimum, and descent leads there. */
    UNIMODAL,
    /** Unimodal, but with no derivative at the optimum, so the gap need not fall. */
    KINK,
    /** Descent may end at another stationary point. */
    MULTIMODAL
  }

  /** A least value, uncertain by {@code lastDigit} if it is known only as printed. */
  record Optimum(double value, double lastDigit, Shape shape) {
    static Optimum exactly(double value) {
      return printed(value, 0);
    }

    static Optimum printed(double value, double lastDigit) {
      return new Optimum(value, lastDigit, Shape.UNIMODAL);
    }

    Optimum onAKink() {
      return new Optimum(value, lastDigit, Shape.KINK);
    }

    Optimum amongOthers() {
      return new Optimum(value, lastDigit, Shape.MULTIMODAL);
    }
  }

  Problem(String name, String source, Objective objective, FeasibleSet set, Optimum optimum) {
    this(name, source, new Plain(objective), set, FrankWolfe.defaults(), optimum);
  }

  Problem(String name, String source, ArrayProblem levels, FeasibleSet set, Optimum optimum) {
    this(name, source, new Bilevel(levels), set, FrankWolfe.defaults(), optimum);
  }

  Problem from(double... start) {
    return with(solver.withStart(start));
  }

  Problem withStarts(int starts) {
    return with(solver.withStarts(starts));
  }

  Problem with(FrankWolfe other) {
    return new Problem(name, source, model, set, other, optimum);
  }

  Result solve(Hypergradient estimator) {
    return onObjective(estimator, objective -> solver.minimize(objective, set));
  }

  /** Applies an action to the objective. Only a bilevel problem uses the estimator. */
  <T> T onObjective(Hypergradient estimator, Function<Objective, T> action) {
    if (model instanceof Bilevel bilevel) {
      try (BilevelObjective objective = estimator.of(bilevel.levels())) {
        return action.apply(objective);
      }
    }
    return action.apply(((Plain) model).objective());
  }

  @Override
  public String toString() {
    return name + " (" + source + ")";
  }
}
