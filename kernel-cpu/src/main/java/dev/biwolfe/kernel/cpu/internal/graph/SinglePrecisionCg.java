package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.SparseLoops.SINGLE_ORIGIN;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/**
 * The {@link RoughSolver}: conjugate gradients whose vectors are all floats, with sums in double.
 * An iteration is the product and two more passes. The system is divided by its largest degree and
 * the right-hand side by its largest entry, so that floats have the range for both.
 */
final class SinglePrecisionCg {
  /** The rows whose sums are taken in floats, and which stay in cache from column to column. */
  private static final int ROWS = 128;

  /** Relative entries below this count for nothing, and their squares would be slow denormals. */
  private static final double NEGLIGIBLE = 1e-15;

  private static final RoughSolver.Outcome OUT_OF_RANGE = new RoughSolver.Outcome(0, 1);

  private final CpuContext context;
  private final EdgeWeights weights;

  /** Its block is the direction, and its sums become the direction's product. */
  private final SinglePrecisionProduct product;

  private final Workers.Task loading = this::loadRows;
  private final Workers.Task advancing = this::advanceRows;
  private final Workers.Task redirecting = this::redirectRows;
  private final Workers.Task storing = this::storeRows;
  private final SinglePrecisionProduct.Finish completing = this::completeRows;
  private float[] residual = {};
  private float[] solution = {};
  private float[] diagonal = {};

  private CpuMatrix exact;
  private double shift;
  private double factor;
  private float step;
  private float momentum;

  SinglePrecisionCg(CpuContext context, EdgeWeights weights, SinglePrecisionProduct product) {
    this.context = context;
    this.weights = weights;
    this.product = product;
    exact = context.none;
  }

  RoughSolver.Outcome addSolution(
      double shift, double scale, CpuMatrix b, CpuMatrix x, double tolerance, int maxProducts) {
    double largest = b.maxAbs();
    if (largest == 0) {
      return new RoughSolver.Outcome(0, 0);
    }
    this.shift = shift / scale / weights.unit();
    factor = 1 / largest;
    if (!(this.shift > 1e-7 && this.shift < 1e7 && factor > 0 && Double.isFinite(factor))) {
      return OUT_OF_RANGE;
    }
    Workers workers = context.workers;
    reserve(b);
    exact = b;
    workers.run(loading, b.rows(), b.stride(), 2);
    double reference = workers.total(0);
    double weighted = workers.total(1);
    double relative = 1;
    int products = 0;
    step = 0;
    momentum = 0;
    while (relative > Math.max(tolerance, 1e-7) && products < maxProducts) {
      workers.run(redirecting, b.rows(), b.stride());
      step = (float) (weighted / product.sumNeighbors(completing));
      products++;
      workers.run(advancing, b.rows(), b.stride(), 2);
      relative = Math.sqrt(workers.total(0) / reference);
      momentum = (float) (workers.total(1) / weighted);
      weighted = workers.total(1);
    }
    if (!Double.isFinite(relative)) {
      return OUT_OF_RANGE;
    }
    exact = x;
    factor = largest / scale / weights.unit();
    workers.run(storing, x.rows(), x.stride());
    return new RoughSolver.Outcome(products, relative);
  }

  private void reserve(CpuMatrix shape) {
    product.reserve(shape);
    if (residual.length < product.block.length) {
      residual = HeapArrays.floats(product.block.length, "a Laplacian's solver");
      solution = HeapArrays.floats(residual.length, "a Laplacian's solver");
      diagonal = HeapArrays.floats(shape.rows(), "a Laplacian's solver");
    }
  }

  private void loadRows(Chunk rows) {
    double[] degrees = weights.degrees.data();
    for (int row = rows.from; row < rows.to; row++) {
      diagonal[row] = (float) (shift + degrees[ORIGIN + row] / weights.unit());
    }
    double[] b = exact.data();
    int from = exact.at(rows.from) + (SINGLE_ORIGIN - ORIGIN);
    int to = exact.at(rows.to) + (SINGLE_ORIGIN - ORIGIN);
    for (int i = from; i < to; i++) {
      double value = factor * b[i - (SINGLE_ORIGIN - ORIGIN)];
      residual[i] = Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
    }
    Arrays.fill(solution, from, to, 0);
    Arrays.fill(product.block, from, to, 0);
    advanceRows(rows, 0, solution);
  }

  private double completeRows(int from, int to) {
    return FloatRows.completeProduct(
        diagonal, product.block, product.sums, exact.stride(), from, to);
  }

  private void advanceRows(Chunk rows) {
    advanceRows(rows, step, product.sums);
  }

  private void advanceRows(Chunk rows, float size, float[] along) {
    for (int from = rows.from; from < rows.to; from += ROWS) {
      int to = Math.min(from + ROWS, rows.to);
      FloatRows.advance(
          size, diagonal, along, residual, exact.stride(), from, to, rows.results, rows.resultsAt);
    }
  }

  private void redirectRows(Chunk rows) {
    for (int from = rows.from; from < rows.to; from += ROWS) {
      int to = Math.min(from + ROWS, rows.to);
      FloatRows.redirect(
          step, momentum, diagonal, residual, product.block, solution, exact.stride(), from, to);
    }
  }

  /** The solution lacks the last step, since it takes each one in the pass that turns from it. */
  private void storeRows(Chunk rows) {
    double[] x = exact.data();
    float[] direction = product.block;
    for (int i = exact.at(rows.from), end = exact.at(rows.to); i < end; i++) {
      int k = i + (SINGLE_ORIGIN - ORIGIN);
      x[i] += factor * (solution[k] + step * direction[k]);
    }
  }
}
