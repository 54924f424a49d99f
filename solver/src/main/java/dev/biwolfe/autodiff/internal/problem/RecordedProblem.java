package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.ReverseMode;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Recorded nodes as a {@link BilevelProblem}. Both kinds have a field F, the lower gradient or the
 * map, and their products are the gradients of {@code u . F} in the state and in the point.
 */
public abstract sealed class RecordedProblem implements Buffer {
  final OwnedBuffers buffers;
  final Inputs inputs;
  final Parts state;
  final Parts direction;

  /** The lower level on all rows. Its program also has the upper loss and the outer products. */
  final LowerProgram whole;

  private final Parts point;
  private final Node upper;
  private final List<Node> upperInState;
  private final List<Node> upperInPoint;
  private final List<Node> outerProduct;
  private final Matrix initial;
  private final Matrix loaded;
  private final Matrix outerTerm;
  private final Matrix outerSum;

  private RecordedProblem(Backend backend, Unknowns unknowns, Node upper, Lower lower) {
    this.upper = upper;
    buffers = new OwnedBuffers(backend);
    inputs = buffers.own(new Inputs(backend));
    point = new Parts(inputs, Source.POINT, unknowns.point());
    state = new Parts(inputs, Source.STATE, unknowns.state());
    direction = new Parts(inputs, Source.DIRECTION, lower.direction());
    upperInState = ReverseMode.gradient(upper, state.nodes());
    upperInPoint = ReverseMode.gradient(upper, point.nodes());
    outerProduct = ReverseMode.pullback(lower.field(), direction.nodes(), point.nodes());
    List<Node> roots = new ArrayList<>(lower.roots());
    roots.add(upper);
    List.of(upperInState, upperInPoint, outerProduct).forEach(roots::addAll);
    whole = new LowerProgram(lower, buffers.own(new Program(inputs, roots)));
    initial = allocate(state.packedShape());
    initial.upload(unknowns.initialState());
    loaded = allocate(state.packedShape());
    loaded.fill(Double.NaN);
    outerTerm = allocate(point.packedShape());
    outerSum = allocate(point.packedShape());
  }

  private Matrix allocate(Shape shape) {
    return buffers.matrix(shape.rows(), shape.columns());
  }

  public final Backend backend() {
    return inputs.backend();
  }

  public final int dimension() {
    return point.size();
  }

  public final Matrix newState() {
    return backend().matrix(initial.rows(), initial.columns());
  }

  public void prepare(double[] x) {
    point.load(x);
  }

  public final void initialState(Matrix w) {
    w.set(initial);
  }

  public final double upperLoss(Matrix w) {
    stayAt(w);
    return whole.program().scalar(upper);
  }

  public final void upperGradient(Matrix w, Matrix out) {
    stayAt(w);
    state.pack(whole.program(), upperInState, out);
  }

  public final void addUpperOuterGradient(Matrix w, double[] gradient) {
    if (upper.dependsOn(Source.POINT)) {
      stayAt(w);
      point.addTo(gradient, whole.program(), upperInPoint);
    }
  }

  public final void linearize(Matrix w) {
    stayAt(w);
  }

  public final void accumulateOuter(double factor, Matrix w, Matrix u) {
    stayAt(w);
    direction.load(u);
    point.pack(whole.program(), outerProduct, outerTerm);
    outerSum.add(factor, outerTerm);
  }

  public final void pullback(double[] gradient) {
    outerSum.download(gradient);
    outerSum.fill(0);
  }

  @Override
  public final void close() {
    buffers.close();
  }

  final void writeField(LowerProgram on, Matrix w, Matrix out) {
    moveTo(w);
    state.pack(on.program(), on.lower().field(), out);
  }

  final void writeStateProduct(LowerProgram on, Matrix u, Matrix out) {
    direction.load(u);
    state.pack(on.program(), on.lower().stateProduct(), out);
  }

  /** Moves to a state that is likely the latest one, and then keeps all that was computed there. */
  final void stayAt(Matrix w) {
    loaded.add(-1, w);
    if (loaded.maxAbs() != 0) {
      state.load(w);
    }
    loaded.set(w);
  }

  private void moveTo(Matrix w) {
    state.load(w);
    loaded.set(w);
  }

  /** The problem of a lower loss. */
  public static final class OfLoss extends RecordedProblem implements BilevelProblem.Minimization {
    private final WeightedRows weightedRows;
    private LowerProgram inner;

    public OfLoss(Backend backend, Unknowns unknowns, Node upper, Node loss) {
      super(
          backend, unknowns, upper, Lower.ofLoss(loss, unknowns.state(), unknowns.newDirection()));
      weightedRows = buffers.own(new WeightedRows(inputs, loss, state.nodes(), direction.nodes()));
      inner = whole;
    }

    @Override
    public void prepare(double[] x) {
      super.prepare(x);
      inner = weightedRows.atPoint().orElse(whole);
    }

    @Override
    public OptionalDouble lowerLoss(Matrix w) {
      stayAt(w);
      return OptionalDouble.of(inner.program().scalar(inner.lower().loss().orElseThrow()));
    }

    @Override
    public void lowerGradient(Matrix w, Matrix out) {
      writeField(inner, w, out);
    }

    @Override
    public void lowerHessianProduct(Matrix w, Matrix u, Matrix out) {
      writeStateProduct(inner, u, out);
    }
  }

  /** The problem of a map. */
  public static final class OfMap extends RecordedProblem implements BilevelProblem.FixedPoint {
    public OfMap(Backend backend, Unknowns unknowns, Node upper, List<Node> map) {
      super(backend, unknowns, upper, Lower.ofMap(map, unknowns.state(), unknowns.newDirection()));
    }

    @Override
    public void map(Matrix w, Matrix out) {
      writeField(whole, w, out);
    }

    @Override
    public void mapStateProduct(Matrix w, Matrix u, Matrix out) {
      writeStateProduct(whole, u, out);
    }
  }
}
