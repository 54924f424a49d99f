package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.bilevel.ConjugateGradient;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.multilayer.LayerWeights;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The operator 2I + λL of the lower level, and its inverse by Jacobi-preconditioned CG. A backend's
 * single-precision solver is used where there is one, with iterative refinement to any tolerance.
 */
public final class Diffusion implements ConjugateGradient.Operator, Buffer {
  /** The 2 of the operator, and of the right-hand side 2Y. */
  public static final double FIDELITY = 2;

  /** Only raw weights of extreme size come near this. */
  private static final int MAX_PRODUCTS = 20_000;

  /** The relative error of a float, with a margin. */
  private static final double SINGLE_ERROR = 2e-7;

  /** A rough solve that cannot reach this relative residual is not worth its restarts. */
  private static final double ROUGHEST = 1e-2;

  private final Backend backend;
  private final Laplacians laplacians;
  private final int columns;
  private final Optional<RoughSolver> rough;
  private final OwnedBuffers buffers;
  private final Matrix diagonal;
  private @Nullable ConjugateGradient cg;
  private @Nullable Matrix residual;

  /** Whether one call of the rough solver has made the latest solution. */
  private boolean resumable;

  private double lambda;
  private double conditionBound;

  /** The relative residual that rounding leaves in a product or a solve in single precision. */
  private double singleFloor;

  public Diffusion(Backend backend, Laplacians laplacians, int nodes, int columns) {
    this.backend = backend;
    this.laplacians = laplacians;
    this.columns = columns;
    rough = laplacians.roughSolver(columns);
    buffers = new OwnedBuffers(backend);
    diagonal = buffers.matrix(nodes, 1);
  }

  public void moveTo(LayerWeights weights) {
    resumable = false;
    lambda = weights.lambda();
    laplacians.aggregate(weights);
    laplacians.degrees(diagonal);
    diagonal.affine(lambda, FIDELITY);
    // The diagonal is a mean over the Laplacians, so that of any one is at most their sum.
    conditionBound = laplacians.count() * diagonal.maxAbs() / FIDELITY;
    singleFloor = SINGLE_ERROR * norm(diagonal) / Math.sqrt(diagonal.rows()) / FIDELITY;
    if (cg != null) {
      precondition(cg);
    }
  }

  /** Returns the precision whose rounding is small beside the error of a solve to a tolerance. */
  public Precision precisionFor(double tolerance) {
    return tolerance > singleFloor ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** Solves for x, from the x given. A start at zero saves the product for its residual. */
  public InnerSolve solve(Matrix b, Matrix x, double tolerance) {
    resumable = false;
    return solveAgain(b, x, tolerance);
  }

  /** Solves for another b, from an x that is as the latest solve has left it. */
  public InnerSolve solveAgain(Matrix b, Matrix x, double tolerance) {
    return rough.isPresent() && singleFloor < ROUGHEST
        ? solveInPasses(rough.get(), b, x, tolerance)
        : solveExactly(b, x, tolerance, 0);
  }

  /** Each pass solves for the residual of the one before, as far as single precision allows. */
  private InnerSolve solveInPasses(RoughSolver solver, Matrix b, Matrix x, double tolerance) {
    int products = 0;
    boolean resumed = resumable;
    resumable = false;
    boolean cold = !resumed && x.maxAbs() == 0;
    if (!cold && tolerance > singleFloor) {
      Optional<RoughSolver.Outcome> whole =
          resumed
              ? solver.resume(FIDELITY, lambda, b, x, tolerance, MAX_PRODUCTS)
              : solver.improve(FIDELITY, lambda, b, x, tolerance, MAX_PRODUCTS);
      products = whole.map(RoughSolver.Outcome::products).orElse(0);
      if (whole.isPresent() && whole.get().residual() <= tolerance) {
        resumable = true;
        return new InnerSolve(products, whole.get().residual(), true);
      }
    }
    double reference = norm(b);
    Matrix left = cold ? b : residual(b, x);
    products += cold ? 0 : 1;
    double relative = cold ? 1 : norm(left) / reference;
    if (!(relative <= 1)) {
      x.fill(0);
      left = b;
      relative = 1;
    }
    while (relative > tolerance) {
      double wanted = tolerance / relative;
      RoughSolver.Outcome pass =
          solver.addSolution(
              FIDELITY, lambda, left, x, Math.max(wanted, singleFloor), MAX_PRODUCTS);
      products += pass.products();
      if (wanted >= singleFloor && pass.residual() <= wanted) {
        resumable = left == b;
        return new InnerSolve(products, relative * pass.residual(), true);
      }
      left = residual(b, x);
      products++;
      double next = norm(left) / reference;
      if (!(next < relative / 2)) {
        return solveExactly(b, x, tolerance, products);
      }
      relative = next;
    }
    return new InnerSolve(products, relative, true);
  }

  private Matrix residual(Matrix b, Matrix x) {
    if (residual == null) {
      residual = buffers.matrix(diagonal.rows(), columns);
    }
    apply(x, residual, Precision.DOUBLE);
    residual.combine(1, b, -1, residual);
    return residual;
  }

  private InnerSolve solveExactly(Matrix b, Matrix x, double tolerance, int spent) {
    if (cg == null) {
      cg = new ConjugateGradient(backend, diagonal.rows(), columns);
      precondition(cg);
    }
    ConjugateGradient.Outcome outcome =
        x.maxAbs() == 0
            ? cg.solve(this, b, x, tolerance, MAX_PRODUCTS)
            : cg.refine(this, b, x, tolerance, MAX_PRODUCTS);
    return new InnerSolve(spent + outcome.products(), outcome.residual(), outcome.converged());
  }

  private void precondition(ConjugateGradient solver) {
    solver.preconditioner().set(diagonal);
    solver.preconditioner().apply(Elementwise.RECIPROCAL);
  }

  private static double norm(Matrix matrix) {
    return Math.sqrt(matrix.dot(matrix));
  }

  @Override
  public void apply(Matrix x, Matrix out, Precision precision) {
    laplacians.multiply(FIDELITY, lambda, x, out, precision);
  }

  @Override
  public double conditionBound() {
    return conditionBound;
  }

  @Override
  public void close() {
    buffers.close();
    if (cg != null) {
      cg.close();
    }
  }
}
