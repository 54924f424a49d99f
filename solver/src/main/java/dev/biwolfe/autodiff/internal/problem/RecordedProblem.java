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
import java.util.stream.Stream;

/**
 * Recorded nodes as a {@link BilevelProblem}. Both kinds have a field F, the lower gradient or the
 * map, and their products are the gradients of {@code u . F} in the state and in the point.
 */
public abstract sealed class RecordedProblem implements Buffer permits RecordedLoss, RecordedMap {
  final OwnedBuffers buffers;
  final Inputs inputs;
  final Parts state;
  final Parts direction;

  /** The lower level on all rows. Its program also has the upper loss and the outer products. */
  final LowerProgram whole;

  final Parts point;
  private final Node upper;
  private final List<Node> upperInState;
  private final List<Node> upperInPoint;
  private final List<Node> outerProduct;
  private final PointFunction start;
  private final boolean smooth;
  private final Matrix loaded;
  private final Matrix outerTerm;
  private final Matrix outerSum;

  RecordedProblem(Backend backend, Unknowns unknowns, Node upper, Lower lower) {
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
    start = buffers.own(new PointFunction(inputs, point, unknowns.starts()));
    smooth = Stream.concat(roots.stream(), unknowns.starts().stream()).noneMatch(Node::mayHaveKink);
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
    return backend().matrix(loaded.rows(), loaded.columns());
  }

  public void prepare(double[] x) {
    point.load(x);
  }

  public final void initialState(Matrix w) {
    start.evaluate(w);
  }

  public final void addInitialStateGradient(Matrix u, double[] gradient) {
    start.addPullback(u.toArray(), gradient);
  }

  public boolean isSmooth() {
    return smooth;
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

  public void pullback(double[] gradient) {
    outerSum.download(gradient);
    outerSum.fill(0);
  }

  @Override
  public final void close() {
    buffers.close();
  }

  final void writeField(LowerProgram on, Matrix out) {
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
      load(w);
    }
    loaded.set(w);
  }

  final void moveTo(Matrix w) {
    load(w);
    loaded.set(w);
  }

  /** Gives the parts of the state these values. */
  void load(Matrix w) {
    state.load(w);
  }
}
