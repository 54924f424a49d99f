package dev.biwolfe.autodiff;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.ops.Curves;
import dev.biwolfe.autodiff.internal.ops.EntryFunction;
import dev.biwolfe.autodiff.internal.ops.LinearMap;
import dev.biwolfe.autodiff.internal.ops.LinearSystems;
import dev.biwolfe.autodiff.internal.ops.Maxima;
import dev.biwolfe.autodiff.internal.ops.Products;
import dev.biwolfe.autodiff.internal.ops.ReverseMode;
import dev.biwolfe.autodiff.internal.ops.Softmax;
import dev.biwolfe.autodiff.internal.ops.Sums;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix-valued formula of a {@link Tape}'s point and state. Building one computes
 * nothing, and shapes that do not fit are an {@link IllegalArgumentException} at once.
 *
 * <p>In {@link #plus}, {@link #minus}, {@link #times} and {@link #dividedBy}, either operand may be
 * a scalar, a single row or a single column, which is repeated to the shape of the other. At a
 * kink, the derivative is 0.
 */
public final class Expression {
  private final Tape tape;
  private final Shape shape;

  /** The entries, which a sparse table and a Laplacian do not have. */
  private final @Nullable Node node;

  /** The product with this, if it is a constant that the backend holds in a form for products. */
  private final @Nullable LinearMap factor;

  private final Recipe recipe;

  Expression(
      Tape tape, Shape shape, @Nullable Node node, @Nullable LinearMap factor, Recipe recipe) {
    this.recipe = recipe;
    this.tape = tape;
    this.shape = shape;
    this.node = node;
    this.factor = factor;
  }

  /** Returns the numbers of rows and columns. */
  public Shape shape() {
    return shape;
  }

  /** Adds entry by entry. */
  public Expression plus(Expression other) {
    return entrywise("add", Arithmetic::plus, other);
  }

  /** Adds a number to every entry. */
  public Expression plus(double number) {
    return derive(x -> Arithmetic.affine(1, x, finite(number)));
  }

  /** Subtracts entry by entry. */
  public Expression minus(Expression other) {
    return entrywise("subtract", Arithmetic::minus, other);
  }

  /** Subtracts a number from every entry. */
  public Expression minus(double number) {
    return plus(-number);
  }

  /** Multiplies entry by entry; {@link #matmul} is the matrix product. */
  public Expression times(Expression other) {
    return entrywise("multiply", Arithmetic::times, other);
  }

  /** Multiplies every entry by a number. */
  public Expression times(double number) {
    return derive(x -> Arithmetic.scaled(finite(number), x));
  }

  /** Divides entry by entry. */
  public Expression dividedBy(Expression other) {
    return entrywise("divide", (x, y) -> Arithmetic.times(x, Curves.power(y, -1)), other);
  }

  /** Divides every entry by a number. */
  public Expression dividedBy(double number) {
    require(number != 0, "cannot divide by 0");
    return times(1 / number);
  }

  /** Changes the sign of every entry. */
  public Expression negate() {
    return times(-1);
  }

  private Expression entrywise(String verb, BinaryOperator<Node> operation, Expression other) {
    requireShapes(
        spreads(other.shape, shape) || spreads(shape, other.shape),
        verb + " entry by entry",
        other,
        "they need one shape, or one must be a scalar, a row or a column of the other");
    return derive(operation, other);
  }

  static boolean spreads(Shape small, Shape large) {
    return (small.rows() == 1 || small.rows() == large.rows())
        && (small.columns() == 1 || small.columns() == large.columns());
  }

  /** Returns the matrix product of this and the other. */
  public Expression matmul(Expression other) {
    other.requireOn(tape);
    requireShapes(
        shape.columns() == other.shape.rows(),
        "take the matrix product",
        other,
        "the first needs as many columns as the second has rows");
    if (factor != null && other.node != null) {
      Shape product = new Shape(shape.rows(), other.shape.columns());
      Recipe again = new Recipe(List.of(this, other), in -> in.get(0).matmul(in.get(1)));
      return new Expression(tape, product, new Node(factor, product, other.node), null, again);
    }
    // Backends multiply by a table from the left only.
    if (other.factor != null
        && node != null
        && (other.node == null || other.shape.size() > shape.size())) {
      return other.transpose().matmul(transpose()).transpose();
    }
    return derive(Products::product, other);
  }

  /**
   * Returns the solution z of {@code this z = right}, for a small positive definite matrix. It runs
   * on the host. At a point where the matrix is not one, the objective is undefined.
   */
  public Expression solve(Expression right) {
    requireShapes(
        shape.rows() == shape.columns() && shape.rows() == right.shape.rows(),
        "solve",
        right,
        "the first must be square, with as many rows as the second");
    return derive(LinearSystems::solve, right);
  }

  /** Returns the logarithm of the determinant of a matrix that suits {@link #solve}. */
  public Expression logdet() {
    require(shape.rows() == shape.columns(), "only a square matrix has a logdet, not " + shape);
    return derive(LinearSystems::logDeterminant);
  }

  /** Returns the exponential of each entry. */
  public Expression exp() {
    return each(EntryFunction.EXP);
  }

  /** Returns the natural logarithm of each entry. */
  public Expression log() {
    return each(EntryFunction.LOG);
  }

  /** Returns log(1 + t) of each entry t, with all its digits near 0. */
  public Expression log1p() {
    return each(EntryFunction.LOG1P);
  }

  /** Returns the square of each entry. */
  public Expression square() {
    return each(EntryFunction.SQUARE);
  }

  /** Returns the square root of each entry. */
  public Expression sqrt() {
    return each(EntryFunction.SQRT);
  }

  /** Returns a power of each entry. Only a whole power is defined for a negative one. */
  public Expression pow(double exponent) {
    return derive(x -> Curves.power(x, finite(exponent)));
  }

  /** Returns 1 / (1 + exp(-t)) of each entry t. */
  public Expression sigmoid() {
    return each(EntryFunction.SIGMOID);
  }

  /** Returns log(1 + exp(t)) of each entry t, without overflow. */
  public Expression softplus() {
    return derive(Curves::softplus);
  }

  /** Returns the hyperbolic tangent of each entry. */
  public Expression tanh() {
    return each(EntryFunction.TANH);
  }

  /** Returns the absolute value of each entry. */
  public Expression abs() {
    return each(EntryFunction.ABS);
  }

  /** Returns max(t, 0) of each entry t. */
  public Expression relu() {
    return each(EntryFunction.POSITIVE_PART);
  }

  /** Returns the larger of each entry and the other's. At a tie, the derivative is the other's. */
  public Expression max(Expression other) {
    return entrywise("take the maximum", Maxima::larger, other);
  }

  /** Returns the larger of each entry and a number. */
  public Expression max(double number) {
    return max(tape.constant(number));
  }

  /** Returns the largest entry. Entries that tie share its derivative equally. */
  public Expression max() {
    return reshape(1, Math.toIntExact(shape.size())).rowMaxima();
  }

  /** Returns a column with the {@linkplain #max() largest entry} of each row. */
  public Expression rowMaxima() {
    return derive(Maxima::ofRows);
  }

  /** Moves each entry towards 0 by a threshold, and no further: the L1 norm's proximal map. */
  public Expression softThreshold(Expression threshold) {
    return minus(threshold).relu().minus(negate().minus(threshold).relu());
  }

  /**
   * Returns a function of your own of each entry. It runs on the host.
   *
   * @param derivatives its first derivative, and for a lower loss also its second
   */
  public Expression map(DoubleUnaryOperator function, DoubleUnaryOperator... derivatives) {
    List<DoubleUnaryOperator> all =
        Stream.concat(Stream.of(function), Stream.of(derivatives)).toList();
    return derive(x -> Curves.onHost(x, all));
  }

  private Expression each(EntryFunction function) {
    return derive(function::of);
  }

  /** Returns the sum of all entries. */
  public Expression sum() {
    return derive(Sums::sum);
  }

  /** Returns the mean of all entries. */
  public Expression mean() {
    return sum().dividedBy((double) shape.size());
  }

  /** Returns a column with the sum of each row. */
  public Expression rowSums() {
    return derive(Sums::rowSums);
  }

  /** Returns a row with the sum of each column. */
  public Expression columnSums() {
    return derive(Sums::columnSums);
  }

  /** Returns the sum of the products of the entries of this and the other. */
  public Expression dot(Expression other) {
    requireShapes(shape.equals(other.shape), "take the dot product", other, "they need one shape");
    return derive(Sums::dot, other);
  }

  /** Returns the sum of the squares of all entries. */
  public Expression squaredNorm() {
    return square().sum();
  }

  /** Returns the Euclidean norm of all entries. */
  public Expression norm() {
    return squaredNorm().each(EntryFunction.NORM_ROOT);
  }

  /** Returns a column with the Euclidean norm of each row. */
  public Expression rowNorms() {
    return square().rowSums().each(EntryFunction.NORM_ROOT);
  }

  /** Returns the softmax of each row. */
  public Expression softmax() {
    return derive(Softmax::probabilities);
  }

  /** Returns a column with the logarithm of each row's sum of exponentials, without overflow. */
  public Expression logSumExp() {
    return derive(Softmax::logSumExp);
  }

  /**
   * Returns a column with the softmax cross-entropy of each row of these scores.
   *
   * @param labels each row's class, which is a column counted from 0
   */
  public Expression crossEntropy(int[] labels) {
    require(
        labels.length == shape.rows(),
        "scores of " + shape + " need a label for each row, but there are " + labels.length);
    require(shape.columns() > 1, "scores of " + shape + " need a column for each class");
    requireIndices(labels, shape.columns(), "label");
    Node indicators = tape.constants.indicators(shape, labels);
    return logSumExp().minus(derive(x -> Sums.rowDots(x, indicators)));
  }

  /** Returns the sum of the rows' {@linkplain #crossEntropy(int[]) losses} times their weights. */
  public Expression crossEntropy(int[] labels, Expression rowWeights) {
    return crossEntropy(labels).dot(rowWeights);
  }

  /** Swaps rows and columns. */
  public Expression transpose() {
    return new Expression(
        tape,
        new Shape(shape.columns(), shape.rows()),
        node == null ? null : Products.transpose(node),
        factor == null ? null : factor.adjoint(),
        recipe(Expression::transpose));
  }

  /** Returns the same entries, row by row, in another shape. */
  public Expression reshape(int rows, int columns) {
    Shape wanted = new Shape(rows, columns);
    require(wanted.size() == shape.size(), "cannot reshape " + shape + " to " + wanted);
    return derive(x -> LinearMap.Entries.place(x, 0, wanted));
  }

  /** Returns the rows from the first up to, but not including, the second. */
  public Expression rows(int from, int to) {
    requireRange(from, to, shape.rows(), "rows");
    Shape part = new Shape(to - from, shape.columns());
    return new Expression(
        tape,
        part,
        node == null ? null : entries(Math.multiplyExact(from, shape.columns()), part),
        factorOfRows(IntStream.range(from, to).toArray()),
        recipe(x -> x.rows(from, to)));
  }

  /** Returns the columns from the first up to, but not including, the second. */
  public Expression columns(int from, int to) {
    requireRange(from, to, shape.columns(), "columns");
    return derive(x -> tape.constants.columns(x, from, to));
  }

  /** Returns these rows in this order. A row may be repeated. */
  public Expression gather(int... rows) {
    int[] own = rows.clone();
    requireIndices(own, shape.rows(), "row");
    return new Expression(
        tape,
        new Shape(own.length, shape.columns()),
        node == null ? null : tape.constants.rows(node, own),
        factorOfRows(own),
        recipe(x -> x.gather(own)));
  }

  /** Returns the rows of this, and below them those of the other. */
  public Expression appendRows(Expression other) {
    requireShapes(
        shape.columns() == other.shape.columns(), "join rows", other, "they need as many columns");
    Shape joined = new Shape(shape.rows() + other.shape.rows(), shape.columns());
    int split = Math.toIntExact(shape.size());
    return derive(
        (x, y) ->
            Arithmetic.plus(
                LinearMap.Entries.place(x, 0, joined), LinearMap.Entries.place(y, split, joined)),
        other);
  }

  /** Returns the columns of this, and to their right those of the other. */
  public Expression appendColumns(Expression other) {
    requireShapes(
        shape.rows() == other.shape.rows(), "join columns", other, "they need as many rows");
    return transpose().appendRows(other.transpose()).transpose();
  }

  private Node entries(int from, Shape part) {
    return new Node(new LinearMap.Entries(from, 0, Math.toIntExact(part.size())), part, node());
  }

  private @Nullable LinearMap factorOfRows(int[] rows) {
    if (factor instanceof LinearMap.ByTable table && !table.transposed()) {
      return tape.constants.tableRows(table, rows);
    }
    require(node != null, "take the rows of the product with this " + shape + " matrix instead");
    return null;
  }

  /** Applies an operation of your own to this and any further inputs. */
  public Expression apply(Operation operation, Expression... others) {
    List<Expression> inputs = Stream.concat(Stream.of(this), Stream.of(others)).toList();
    Shape result = operation.shape(inputs.stream().map(Expression::shape).toList());
    return derive(nodes -> new Node(new UserOperation(tape, operation), result, nodes), inputs);
  }

  /**
   * Returns the gradient of this scalar in a declared part, or in any expression that it was made
   * from. The result can be differentiated again, as unrolled gradient steps need.
   */
  public Expression gradient(Expression part) {
    require(shape.equals(Shape.SCALAR), "only a scalar has a gradient, but this is " + shape);
    BinaryOperator<Node> gradient = (loss, x) -> ReverseMode.gradient(loss, List.of(x)).get(0);
    if (tape.nodeOf(part).op() instanceof Leaf.Part && part.recipe.inputs().isEmpty()) {
      return derive(gradient, part);
    }
    Expression copy = part.reshape(part.shape.rows(), part.shape.columns());
    return Recipe.substitute(this, part, copy)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a gradient is taken in an expression that the scalar was made from; pass that very one, not an equal one"))
        .derive(gradient, copy);
  }

  /** Computes an expression that does not depend on the state, and returns it row by row. */
  public double[] value(double... point) {
    return value(point, new double[0]);
  }

  /** Computes this at a whole point and a whole state, and returns it row by row. */
  public double[] value(double[] point, double[] state) {
    return tape.unknowns.evaluate(tape.backend(), node(), point, state);
  }

  private Expression derive(UnaryOperator<Node> operation) {
    return derive(nodes -> operation.apply(nodes.get(0)), List.of(this));
  }

  private Expression derive(BinaryOperator<Node> operation, Expression other) {
    return derive(nodes -> operation.apply(nodes.get(0), nodes.get(1)), List.of(this, other));
  }

  private Expression derive(Function<List<Node>, Node> operation, List<Expression> inputs) {
    Node result = operation.apply(inputs.stream().map(tape::nodeOf).toList());
    return new Expression(
        tape,
        result.shape(),
        result,
        null,
        new Recipe(inputs, others -> derive(operation, others)));
  }

  private Recipe recipe(UnaryOperator<Expression> maker) {
    return new Recipe(List.of(this), inputs -> maker.apply(inputs.get(0)));
  }

  Tape tape() {
    return tape;
  }

  Recipe recipe() {
    return recipe;
  }

  Node node() {
    if (node == null) {
      throw new IllegalArgumentException(
          "this "
              + shape
              + " sparse table or Laplacian can only be multiplied, by matmul, with an expression that is neither");
    }
    return node;
  }

  void requireOn(Tape owner) {
    require(tape == owner, "the expressions belong to different tapes");
  }

  private void requireShapes(boolean fit, String action, Expression other, String rule) {
    if (!fit) {
      throw new IllegalArgumentException(
          "cannot " + action + " with " + shape + " and " + other.shape + ": " + rule);
    }
  }

  private void requireRange(int from, int to, int count, String kind) {
    require(
        0 <= from && from < to && to <= count,
        "cannot take " + kind + " [" + from + ", " + to + ") of " + shape);
  }

  private void requireIndices(int[] indices, int bound, String kind) {
    for (int index : indices) {
      if (index < 0 || index >= bound) {
        throw new IllegalArgumentException(
            "a " + kind + " of " + shape + " is from 0 to " + (bound - 1) + ", not " + index);
      }
    }
  }

  private static double finite(double number) {
    require(Double.isFinite(number), "a number in an expression must be finite, not " + number);
    return number;
  }

  @Override
  public String toString() {
    return node != null && node.op() instanceof Leaf.Part part
        ? part.name() + ": " + shape
        : "an expression of " + shape;
  }
}
