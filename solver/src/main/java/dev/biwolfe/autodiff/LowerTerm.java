package dev.biwolfe.autodiff;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.problem.TermDeclaration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A constraint or a penalty on one declared part of the state, for {@link
 * Tape#minimization(Expression, Expression, LowerTerm...)}. Bounds, sums and weights are
 * expressions that may depend on the point. Each is a scalar, or has an entry for each thing that
 * it applies to.
 *
 * <pre>{@code
 * tape.minimization(validationError, trainingError, LowerTerm.l1(w, penalties));
 * }</pre>
 *
 * <p>A part takes one term, or an L1 penalty together with bounds.
 */
public final class LowerTerm {
  private final Expression part;
  private final TermDeclaration declaration;

  private LowerTerm(Expression part, TermDeclaration declaration) {
    this.part = part;
    this.declaration = declaration;
  }

  /** Keeps every entry between two bounds. */
  public static LowerTerm box(Expression part, Expression lower, Expression upper) {
    return entrywise(
        part,
        null,
        spread(part, lower, part.shape(), "lower bounds"),
        spread(part, upper, part.shape(), "upper bounds"));
  }

  /** Keeps every entry between two numbers, which may be infinite. */
  public static LowerTerm box(Expression part, double lower, double upper) {
    require(
        lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY,
        "no number lies between " + lower + " and " + upper);
    return entrywise(
        part, null, Arithmetic.filled(part.shape(), lower), Arithmetic.filled(part.shape(), upper));
  }

  /** Keeps every entry between a number, which may be infinite, and an upper bound. */
  public static LowerTerm box(Expression part, double lower, Expression upper) {
    return entrywise(
        part,
        null,
        Arithmetic.filled(part.shape(), lower),
        spread(part, upper, part.shape(), "upper bounds"));
  }

  /** Keeps every entry at or above a bound. */
  public static LowerTerm atLeast(Expression part, Expression lower) {
    return entrywise(part, null, spread(part, lower, part.shape(), "lower bounds"), null);
  }

  /** Keeps every entry at 0 or more. */
  public static LowerTerm nonnegative(Expression part) {
    return box(part, 0, Double.POSITIVE_INFINITY);
  }

  /** Adds the absolute values of the entries, times their weights, to the loss. */
  public static LowerTerm l1(Expression part, Expression weights) {
    return entrywise(part, spread(part, weights, part.shape(), "weights"), null, null);
  }

  /** Keeps the entries of a column, or of each row of a matrix, at 0 or more with the sum 1. */
  public static LowerTerm simplex(Expression part) {
    return simplex(part, part.tape().constant(1));
  }

  /** Does the same with other sums. */
  public static LowerTerm simplex(Expression part, Expression sums) {
    Shape shape = part.shape();
    Node totals = spread(part, sums, new Shape(shape.columns() == 1 ? 1 : shape.rows(), 1), "sums");
    return new LowerTerm(part, new TermDeclaration.Simplices(totals));
  }

  /**
   * Adds the Euclidean norms of groups of entries, times their weights, to the loss.
   *
   * @param groups the group of each row of the part, counted from 0
   */
  public static LowerTerm groupNorms(Expression part, int[] groups, Expression weights) {
    Shape shape = part.shape();
    require(
        groups.length == shape.rows() && Arrays.stream(groups).allMatch(group -> group >= 0),
        "each of the " + shape.rows() + " rows needs a group, counted from 0");
    int[] ofEntries =
        IntStream.range(0, Math.toIntExact(shape.size()))
            .map(i -> groups[i / shape.columns()])
            .toArray();
    Shape count = new Shape(Arrays.stream(groups).max().orElseThrow() + 1, 1);
    return new LowerTerm(
        part, new TermDeclaration.Groups(ofEntries, spread(part, weights, count, "weights")));
  }

  private static LowerTerm entrywise(
      Expression part, @Nullable Node weights, @Nullable Node lower, @Nullable Node upper) {
    return new LowerTerm(part, new TermDeclaration.Entries(weights, lower, upper));
  }

  private static Node spread(Expression part, Expression values, Shape shape, String role) {
    Node node = part.tape().nodeOf(values);
    require(
        !node.dependsOn(Source.STATE),
        "the " + role + " of " + part + " cannot depend on the state");
    require(
        Expression.spreads(values.shape(), shape),
        "the " + role + " of " + part + " must fit " + shape + ", but are " + values.shape());
    return Arithmetic.times(Arithmetic.filled(shape, 1), node);
  }

  /** Adds this to the declarations of a tape's parts. */
  void declareIn(Map<Node, TermDeclaration> declarations, Tape tape) {
    Node node = tape.nodeOf(part);
    require(
        node.op() instanceof Leaf.Part && node.dependsOn(Source.STATE),
        "a constraint or penalty belongs to a part of the state, as the tape declared it, not to "
            + part);
    declarations.merge(
        node,
        declaration,
        (one, other) ->
            one.with(other)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            part + " takes one term, or an L1 penalty together with bounds")));
  }
}
