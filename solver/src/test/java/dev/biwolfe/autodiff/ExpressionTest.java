package dev.biwolfe.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The values of the operations, and their errors. */
class ExpressionTest {
  private final Tape tape = Tape.open();
  private final Expression a = tape.constant(new double[][] {{1, -2, 3}, {4, 5, -6}});
  private final Expression column = tape.constant(10, 20);
  private final Expression row = tape.constant(1, 2, 4).transpose();

  /** The rows (0, 2, 0) and (3, 0, 1). */
  private final Expression sparse =
      tape.constant(
          new TableData.Sparse(
              new int[] {0, 1, 3}, new int[] {1, 0, 2}, new double[] {2, 3, 1}, new double[3]));

  @AfterEach
  void close() {
    tape.close();
  }

  @Test
  void arithmeticRepeatsScalarsRowsAndColumns() {
    assertValue(a.plus(column), 11, 8, 13, 24, 25, 14);
    assertValue(row.minus(a), 0, 4, 1, -3, -3, 10);
    assertValue(column.times(a), 10, -20, 30, 80, 100, -120);
    assertValue(a.dividedBy(row), 1, -1, 0.75, 4, 2.5, -1.5);
    assertValue(a.sum().dividedBy(column), 0.5, 0.25);
    assertValue(a.times(a.mean()).times(6), 5, -10, 15, 20, 25, -30);
    assertValue(tape.constant(1e16 + 2).minus(1e16).times(1.1), 2.2);
  }

  @Test
  void functionsKeepTheirDigitsAtExtremeArguments() {
    double[] any = {-800, -40, -1.5, -1e-12, 0, 1e-200, 0.7, 40, 800};
    assertFunction(Expression::tanh, Math::tanh, any);
    assertFunction(Expression::sigmoid, t -> 1 / (1 + Math.exp(-t)), any);
    assertFunction(Expression::softplus, t -> t > 99 ? t : Math.log1p(Math.exp(t)), any);
    assertFunction(Expression::abs, Math::abs, any);
    assertFunction(Expression::relu, t -> Math.max(t, 0), any);
    assertFunction(x -> x.pow(7), t -> Math.pow(t, 7), any);
    assertFunction(x -> x.map(Math::sin), Math::sin, any);
    double[] positive = {1e-20, 0.3, 1, 50};
    assertFunction(Expression::exp, Math::exp, positive);
    assertFunction(Expression::log, Math::log, positive);
    assertFunction(Expression::log1p, Math::log1p, positive);
    assertFunction(Expression::sqrt, Math::sqrt, positive);
    assertFunction(x -> x.pow(-2), t -> 1 / (t * t), positive);
    assertFunction(x -> x.pow(2.5), t -> Math.pow(t, 2.5), 0, 0.3, 50);
    assertValue(a.softThreshold(tape.constant(2.5)), 0, 0, 0.5, 1.5, 2.5, -3.5);
  }

  @Test
  void sumsAndNorms() {
    assertValue(a.rowSums(), 2, 3);
    assertValue(a.columnSums(), 5, 3, -3);
    assertValue(a.times(column).sum(), 80);
    assertValue(a.dot(a.abs()), 11);
    assertValue(a.norm(), Math.sqrt(91));
    assertValue(a.rowNorms(), Math.sqrt(14), Math.sqrt(77));
  }

  @Test
  void crossEntropyIsExactFarFromTheLabel() {
    Expression scores = tape.constant(new double[][] {{0, Math.log(3)}, {2000, 0}});
    int[] labels = {0, 1};
    assertValue(scores.softmax(), 0.25, 0.75, 1, 0);
    assertValue(scores.crossEntropy(labels), Math.log(4), 2000);
    assertValue(scores.crossEntropy(labels, column), 10 * Math.log(4) + 40_000);
  }

  @Test
  void productsAndLayouts() {
    assertValue(a.matmul(row.transpose()), 9, -10);
    assertValue(column.negate().transpose().matmul(a), -90, -80, 90);
    assertValue(a.abs().matmul(a.negate().transpose()), -6, 4, -12, -5);
    assertValue(sparse.matmul(row.transpose()), 4, 7);
    assertValue(column.transpose().matmul(sparse), 60, 20, 20);
    assertValue(sparse.gather(1, 1, 0).rows(1, 3).matmul(row.transpose()), 7, 4);
    assertValue(a.transpose().reshape(2, 3), 1, 4, -2, 5, 3, -6);
    assertValue(a.rows(1, 2), 4, 5, -6);
    assertValue(a.columns(1, 3), -2, 3, 5, -6);
    assertValue(a.gather(1, 0, 1).columns(0, 1), 4, 1, 4);
  }

