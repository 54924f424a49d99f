package dev.biwolfe.bilevel;

import dev.biwolfe.kernel.Matrix;
import java.lang.reflect.Proxy;
import java.util.Optional;

/** Solves a quadratic lower problem no closer than it is asked to, and states its conditioning. */
record KnownCondition(BilevelProblem.Minimization problem, double conditionBound)
    implements InnerSolver {

  /** Returns the problem with this for its solver. */
  BilevelProblem.Minimization solved(int dimension) {
    return (BilevelProblem.Minimization)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {BilevelProblem.Minimization.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "innerSolver" -> Optional.of(this);
                  case "dimension" -> dimension;
                  default -> method.invoke(problem, arguments);
                });
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    try (Matrix zero = problem.newState();
        Matrix b = problem.newState()) {
      problem.lowerGradient(zero, b);
      b.affine(-1, 0);
      return solveAdjoint(zero, b, w, tolerance);
    }
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    try (ConjugateGradient cg = new ConjugateGradient(problem.backend(), u.rows(), u.columns())) {
      ConjugateGradient.Outcome outcome =
          cg.refine(
              (x, out, precision) -> problem.lowerHessianProduct(w, x, out), b, u, tolerance, 9999);
      return new InnerSolve(outcome.products(), outcome.residual(), outcome.converged());
    }
  }
}
