package dev.biwolfe.bilevel.internal.array;

import dev.biwolfe.bilevel.ArrayProblem;
import dev.biwolfe.bilevel.ArraySolver;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.Preconditioner;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** An {@link ArrayProblem} as a {@link BilevelProblem}, on a backend of its own. */
public abstract sealed class ArrayAdapter implements AutoCloseable {
  /** A product of one of the problem's Jacobians with u. */
  @FunctionalInterface
  interface Product {
    void write(double[] w, double[] x, double[] u, double[] out);
  }

  /** A function of the state and the outer point. */
  @FunctionalInterface
  interface Field {
    void write(double[] w, double[] x, double[] out);
  }

  private final ArrayProblem source;
  private final Product outerProduct;
  private final double[] initial;
  private final double[] state;
  private final double[] vector;
  private final double[] result;
  private final Backend backend;
  private double[] x = {};
  private double[] outerTerm = {};
  private double[] outerSum = {};

  private ArrayAdapter(ArrayProblem source, Product outerProduct) {
    this.source = source;
    this.outerProduct = outerProduct;
    initial = source.initialState().clone();
    if (initial.length == 0) {
      throw new IllegalArgumentException("the initial state needs at least one entry");
    }
    state = new double[initial.length];
    vector = new double[initial.length];
    result = new double[initial.length];
    // The user's own code does the heavy work, so a slower backend is nothing to warn of.
    backend = Backends.fastest(BackendOptions.defaults().withThreads(1), slower -> {});
  }

  public static ArrayAdapter open(ArrayProblem problem) {
    return problem instanceof ArrayProblem.FixedPoint fixedPoint
        ? new OfFixedPoint(fixedPoint)
        : new OfMinimization((ArrayProblem.Minimization) problem);
  }

  /** Returns this as the problem that each subclass is. */
  public final BilevelProblem problem() {
    return (BilevelProblem) this;
  }

  public final Backend backend() {
    return backend;
  }

  /** An array problem takes the dimension of the point that it is given. */
  public final int dimension() {
    return x.length;
  }

  public final Matrix newState() {
    return backend.matrix(initial.length, 1);
  }

  public final void prepare(double[] point) {
    x = point;
    outerTerm = new double[point.length];
    outerSum = new double[point.length];
  }

  public final void initialState(Matrix w) {
    w.upload(initial);
  }

  public final double upperLoss(Matrix w) {
    return source.upperLoss(onHost(w), x);
  }

  public final void upperGradient(Matrix w, Matrix out) {
    apply(source::upperGradient, w, out);
  }

  public final void addUpperOuterGradient(Matrix w, double[] gradient) {
    Arrays.fill(outerTerm, 0);
    source.upperOuterGradient(onHost(w), x, outerTerm);
    Arrays.setAll(gradient, i -> gradient[i] + outerTerm[i]);
  }

  public final void accumulateOuter(double factor, Matrix w, Matrix u) {
    u.download(vector);
    Arrays.fill(outerTerm, 0);
    outerProduct.write(onHost(w), x, vector, outerTerm);
    Arrays.setAll(outerSum, i -> outerSum[i] + factor * outerTerm[i]);
  }

  public final void pullback(double[] gradient) {
    System.arraycopy(outerSum, 0, gradient, 0, outerSum.length);
    Arrays.fill(outerSum, 0);
  }

  public final Optional<InnerSolver> innerSolver() {
    return source.innerSolver().map(OwnSolver::new);
  }

  @Override
  public final void close() {
    backend.close();
  }

  final void apply(Field field, Matrix w, Matrix out) {
    Arrays.fill(result, 0);
    field.write(onHost(w), x, result);
    out.upload(result);
  }

  final void multiply(Product product, Matrix w, Matrix u, Matrix out) {
    u.download(vector);
    apply((at, point, to) -> product.write(at, point, vector, to), w, out);
  }

  final double[] onHost(Matrix w) {
    w.download(state);
    return state;
  }

  final double[] point() {
    return x;
  }

  private final class OwnSolver implements InnerSolver {
    private final ArraySolver solver;

    OwnSolver(ArraySolver solver) {
      this.solver = solver;
    }

    @Override
    public InnerSolve solveLower(Matrix w, double tolerance) {
      InnerSolve solve = solver.solveLower(onHost(w), x, tolerance);
      w.upload(state);
      return solve;
    }

    @Override
    public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
      b.download(vector);
      u.download(result);
      InnerSolve solve = solver.solveAdjoint(onHost(w), x, vector, result, tolerance);
      u.upload(result);
      return solve;
    }
  }

  private static final class OfFixedPoint extends ArrayAdapter
      implements BilevelProblem.FixedPoint {
    private final ArrayProblem.FixedPoint problem;

    OfFixedPoint(ArrayProblem.FixedPoint problem) {
      super(problem, problem::mapOuterProduct);
      this.problem = problem;
    }

    @Override
    public void map(Matrix w, Matrix out) {
      apply(problem::map, w, out);
    }

    @Override
    public void mapStateProduct(Matrix w, Matrix u, Matrix out) {
      multiply(problem::mapStateProduct, w, u, out);
    }
  }

  private static final class OfMinimization extends ArrayAdapter
      implements BilevelProblem.Minimization, Preconditioner.Source {
    private final ArrayProblem.Minimization problem;

    OfMinimization(ArrayProblem.Minimization problem) {
      super(problem, problem::lowerMixedProduct);
      this.problem = problem;
    }

    @Override
    public void lowerGradient(Matrix w, Matrix out) {
      apply(problem::lowerGradient, w, out);
    }

    @Override
    public void lowerHessianProduct(Matrix w, Matrix u, Matrix out) {
      multiply(problem::lowerHessianProduct, w, u, out);
    }

    @Override
    public OptionalDouble lowerLoss(Matrix w) {
      return problem.lowerLoss(onHost(w), point());
    }

    @Override
    public Optional<Preconditioner> preconditioner() {
      return problem.preconditioner().map(own -> (w, r, out) -> multiply(own::apply, w, r, out));
    }
  }
}
