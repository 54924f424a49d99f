package dev.biwolfe.bilevel;

/** A symmetric positive definite matrix M that is close to the inverse of the lower Hessian. */
@FunctionalInterface
public interface ArrayPreconditioner {
  /** Writes {@code M r}, for the Hessian at w and x. */
  void apply(double[] w, double[] x, double[] r, double[] out);
}
