package dev.biwolfe.solver.internal.search;

import java.util.Optional;

/** Chooses a step along a move. */
@FunctionalInterface
public interface LineSearch {
  /** Returns a step of positive size, or none if the objective does not fall along the move. */
  Optional<Step> along(Move move);
}
