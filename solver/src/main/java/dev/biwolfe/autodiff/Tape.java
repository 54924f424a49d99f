package dev.biwolfe.autodiff;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.ops.Constants;
import dev.biwolfe.autodiff.internal.ops.LinearMap;
import dev.biwolfe.autodiff.internal.problem.RecordedLoss;
import dev.biwolfe.autodiff.internal.problem.RecordedMap;
import dev.biwolfe.autodiff.internal.problem.RecordedObjective;
import dev.biwolfe.autodiff.internal.problem.TermDeclaration;
import dev.biwolfe.autodiff.internal.problem.Unknowns;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Records a problem as {@linkplain Expression expressions}, and derives all that the solver needs.
 *
 * <pre>{@code
 * try (Tape tape = Tape.open()) {
 *   Expression w = tape.state("weights", 3);
 *   Expression x = tape.point("penalties", 3);
 *   Expression lower = w.minus(tape.constant(3, 2, 1)).squaredNorm().plus(x.dot(w.square()));
 *   Expression upper = w.minus(1.5).squaredNorm();
 *   Objective objective = Hypergradient.cg().of(tape.minimization(upper, lower));
 *   Result result = FrankWolfe.defaults().minimize(objective, Sets.simplex(3));
 * }
 * }</pre>
 *
 * <p>The solver's point is the declared point parts end to end, in their order and each row by row,
 * and so is the state. A tape and all that it makes serve one thread at a time, until it is closed.
 */
public final class Tape implements AutoCloseable {
  private final Backend backend;
  private final OwnedBuffers buffers;
  final Constants constants;
  final Unknowns unknowns = new Unknowns();

  private Tape(Backend backend) {
    this.backend = backend;
    buffers = new OwnedBuffers(backend);
    constants = buffers.own(new Constants(backend));
  }

  /** Returns a tape on a backend of its own: {@link Backends#fastest()}, which is on the CPU. */
  public static Tape open() {
    Tape tape = new Tape(Backends.fastest());
    tape.buffers.own(tape.backend::close);
    return tape;
  }

  /** Returns a tape on a backend that stays the caller's. */
  public static Tape on(Backend backend) {
    return new Tape(backend);
  }

  /** Declares the next part of the point, as a vector. */
  public Expression point(String name, int length) {
    return point(name, length, 1);
  }

  /** Declares the next part of the point, as a matrix. */
  public Expression point(String name, int rows, int columns) {
    return wrap(unknowns.addPoint(name, new Shape(rows, columns)));
  }

  /** Declares the next part of the state, as a vector that starts at zero. */
  public Expression state(String name, int length) {
    return state(name, length, 1);
  }

  /** Declares the next part of the state, as a matrix that starts at zero. */
  public Expression state(String name, int rows, int columns) {
    return wrap(unknowns.addState(name, Arithmetic.filled(new Shape(rows, columns), 0)));
  }

  /**
   * Declares the next part of the state, which has the shape of an expression and starts there.
   * That is a constant or depends on the point.
   */
  public Expression state(String name, Expression initial) {
    Node start = nodeOf(initial);
    require(!start.dependsOn(Source.STATE), "the start of " + name + " cannot depend on the state");
    return wrap(unknowns.addState(name, start));
  }

  /** Returns a vector of a copy of these values. */
  public Expression constant(double... values) {
    return constant(new TableData.Dense(values.length, 1, values.clone()));
  }

