package dev.biwolfe.internal.terms;

import dev.biwolfe.kernel.Matrix;
import java.util.List;

/** A minimization whose lower loss is its smooth one plus these terms, on separate entries. */
public interface HasTerms {
  /** Returns the terms, whose parameters follow the prepared point. */
  List<Term> terms();

  /**
   * Announces the entries outside which the linearized state and the next directions are zero.
   *
   * @param marks not zero at those entries
   */
  void confineTo(double[] marks);

  /** Writes a product of the smooth Hessian, which need be right only at those entries. */
  void confinedProduct(Matrix u, Matrix out);
}
