package dev.biwolfe.sets;

import java.util.List;

/** A set with finitely many vertices, each of which its oracle always gives the same digits. */
public interface Polytope extends FeasibleSet {
  /** Splits a point of the set into few vertices, with positive weights that sum to 1. */
  @Override
  List<Atom> decompose(double[] point);
}
