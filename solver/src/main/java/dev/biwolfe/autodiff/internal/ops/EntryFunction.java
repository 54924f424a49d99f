package dev.biwolfe.autodiff.internal.ops;

import static dev.biwolfe.autodiff.internal.ops.Arithmetic.affine;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.minus;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.scaled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.times;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of one entry. At a kink, the derivative is 0. */
public enum EntryFunction implements Op.RowWise {
  EXP,
  LOG,
  LOG1P,
  SQUARE,
  SQRT,
  /** The root in a norm. Unlike {@link #SQRT}, it counts 0 as a kink. */
  NORM_ROOT,
  RECIPROCAL,
  SIGMOID,
  TANH,
  POSITIVE_PART,
  ABS,
  SIGN;

  /** Returns this function of a node. The square of a norm or an absolute value skips its kink. */
  public Node of(Node x) {
    if (this == SQUARE && x.op() == NORM_ROOT) {
      return x.input(0);
    }
    return new Node(this, x.shape(), this == SQUARE && x.op() == ABS ? x.input(0) : x);
  }

  @Override
  public void evaluate(Step step) {
    Matrix x = step.copyOfInput();
    switch (this) {
      case EXP -> x.apply(Elementwise.EXP);
      case LOG -> x.apply(Elementwise.LOG);
      case LOG1P -> step.backend().dense().log1p(x);
      case SQUARE -> x.multiplyEntries(x);
      case SQRT, NORM_ROOT -> x.apply(Elementwise.SQRT);
      case RECIPROCAL -> x.apply(Elementwise.RECIPROCAL);
      case SIGMOID -> {
        x.affine(-1, 0);
        x.apply(Elementwise.EXP);
        x.affine(1, 1);
        x.apply(Elementwise.RECIPROCAL);
      }
      case TANH -> {
        // 1 / (1 + 2 / expm1(2 x)) keeps its digits near 0, and its limits where expm1 overflows.
        x.affine(2, 0);
        step.backend().dense().expm1(x);
        x.apply(Elementwise.RECIPROCAL);
        x.affine(2, 1);
        x.apply(Elementwise.RECIPROCAL);
      }
      case POSITIVE_PART -> x.apply(Elementwise.POSITIVE_PART);
      case ABS -> {
        x.apply(Elementwise.SIGN);
        x.multiplyEntries(step.input(0));
      }
      case SIGN -> x.apply(Elementwise.SIGN);
    }
  }

  @Override
  public @Nullable Node pullback(Node result, int input, Node slope) {
    Node derivative = derivative(result.input(0), result);
    return derivative == null ? null : times(slope, derivative);
  }

  private @Nullable Node derivative(Node x, Node y) {
    return switch (this) {
      case EXP -> y;
      case LOG -> RECIPROCAL.of(x);
      case LOG1P -> RECIPROCAL.of(affine(1, x, 1));
      case SQUARE -> scaled(2, x);
      case SQRT -> scaled(0.5, RECIPROCAL.of(y));
      case NORM_ROOT -> scaled(0.5, reciprocalOrZero(y));
      case RECIPROCAL -> scaled(-1, SQUARE.of(y));
      case SIGMOID -> times(y, affine(-1, y, 1));
      case TANH -> affine(-1, SQUARE.of(y), 1);
      case POSITIVE_PART -> SIGN.of(y);
      case ABS -> SIGN.of(x);
      case SIGN -> null;
    };
  }

  private static Node reciprocalOrZero(Node nonnegative) {
    Node isPositive = SIGN.of(nonnegative);
    return times(isPositive, RECIPROCAL.of(minus(nonnegative, affine(1, isPositive, -1))));
  }

  @Override
  public boolean worksInPlace() {
    return this != ABS;
  }

  @Override
  public boolean mayHaveKink(List<Node> inputs) {
    return switch (this) {
      case SQRT, NORM_ROOT, POSITIVE_PART, ABS, SIGN -> true;
      default -> inputs.get(0).mayHaveKink();
    };
  }
}
