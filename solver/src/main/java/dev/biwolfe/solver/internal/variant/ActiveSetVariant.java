package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Atom;
import java.util.List;

/** A method that keeps its iterate as a convex combination of vertices. */
abstract class ActiveSetVariant implements Variant {
  final ActiveSet active;

  ActiveSetVariant(ActiveSet active) {
    this.active = active;
  }

  @Override
  public final List<Atom> atoms() {
    return active.atoms();
  }

  @Override
  public final int activeSetSize() {
    return active.size();
  }
}
