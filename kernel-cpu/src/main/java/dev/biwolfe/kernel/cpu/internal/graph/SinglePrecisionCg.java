package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;
import java.util.Optional;

/**
 * The {@link RoughSolver}: conjugate gradients whose vectors are all floats, with sums in double.
 * An iteration is the product and two more passes. The system is divided by its largest degree and
 * the right-hand side by its largest entry, so that floats have the range for both.
 *
 * <p>The direction is the product's operand, and the third array holds the residual and then the
 * solution.
 */
final class SinglePrecisionCg {
  /** About so many entries have their sums in floats, and their diagonal in cache. */
  private static final int BATCH = 2048;

  private final CpuContext context;
  private final EdgeWeights weights;
  private final FloatPanels floats;
  private final SinglePrecisionProduct product;
  private final SinglePrecisionProduct.Step loading = this::loadRows;
  private final SinglePrecisionProduct.Step advancing = this::advanceRows;
  private final SinglePrecisionProduct.Step redirecting = this::redirectRows;
  private final SinglePrecisionProduct.Step storing = this::storeRows;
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
      CpuContext context, EdgeWeights weights, FloatPanels floats, SinglePrecisionProduct product) {
    this.context = context;
    this.weights = weights;
    this.floats = floats;
    this.product = product;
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
      product.inWindows(advancing, 2);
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
      product.inWindows(redirecting, 0);
      step = (float) (weighted / product.subtractNeighbors(scaling, dotting));
      products++;
      product.inWindows(advancing, 2);
      relative = Math.sqrt(workers.total(0) / reference);
      momentum = (float) (workers.total(1) / weighted);
      weighted = workers.total(1);
    }
    if (!Double.isFinite(relative)) {
      return Optional.empty();
    } else if (products > before || !keepsX) {
      product.inWindows(storing, 0);
    }
    return Optional.of(new RoughSolver.Outcome(products, relative));
  }

  /** Makes b the residual, and returns its squared norm. */
  private double load() {
    step = 0;
    product.inWindows(loading, 2);
    return context.workers.total(0);
  }

  private void reserve(CpuMatrix shape) {
    floats.reserve(shape.columns());
    if (diagonal.length < shape.rows()) {
      diagonal = HeapArrays.floats(shape.rows(), "a Laplacian's solver");
    }
  }

  private void loadRows(Chunk chunk, int panel, int from, int to) {
    if (panel == 0) {
      loadDiagonal(from, to);
    }
    FloatPanels.Part part = floats.part(panel, from);
    int at = FloatRows.ORIGIN + floats.before(from);
    int end = at + (to - from) * floats.width;
    floats.load(factor, b, panel, from, to, part.twice());
    Arrays.fill(part.twice(), part.second() + at, part.second() + end, 0);
    if (warm) {
      floats.load(1 / unit, x, panel, from, to, part.operand());
    } else {
      Arrays.fill(part.operand(), at, end, 0);
    }
    advance(chunk, part.twice(), part.twice(), from, to);
  }

  private void loadDiagonal(int from, int to) {
    double[] degrees = weights.degrees.data();
    double inverseUnit = 1 / weights.unit();
    for (int row = from; row != to; row++) {
      diagonal[row] = (float) (shift + inverseUnit * degrees[ORIGIN + row]);
    }
  }

  private void scaleRows(Chunk chunk, int panel, int fromRow, int toRow) {
    FloatPanels.Part part = floats.part(panel, fromRow);
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      FloatRows.scale(d, part.operand(), part.result(), floats.before(from), entries(from, to));
    }
  }

  private void dotRows(Chunk chunk, int panel, int fromRow, int toRow) {
    FloatPanels.Part part = floats.part(panel, fromRow);
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      chunk.results[chunk.resultsAt] +=
          FloatRows.dot(part.operand(), part.result(), floats.before(from), entries(from, to));
    }
  }

  private void advanceRows(Chunk chunk, int panel, int from, int to) {
    FloatPanels.Part part = floats.part(panel, from);
    advance(chunk, part.result(), part.twice(), from, to);
  }

  private void advance(Chunk chunk, float[] along, float[] residual, int fromRow, int toRow) {
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      int first = floats.before(from);
      FloatRows.advance(
          step, d, along, residual, first, entries(from, to), chunk.results, chunk.resultsAt);
    }
  }

  private void redirectRows(Chunk chunk, int panel, int fromRow, int toRow) {
    FloatPanels.Part part = floats.part(panel, fromRow);
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      int first = floats.before(from);
      FloatRows.redirect(
          step, momentum, d, part.twice(), part.second(), part.operand(), first, entries(from, to));
    }
  }

  /** The solution lacks the last step, since it takes each one in the pass that turns from it. */
  private void storeRows(Chunk chunk, int panel, int from, int to) {
    redirectRows(chunk, panel, from, to);
    if (!keepsX && panel == 0) {
      Arrays.fill(x.data(), x.at(from), x.at(to), 0);
    }
    FloatPanels.Part part = floats.part(panel, from);
    floats.addTo(unit, part.twice(), part.second(), panel, from, to, x);
  }

  private int entries(int from, int to) {
    return (to - from) * floats.width;
  }

  private int endOfBatch(int from, int end) {
    return from + Math.min(end - from, BATCH / floats.width);
  }

  private float[] diagonalOf(Chunk chunk, int from, int to) {
    float[] repeated = chunk.floatScratch(FloatRows.roomFor(BATCH));
    FloatRows.repeat(diagonal, floats.width, from, to, repeated);
    return repeated;
  }
}
