package dev.biwolfe.autodiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.kernel.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds first and second derivatives against finite differences. Each backend's tests extend it.
 */
public abstract class DerivativeChecks {
  private final SplittableRandom random = new SplittableRandom(1);
  private Backend backend;

  protected abstract Backend open();

  /** Returns how many random expressions to try. */
  protected abstract int randomExpressions();

  @BeforeEach
  final void openBackend() {
    backend = open();
  }

  @AfterEach
  final void closeBackend() {
    if (backend != null) {
      backend.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"4,3", "5,1", "1,9"})
  final void everyOperationHasTheRightDerivatives(int rows, int columns) {
    try (Tape tape = Tape.on(backend)) {
      Expression w = tape.state("w", rows, columns);
      Expression x = tape.point("x", rows, columns);
      SampleOperations operations = new SampleOperations(tape, w.shape(), random);
      operations
          .all()
          .forEach(
              (name, operation) -> {
                Expression image = operation.apply(w.times(x), w.minus(x.times(0.5)));
                Expression loss = image.square().dot(operations.dense(rows, columns));
                assertPasses(name, GradientCheck.of(tape.minimization(loss, loss), point(x)));
              });
    }
  }

  @Test
  final void randomExpressionsOfSeveralPartsHaveTheRightDerivatives() {
    for (int trial = 0; trial < randomExpressions(); trial++) {
      try (Tape tape = Tape.on(backend)) {
        checkRandomExpression(tape, new Shape(random.nextInt(1, 7), random.nextInt(1, 10)));
      }
    }
  }

  private void checkRandomExpression(Tape tape, Shape shape) {
    Expression w = tape.state("w", shape.rows(), shape.columns());
    Expression x = tape.point("x", shape.rows(), shape.columns());
    Expression bias = tape.state("bias", 1, shape.columns());
    Expression scale = tape.point("scale", 1);
    SampleOperations operations = new SampleOperations(tape, shape, random);
    List<String> names = List.copyOf(operations.all().keySet());
    List<String> used = new ArrayList<>();
    List<Expression> pool = new ArrayList<>(List.of(w, x, w.times(scale).plus(bias)));
    Expression total = pool.get(2);
    for (int depth = 0; depth < 6; depth++) {
      used.add(pick(names));
      BinaryOperator<Expression> operation = operations.all().get(used.get(depth));
      // The bound keeps finite differences meaningful through any chain of operations.
      pool.add(operation.apply(pick(pool), pick(pool)).times(0.3).tanh());
      total = total.plus(pool.get(pool.size() - 1));
    }
    Expression upper = total.dot(pick(pool));
    Expression lower = total.square().dot(operations.dense(shape.rows(), shape.columns()));
    double[] at = point(x, scale);
    String name = used + " on " + shape;
    assertPasses(name, GradientCheck.of(tape.minimization(upper, lower), at));
    assertPasses(name, GradientCheck.of(tape.fixedPoint(upper, total, total.rows(0, 1)), at));
  }

  /** Most weights are zero at the point, and none beside it. */
  @Test
  final void aLossOnFewWeightedRowsHasTheRightDerivatives() {
    try (Tape tape = Tape.on(backend)) {
      Expression w = tape.state("w", 4, 3);
      Expression bias = tape.state("bias", 1, 3);
      Expression weights = tape.point("weights", 90);
      SampleOperations data = new SampleOperations(tape, w.shape(), random);
      Expression scores = data.dense(90, 4).matmul(w).plus(bias);
      Expression loss = scores.crossEntropy(random.ints(90, 0, 3).toArray(), weights);
      double[] at = random.doubles(90, -3, 1).map(t -> Math.max(t, 0)).toArray();
      assertPasses("weighted rows", GradientCheck.of(tape.minimization(loss, loss), at));
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private double[] point(Expression... parts) {
    long size = List.of(parts).stream().mapToLong(part -> part.shape().size()).sum();
    return random.doubles(size, -1, 1).toArray();
  }

  private static void assertPasses(String name, GradientCheck check) {
    assertThat(check.passed()).as("%s:%n%s", name, check).isTrue();
  }
}
