package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a small positive definite matrix A, and its log-determinant, on the host. The factors
 * of A are a node of their own, so all solves at one point and state share them. Elimination needs
 * no pivoting here, and is right even where A is not quite symmetric.
 */
public final class LinearSystems {
  private LinearSystems() {}

  /** Returns A⁻¹ b. */
  public static Node solve(Node a, Node b) {
    return new Node(new Solve(), b.shape(), a, b, factors(a));
  }

  /** Returns log det A. */
  public static Node logDeterminant(Node a) {
    return new Node(new LogDeterminant(), Shape.SCALAR, a, factors(a));
  }

  private static Node factors(Node a) {
    return new Node(new Factors(), a.shape(), a);
  }

  /** A = L U, with U on and above the diagonal, and the multipliers of L below it. */
  private record Factors() implements Op {
    @Override
    public void evaluate(Step step) {
      int n = step.out().rows();
      double[] lu = step.hostValues(0);
      for (int k = 0; k < n; k++) {
        if (!(lu[k * n + k] > 0)) {
          throw new ArithmeticException(
              "the %d x %d matrix of a solve or logdet is not positive definite".formatted(n, n));
        }
        for (int i = k + 1; i < n; i++) {
          lu[i * n + k] /= lu[k * n + k];
          subtract(lu, i * n + k + 1, lu[i * n + k], k * n + k + 1, n - k - 1);
        }
      }
      step.out().upload(lu);
    }

    /** The users of the factors send their whole derivative to A itself. */
    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      return null;
    }
  }

  private record Solve() implements Op {
    @Override
    public void evaluate(Step step) {
      int n = step.out().rows();
      int width = step.out().columns();
      double[] x = step.hostValues(1);
      double[] lu = step.hostValues(2);
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++) {
          subtract(x, i * width, lu[i * n + k], k * width, width);
        }
      }
      for (int i = n - 1; i >= 0; i--) {
        for (int k = i + 1; k < n; k++) {
          subtract(x, i * width, lu[i * n + k], k * width, width);
        }
        for (int j = 0; j < width; j++) {
          x[i * width + j] /= lu[i * n + i];
        }
      }
      step.out().upload(x);
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      Node back = solve(Products.transpose(result.input(0)), slope);
      return switch (input) {
        case 0 -> Arithmetic.scaled(-1, Products.product(back, Products.transpose(result)));
        case 1 -> back;
        default -> null;
      };
    }
  }

  private record LogDeterminant() implements Op {
    @Override
    public void evaluate(Step step) {
      int n = step.input(1).rows();
      double[] lu = step.hostValues(1);
      double sum = 0;
      for (int k = 0; k < n; k++) {
        sum += Math.log(lu[k * n + k]);
      }
      step.out().fill(sum);
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      Node a = result.input(0);
      Node identity = new Node(new Identity(), a.shape());
      return input == 0 ? Arithmetic.times(solve(Products.transpose(a), identity), slope) : null;
    }
  }

  private record Identity() implements Op {
    @Override
    public void evaluate(Step step) {
      int n = step.out().rows();
      step.out()
          .upload(IntStream.range(0, n * n).mapToDouble(k -> k / n == k % n ? 1 : 0).toArray());
    }

    @Override
    public @Nullable Node pullback(Node result, int input, Node slope) {
      return null;
    }
  }

  /** Subtracts a multiple of one run of entries from another. */
  private static void subtract(double[] values, int at, double factor, int from, int count) {
    for (int j = 0; j < count; j++) {
      values[at + j] -= factor * values[from + j];
    }
  }
}
