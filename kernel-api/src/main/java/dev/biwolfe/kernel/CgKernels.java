package dev.biwolfe.kernel;

/**
 * Preconditioned conjugate gradients: the two vector updates, each in one pass, and the loop. The
 * matrices are distinct and of one shape. The preconditioner is a vector m that scales their rows.
 */
public interface CgKernels {
  /**
   * Adds {@code step p} to x and subtracts {@code step q} from r. Then stores {@code r . r} in
   * {@code sums[0]} and {@code r . (m r)} in {@code sums[1]}.
   */
  void advance(double step, Matrix p, Matrix q, Matrix m, Matrix x, Matrix r, double[] sums);

  /** Sets p to {@code m r + momentum p}. */
  void redirect(double momentum, Matrix m, Matrix r, Matrix p);

  /** A symmetric positive definite operator. */
  @FunctionalInterface
  interface Product {
    /** Writes its product with p to q. {@code squares} is a recent value of {@code r . r}. */
    void apply(Matrix p, Matrix q, double squares);
  }

  /**
   * How a loop ended.
   *
   * @param products those that the iteration used
   * @param squares the last {@code r . r}, or NaN if a product was not finite
   */
  record Progress(int products, double squares) {}

  /**
   * Improves x, whose residual is r, until {@code r . r} is at most a goal, the products run out,
   * or a direction has no positive curvature. A backend may apply the operator a few times more, so
   * as not to wait for each step's result.
   *
   * @param p working space, as q is
   * @param squares {@code r . r} at the start
   */
  default Progress iterate(
      Product a,
      Matrix m,
      Matrix x,
      Matrix r,
      Matrix p,
      Matrix q,
      double squares,
      double goal,
      int maxProducts) {
    p.fill(0);
    redirect(0, m, r, p);
    double[] sums = {squares, r.dot(p)};
    int products = 0;
    while (sums[0] > goal && products < maxProducts) {
      double weighted = sums[1];
      a.apply(p, q, sums[0]);
      products++;
      double curvature = p.dot(q);
      if (!(curvature > 0 && Double.isFinite(curvature))) {
        return new Progress(products, Double.isFinite(curvature) ? sums[0] : Double.NaN);
      }
      advance(weighted / curvature, p, q, m, x, r, sums);
      if (sums[0] > goal) {
        redirect(sums[1] / weighted, m, r, p);
      }
    }
    return new Progress(products, sums[0]);
  }
}
