package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;

/** The lower problem for one choice of weighted rows, ready to be solved. */
public interface Fit extends InnerSolver, Buffer {
  /**
   * Moves w until its distance from the solution is at most {@code error |w|}, which the ridge's
   * strong convexity lets the gradient prove.
   */
  InnerSolve approach(Matrix w, double error);
}
