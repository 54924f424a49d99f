package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.FloatBlock;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;
import java.util.Optional;

/**
 * The {@link RoughSolver}: conjugate gradients whose vectors are all floats, with sums in double.
 * An iteration is the product and two more passes. The system is divided by its largest degree and
 * the right-hand side by its largest entry, so that floats have the range for both.
 */
final class SinglePrecisionCg {
  /** About so many entries have their sums in floats, and their diagonal in cache. */
  private static final int BATCH = 2048;

  private final CpuContext context;
  private final EdgeWeights weights;
  private final FloatSpace floats;
  private final SinglePrecisionProduct product;
  private final FloatBlock residual;
  private final FloatBlock solution;
  private final FloatBlock direction;

  /** The operator times the direction. */
  private final FloatBlock image;

  private final Workers.Task loading = this::loadRows;
  private final Workers.Task advancing = this::advanceRows;
  private final Workers.Task redirecting = this::redirectRows;
  private final Workers.Task storing = this::storeRows;
  private final SinglePrecisionProduct.Step scaling = this::scaleRows;
  private final SinglePrecisionProduct.Step dotting = this::dotRows;
  private float[] diagonal = {};
  private CpuMatrix b;
  private CpuMatrix x;
  private boolean warm;
  private boolean keepsX;
  private double shift;

  /** What brings b to the floats' units, and what brings the solution back. */
  private double factor;

  private double unit;
  private float step;
  private float momentum;

  SinglePrecisionCg(
      CpuContext context, EdgeWeights weights, FloatSpace floats, SinglePrecisionProduct product) {
    this.context = context;
    this.weights = weights;
    this.floats = floats;
    this.product = product;
    residual = floats.first;
    solution = floats.second;
    direction = floats.operand;
    image = floats.result;
    b = x = context.none;
  }

  /**
   * Solves, unless the system is beyond the range of floats.
   *
   * @param warm whether to improve x, or else to add the solution to it
   */
  Optional<RoughSolver.Outcome> solve(
      double shift,
      double scale,
      CpuMatrix b,
      CpuMatrix x,
      boolean warm,
      double tolerance,
      int maxProducts) {
    double largest = b.maxAbs();
    if (largest == 0) {
      return warm ? Optional.empty() : Optional.of(new RoughSolver.Outcome(0, 0));
    }
    this.shift = shift / scale / weights.unit();
    factor = 1 / largest;
    unit = largest / scale / weights.unit();
    if (!(this.shift > 1e-7
        && this.shift < 1e7
        && factor > 0
        && Double.isFinite(factor + 1 / unit))) {
      return Optional.empty();
    }
    this.b = b;
    this.x = x;
    this.warm = warm;
    keepsX = true;
    reserve(b);
    Workers workers = context.workers;
    double reference = load();
    int products = 0;
    if (warm) {
      // The first direction is x itself, and the first step takes all of it from the residual.
      product.subtractNeighbors(scaling, dotting);
      products++;
      step = 1;
      workers.run(advancing, b.rows(), residual.width, 2);
      if (!(workers.total(0) <= reference)) {
        this.warm = false;
        keepsX = false;
        load();
      }
    }
    double relative = Math.sqrt(workers.total(0) / reference);
    double weighted = workers.total(1);
    int before = products;
    step = 0;
    momentum = 0;
    while (relative > Math.max(tolerance, 1e-7) && products < maxProducts) {
      workers.run(redirecting, b.rows(), residual.width);
      step = (float) (weighted / product.subtractNeighbors(scaling, dotting));
      products++;
      workers.run(advancing, b.rows(), residual.width, 2);
      relative = Math.sqrt(workers.total(0) / reference);
      momentum = (float) (workers.total(1) / weighted);
      weighted = workers.total(1);
    }
    if (!Double.isFinite(relative)) {
      return Optional.empty();
    } else if (products > before || !keepsX) {
      workers.run(storing, x.rows(), x.stride());
    }
    return Optional.of(new RoughSolver.Outcome(products, relative));
  }

  /** Makes b the residual, and returns its squared norm. */
  private double load() {
    step = 0;
    context.workers.run(loading, b.rows(), residual.width, 2);
    return context.workers.total(0);
  }

  private void reserve(CpuMatrix shape) {
    floats.reserveProduct(shape.columns());
    floats.reserveApart(shape.columns());
    if (diagonal.length < shape.rows()) {
      diagonal = HeapArrays.floats(shape.rows(), "a Laplacian's solver");
    }
  }

  private void loadRows(Chunk rows) {
    double[] degrees = weights.degrees.data();
    double inverseUnit = 1 / weights.unit();
    for (int row = rows.from; row < rows.to; row++) {
      diagonal[row] = (float) (shift + inverseUnit * degrees[ORIGIN + row]);
    }
    residual.load(factor, b, rows.from, rows.to);
    Arrays.fill(solution.data, solution.at(rows.from), solution.at(rows.to), 0);
    if (warm) {
      direction.load(1 / unit, x, rows.from, rows.to);
    } else {
      Arrays.fill(direction.data, direction.at(rows.from), direction.at(rows.to), 0);
    }
    advanceRows(rows, residual);
  }

  private void scaleRows(Chunk chunk, int fromRow, int toRow) {
    int width = image.width;
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      FloatRows.scale(d, direction.data, image.data, from * width, (to - from) * width);
    }
  }

  private void dotRows(Chunk chunk, int from, int to) {
    int width = image.width;
    chunk.results[chunk.resultsAt] +=
        FloatRows.dot(direction.data, image.data, from * width, (to - from) * width);
  }

  private void advanceRows(Chunk rows) {
    advanceRows(rows, image);
  }

  private void advanceRows(Chunk rows, FloatBlock along) {
    int width = image.width;
    for (int from = rows.from, to; from < rows.to; from = to) {
      to = endOfBatch(from, rows.to);
      float[] d = diagonalOf(rows, from, to);
      FloatRows.advance(
          step,
          d,
          along.data,
          residual.data,
          from * width,
          (to - from) * width,
          rows.results,
          rows.resultsAt);
    }
  }

  private void redirectRows(Chunk rows) {
    int width = image.width;
    int offset = solution.origin - residual.origin;
    for (int from = rows.from, to; from < rows.to; from = to) {
      to = endOfBatch(from, rows.to);
      float[] d = diagonalOf(rows, from, to);
      FloatRows.redirect(
          step,
          momentum,
          d,
          residual.data,
          offset,
          direction.data,
          from * width,
          (to - from) * width);
    }
  }

  private int endOfBatch(int from, int end) {
    return from + Math.min(end - from, Math.max(1, BATCH / image.width));
  }

  private float[] diagonalOf(Chunk chunk, int from, int to) {
    float[] repeated = chunk.floatScratch(FloatRows.roomFor(Math.max(BATCH, image.width)));
    FloatRows.repeat(diagonal, image.width, from, to, repeated);
    return repeated;
  }

  /** The solution lacks the last step, since it takes each one in the pass that turns from it. */
  private void storeRows(Chunk rows) {
    redirectRows(rows);
    if (!keepsX) {
      Arrays.fill(x.data(), x.at(rows.from), x.at(rows.to), 0);
    }
    solution.addTo(unit, x, rows.from, rows.to);
  }
}
