package dev.biwolfe.autodiff.internal.ops;

import static dev.biwolfe.autodiff.internal.ops.Arithmetic.filled;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.minus;
import static dev.biwolfe.autodiff.internal.ops.Arithmetic.times;
import static dev.biwolfe.autodiff.internal.ops.Sums.rowDots;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import org.jspecify.annotations.Nullable;

/** The logarithm of each row's sum of exponentials, and its first two derivatives. */
public final class Softmax {
  private Softmax() {}

  public static Node logSumExp(Node scores) {
    return new Node(new LogSumExp(), new Shape(scores.rows(), 1), scores);
  }

  public static Node probabilities(Node scores) {
    return new Node(new Probabilities(), scores.shape(), scores);
  }

  /** Returns {@code p * (z - p . z)} for each row z of the directions. */
  private static Node curvature(Node directions, Node p) {
    Node weights = filled(new Shape(p.rows(), 1), 1);
    return new Node(new Curvature(), p.shape(), directions, p, weights);
  }

  private record LogSumExp() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.backend().dense().logSumExp(step.input(0), step.out());
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return times(probabilities(result.input(0)), slope);
    }
  }

  private record Probabilities() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.backend().losses().softmax(step.input(0), step.out());
    }

    @Override
    public Node pullback(Node result, int input, Node slope) {
      return curvature(slope, result);
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }

  private record Curvature() implements Op.RowWise {
    @Override
    public void evaluate(Step step) {
      step.backend().losses().softmaxCurvature(step.input(1), step.input(2), step.copyOfInput());
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      Node z = result.input(0);
      Node p = result.input(1);
      return switch (input) {
        case 0 -> curvature(slope, p);
        case 1 -> minus(times(slope, minus(z, rowDots(p, z))), times(z, rowDots(slope, p)));
        default -> null;
      };
    }

    @Override
    public boolean worksInPlace() {
      return true;
    }
  }
}