  /** Returns a matrix of a copy of these rows. */
  public Expression constant(double[][] rows) {
    Shape shape = new Shape(rows.length, rows.length == 0 ? 0 : rows[0].length);
    double[] values = new double[Math.toIntExact(shape.size())];
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != shape.columns()) {
        throw new IllegalArgumentException(
            "row %d has %d values, but row 0 has %d"
                .formatted(row, rows[row].length, shape.columns()));
      }
      System.arraycopy(rows[row], 0, values, row * shape.columns(), shape.columns());
    }
    return constant(new TableData.Dense(shape.rows(), shape.columns(), values));
  }

  /**
   * Returns a dense or sparse table, whose arrays must not change afterwards. A sparse one can be
   * multiplied, transposed and cut into rows, but has no entries for other operations.
   */
  public Expression constant(TableData table) {
    Shape shape = new Shape(table.rows(), table.columns());
    LinearMap factor = constants.table(table);
    if (table instanceof TableData.Dense dense) {
      requireFinite(dense.values(), "value");
      return new Expression(
          this, shape, constants.entries(shape, dense.values()), factor, Recipe.GIVEN);
    }
    TableData.Sparse sparse = (TableData.Sparse) table;
    requireFinite(sparse.entryValues(), "stored value");
    requireFinite(sparse.centre(), "centre value");
    return new Expression(this, shape, null, factor, Recipe.GIVEN);
  }

  private static void requireFinite(double[] values, String kind) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            "a constant must be finite, but its " + kind + " number " + i + " is " + values[i]);
      }
    }
  }

  /**
   * Returns the Laplacian D - W of a weighted sum of a graph's layers. It can only be multiplied.
   *
   * @param layerWeights one for each layer, or none for the plain sum
   */
  public Expression laplacian(MultilayerGraph graph, double... layerWeights) {
    double[] weights =
        layerWeights.length > 0
            ? layerWeights
            : DoubleStream.generate(() -> 1).limit(graph.layers()).toArray();
    Shape shape = new Shape(graph.nodes(), graph.nodes());
    return new Expression(
        this, shape, null, constants.laplacian(graph.toData(1), weights), Recipe.GIVEN);
  }

  /**
   * Returns the problem whose state minimizes a smooth lower loss. If that is not convex, the state
   * is the local minimum that its start leads to.
   */
  public BilevelProblem.Minimization minimization(Expression upperLoss, Expression lowerLoss) {
    return record(upperLoss, lowerLoss);
  }

  /**
   * Returns the problem whose state minimizes a smooth lower loss with constraints and penalties.
   */
  public BilevelProblem minimization(
      Expression upperLoss, Expression lowerLoss, LowerTerm... terms) {
    return record(upperLoss, lowerLoss, terms);
  }

  private RecordedLoss record(Expression upperLoss, Expression lowerLoss, LowerTerm... terms) {
    Node upper = scalar(upperLoss, "the upper loss");
    Node lower = scalar(lowerLoss, "the lower loss");
    unknowns.requireStateIn(lower);
    Map<Node, TermDeclaration> declarations = new HashMap<>();
    Arrays.stream(terms).forEach(term -> term.declareIn(declarations, this));
    return buffers.own(new RecordedLoss(backend, constants, unknowns, upper, lower, declarations));
  }

  /**
   * Returns the problem whose state is the fixed point of a contraction.
   *
   * @param map the next value of each part of the state, in their order
   */
  public BilevelProblem.FixedPoint fixedPoint(Expression upperLoss, Expression... map) {
    Node upper = scalar(upperLoss, "the upper loss");
    List<Node> images = Arrays.stream(map).map(this::nodeOf).toList();
    unknowns.requireStateLike(images);
    return buffers.own(new RecordedMap(backend, unknowns, upper, images));
  }

  /** Returns a function of the point alone as an objective, with no lower level. */
  public Objective objective(Expression loss) {
    Node node = scalar(loss, "an objective");
    require(
        !node.dependsOn(Source.STATE),
        "an objective cannot depend on the state; give a lower problem to minimization or"
            + " fixedPoint");
    return buffers.own(new RecordedObjective(backend, unknowns, node));
  }

  private Node scalar(Expression loss, String role) {
    require(
        loss.shape().equals(Shape.SCALAR),
        role + " must be 1 x 1, but is " + loss.shape() + "; take its sum() or mean()");
    return nodeOf(loss);
  }

  /** Returns the backend that the expressions run on. */
  public Backend backend() {
    return backend;
  }

  Expression wrap(Node node) {
    return new Expression(this, node.shape(), node, null, Recipe.GIVEN);
  }

  Node nodeOf(Expression expression) {
    expression.requireOn(this);
    return expression.node();
  }

  /** Releases the buffers of all constants, problems and objectives, and a backend of its own. */
  @Override
  public void close() {
    buffers.close();
  }
}
