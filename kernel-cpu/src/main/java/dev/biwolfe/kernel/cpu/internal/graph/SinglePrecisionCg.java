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
  /** What a solve makes of the x that it is given. */
  enum Start {
    /** It solves from zero, and adds that to x. */
    COLD,
    /** It improves x. */
    WARM,
    /** It improves an x that is the latest solve's solution, whose image it may still know. */
    RESUMED
  }

  /** About so many entries have their sums in floats, and their diagonal in cache. */
  private static final int BATCH = 2048;

  /** Among a chunk's results, the place of two that nobody reads. */
  private static final int UNUSED_SUMS = 2;

  private final CpuContext context;
  private final EdgeWeights weights;
  private final FloatPanels floats;
  private final SinglePrecisionProduct product;
  private final SinglePrecisionProduct.Step loading = this::loadRows;
  private final SinglePrecisionProduct.Step advancing = this::advanceRows;
  private final SinglePrecisionProduct.Step redirecting = this::redirectRows;
  private final SinglePrecisionProduct.Step storing = this::storeRows;
  private final SinglePrecisionProduct.Step completing = this::completeRows;

  private float[] diagonal = {};
  private CpuMatrix b;
  private CpuMatrix x;
  private Start start = Start.COLD;
  private boolean keepsX;
  private double shift;

  /** The state of the floats and the weights that the latest solve has left, if it succeeded. */
  private long leftUses = -1;

  private long leftAggregations;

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

  /** Solves, unless the system is beyond the range of floats. */
  Optional<RoughSolver.Outcome> solve(
      double shift,
      double scale,
      CpuMatrix b,
      CpuMatrix x,
      Start wanted,
      double tolerance,
      int maxProducts) {
    boolean resumable =
        leftUses == floats.uses()
            && leftAggregations == weights.aggregations()
            && x == this.x
            && shift / scale / weights.unit() == this.shift;
    start = wanted == Start.RESUMED && !resumable ? Start.WARM : wanted;
    leftUses = -1;
    double formerUnit = unit;
    double largest = b.maxAbs();
    if (largest == 0) {
      return start != Start.COLD ? Optional.empty() : Optional.of(new RoughSolver.Outcome(0, 0));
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

    keepsX = true;
    reserve(b);
    Workers workers = context.workers;
    double reference = load();
    int products = 0;
    if (start != Start.COLD) {
      // The first direction is x itself, and the first step takes all of it from the residual.
      if (start == Start.WARM) {
        product.sumNeighbors(completing);
        products++;
      }
      step = start == Start.WARM ? 1 : (float) (formerUnit / unit);
      product.inWindows(advancing, 2);
      if (!(workers.total(0) <= reference)) {
        start = Start.COLD;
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
      step = (float) (weighted / product.sumNeighbors(completing));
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
    leftUses = floats.uses();
    leftAggregations = weights.aggregations();
    return Optional.of(new RoughSolver.Outcome(products, relative));
  }

  /** Makes b the residual, and returns its squared norm. */
  private double load() {
    product.inWindows(loading, UNUSED_SUMS + 2);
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
    if (start == Start.RESUMED) {
      // The image of x is the former right-hand side less its residual.
      System.arraycopy(part.kept(), at, part.result(), at, end - at);
      advance(1, chunk, part.twice(), part.result(), from, to, UNUSED_SUMS);
    }
    floats.load(factor, b, panel, from, to, part.twice());
    System.arraycopy(part.twice(), at, part.kept(), at, end - at);
    Arrays.fill(part.twice(), part.second() + at, part.second() + end, 0);
    if (start == Start.WARM) {
      floats.load(1 / unit, x, panel, from, to, part.operand());
    } else {
      Arrays.fill(part.operand(), at, end, 0);
    }
    advance(0, chunk, part.twice(), part.twice(), from, to, 0);
  }

  private void loadDiagonal(int from, int to) {
    double[] degrees = weights.degrees.data();
    double inverseUnit = 1 / weights.unit();
    for (int row = from; row != to; row++) {
      diagonal[row] = (float) (shift + inverseUnit * degrees[ORIGIN + row]);
    }
  }

  private void completeRows(Chunk chunk, int panel, int fromRow, int toRow) {
    FloatPanels.Part part = floats.part(panel, fromRow);
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      chunk.results[chunk.resultsAt] +=
          FloatRows.addScaled(
              d, part.operand(), part.result(), floats.before(from), entries(from, to));
    }
  }

  private void advanceRows(Chunk chunk, int panel, int from, int to) {
    FloatPanels.Part part = floats.part(panel, from);
    advance(step, chunk, part.result(), part.twice(), from, to, 0);
  }

  private void advance(
      float size, Chunk chunk, float[] along, float[] residual, int fromRow, int toRow, int sums) {
    for (int from = fromRow, to; from < toRow; from = to) {
      to = endOfBatch(from, toRow);
      float[] d = diagonalOf(chunk, from, to);
      int first = floats.before(from);
      FloatRows.advance(
          size,
          d,
          along,
          residual,
          first,
          entries(from, to),
          chunk.results,
          chunk.resultsAt + sums);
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
