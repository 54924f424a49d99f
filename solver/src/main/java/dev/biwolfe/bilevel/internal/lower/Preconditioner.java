package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.kernel.Matrix;
import java.util.Optional;

/** An estimate of the inverse of the lower Hessian, which is symmetric and positive definite. */
@FunctionalInterface
public interface Preconditioner {
  /** A problem that may bring its own. */
  interface Source {
    Optional<Preconditioner> preconditioner();
  }

  /** Writes the estimate at the state w, times r. */
  void apply(Matrix w, Matrix r, Matrix out);

  /** Hears that solves at this state follow. */
  default void prepare(Matrix w) {}

  /** Scales entries of one size to the sizes that a residual's have, if those are known. */
  default void toResidualUnits(Matrix vector) {}
}