  @Test
  void theLaplacianSumsItsLayers() {
    MultilayerGraph path =
        MultilayerGraph.of(
            3, new int[] {0, 1}, new int[] {0, 2}, new int[] {1, 1}, new double[] {2, 5});
    assertValue(tape.laplacian(path).matmul(row.transpose()), -2, -8, 10);
    assertValue(tape.laplacian(path, 3, 0).matmul(row.transpose()), -6, 6, 0);
  }

  @Test
  void partsLieEndToEndInTheOrderOfTheirDeclaration() {
    Expression first = tape.point("first", 1);
    Expression w = tape.state("w", 2);
    Expression second = tape.point("second", 2, 2);
    double[] point = {7, 1, 2, 3, 4};
    assertThat(second.value(point)).containsExactly(1, 2, 3, 4);
    assertThat(second.matmul(w).plus(first).value(point, new double[] {1, 10}))
        .containsExactly(28, 50);
    assertRefused(() -> first.value(1, 2), "has 2 entries", "first: 1 x 1, second: 2 x 2");
    assertRefused(() -> w.value(point), "the state has 0 entries", "w: 2 x 1");
  }

  @Test
  void aNormHasTheSlopeZeroAtZeroAndItsSquareIsSmooth() {
    Expression x = tape.point("x", 2);
    assertThat(x.norm().gradient(x).value(0, 0)).containsExactly(0, 0);
    Expression curvature = x.norm().pow(2).gradient(x).sum().gradient(x);
    assertThat(curvature.value(0, 0)).containsExactly(2, 2);
  }

  @Test
  void aChainOfAnyLengthCanBeDifferentiated() {
    Expression x = tape.point("x", 1);
    Expression sum = x;
    for (int term = 0; term < 20_000; term++) {
      sum = sum.plus(x.square());
    }
    assertThat(sum.gradient(x).value(3)).containsExactly(120_001);
  }

  @Test
  void wrongShapesAreRefusedAtOnceWithBothShapes() {
    assertRefused(() -> a.plus(a.transpose()), "2 x 3", "3 x 2");
    assertRefused(() -> row.times(row.transpose()), "1 x 3", "3 x 1");
    assertRefused(() -> a.matmul(column), "2 x 3", "2 x 1");
    assertRefused(() -> a.dot(column), "2 x 3", "2 x 1");
    assertRefused(() -> a.reshape(4, 2), "2 x 3", "4 x 2");
    assertRefused(() -> a.rows(1, 3), "[1, 3)", "2 x 3");
    assertRefused(() -> a.columns(2, 2), "[2, 2)", "2 x 3");
    assertRefused(() -> a.gather(2), "2 x 3", "not 2");
    assertRefused(() -> a.crossEntropy(new int[3]), "2 x 3", "there are 3");
    assertRefused(() -> a.crossEntropy(new int[] {1, 3}), "from 0 to 2, not 3");
    assertRefused(() -> column.crossEntropy(new int[2]), "a column for each class");
  }

  @Test
  void otherMisusesNameTheirCause() {
    assertRefused(() -> sparse.exp(), "sparse table", "matmul");
    assertRefused(() -> sparse.matmul(sparse.transpose()), "sparse table");
    assertRefused(() -> a.exp().sum().gradient(a.exp()), "that very one");
    assertRefused(() -> tape.constant(1, Double.NaN), "number 1 is NaN");
    assertRefused(() -> tape.constant(new double[][] {{1, 2}, {3}}), "row 1 has 1 values");
    assertRefused(() -> a.dividedBy(0), "by 0");
    try (Tape other = Tape.on(tape.backend())) {
      assertRefused(() -> a.plus(other.constant(1)), "different tapes");
    }
  }

  private void assertFunction(
      UnaryOperator<Expression> operation, DoubleUnaryOperator function, double... arguments) {
    double[] values = operation.apply(tape.constant(arguments)).value();
    double[] expected = Arrays.stream(arguments).map(function).toArray();
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i]).isCloseTo(expected[i], within(1e-14 * Math.abs(expected[i])));
    }
  }

  private static void assertValue(Expression expression, double... expected) {
    assertThat(expression.value()).containsExactly(expected, within(1e-11));
  }

  static void assertRefused(ThrowingCallable misuse, String... phrases) {
    assertThatIllegalArgumentException().isThrownBy(misuse).withMessageContainingAll(phrases);
  }
}
