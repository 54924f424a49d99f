package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Atom;
import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Method} at work: the state that it keeps, and its choice of the next step. */
public interface Variant {
  /**
   * Up to this dimension, minimizing a BFGS model costs less than the evaluations that it saves.
   */
  int LARGEST_MODEL = 5000;

  /** Chooses the next step, or none if the search finds no descent. */
  Optional<Step> step(Linearization here, LineSearch search);

  /**
   * Returns a vertex that is good enough for the next step, if the method has one without the
   * oracle.
   *
   * @param lastGap the gap at the oracle's latest call
   */
  default Optional<Vertex> knownVertex(double[] gradient, double lastGap) {
    return Optional.empty();
  }

  /** Returns the active vertices, if the method keeps them. */
  default List<Atom> atoms() {
    return List.of();
  }

  /** Returns the number of {@link #atoms}. */
  default int activeSetSize() {
    return 0;
  }

  /**
   * Sets a method up at a start, or the best one for the set. It may move the start's point by
   * rounding.
   */
  static Variant of(@Nullable Method method, FeasibleSet set, Start start) {
    if (method == null || method instanceof Method.Bfgs) {
      Optional<Geometry> geometry = Geometry.of(set, start.point());
      if (geometry.isPresent()) {
        boolean modelPays = !geometry.get().isCostly() && set.dimension() <= LARGEST_MODEL;
        return method != null || modelPays
            ? new BfgsVariant(geometry.get(), plain(set))
            : new ProjectedVariant(geometry.get(), plain(set));
      } else if (set instanceof BoxedPolytope) {
        return plain(set);
      } else if (method == null) {
        return new LazyVariant(ActiveSet.at(start, set), set.dimension());
      }
      throw new IllegalArgumentException(
          "bfgs needs a set that can project; choose another method for " + set);
    }
    if (method instanceof Method.Vanilla) {
      return new VanillaVariant();
    }
    if (!(set instanceof Polytope polytope)) {
      throw new IllegalArgumentException(
          "only the vanilla method, bfgs and the default work on "
              + set
              + ": the others move weight between the finitely many vertices of a polytope");
    }
    if (method instanceof Method.DecompositionInvariant) {
      if (set instanceof BoxedPolytope boxed) {
        return new InvariantVariant(boxed);
      }
      throw new IllegalArgumentException(
          "a method without an active set needs a box, a simplex, a capped simplex, a Birkhoff"
              + " polytope or a product of them, whose faces show in a point's coordinates; choose"
              + " another method for "
              + set);
    }
    ActiveSet active = ActiveSet.at(start, polytope);
    if (method instanceof Method.Pairwise pairwise) {
      return new PairwiseVariant(active, pairwise.maxSwaps());
    }
    return method instanceof Method.AwayStep
        ? new AwayStepVariant(active)
        : new BlendedVariant(active);
  }

  /** Returns the best Frank-Wolfe method that keeps nothing from step to step. */
  private static Variant plain(FeasibleSet set) {
    if (set instanceof BoxedPolytope boxed) {
      return new InvariantVariant(boxed);
    }
    return set instanceof Polytope polytope ? new SplittingVariant(polytope) : new VanillaVariant();
  }
}
