package dev.biwolfe.autodiff;

import static java.util.Map.entry;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Every operation, wrapped so that it maps two matrices of one shape to a third. */
final class SampleOperations {
  /** x y² entry by entry, whose derivative applies itself. */
  static final Operation TIMES_SQUARE =
      new Operation() {
        @Override
        public void evaluate(List<Matrix> inputs, Matrix out) {
          out.set(inputs.get(0));
          out.multiplyEntries(inputs.get(1));
          out.multiplyEntries(inputs.get(1));
        }

        @Override
        public Expression pullback(
            List<Expression> inputs, Expression result, Expression slope, int input) {
          return input == 0
              ? slope.apply(this, inputs.get(1))
              : slope.times(inputs.get(0)).times(inputs.get(1)).times(2);
        }
      };

  private final Tape tape;
  private final int rows;
  private final int columns;
  private final SplittableRandom random;

  SampleOperations(Tape tape, Shape shape, SplittableRandom random) {
    this.tape = tape;
    rows = shape.rows();
    columns = shape.columns();
    this.random = random;
  }

  NavigableMap<String, BinaryOperator<Expression>> all() {
    NavigableMap<String, BinaryOperator<Expression>> all = new TreeMap<>(arithmetic());
    List.of(functions(), sums(), products(), layouts()).forEach(all::putAll);
    if (columns > 1) {
      int[] labels = random.ints(rows, 0, columns).toArray();
      all.put("crossEntropy", (a, b) -> b.times(a.crossEntropy(labels)));
      all.put("weighted crossEntropy", (a, b) -> b.plus(a.crossEntropy(labels, b.rowSums())));
    }
    return all;
  }

  private static Map<String, BinaryOperator<Expression>> arithmetic() {
    return Map.ofEntries(
        entry("plus", Expression::plus),
        entry("minus", (a, b) -> a.times(2).minus(b.negate())),
        entry("times", Expression::times),
        entry("times itself", (a, b) -> a.times(a)),
        entry("dividedBy", (a, b) -> a.dividedBy(positive(b))),
        entry("numbers", (a, b) -> a.plus(1).times(3).minus(2).dividedBy(4).times(b)),
        entry("plus a scalar", (a, b) -> b.mean().minus(a)),
        entry("plus a row", (a, b) -> a.plus(b.rows(0, 1))),
        entry("plus a column", (a, b) -> b.columns(0, 1).minus(a)),
        entry("times a scalar", (a, b) -> b.mean().times(a)),
        entry("times a row", (a, b) -> b.rows(0, 1).times(a)),
        entry("times a column", (a, b) -> a.times(b.columns(0, 1))),
        entry("over a matrix", (a, b) -> a.mean().dividedBy(positive(b))));
  }

  private static Map<String, BinaryOperator<Expression>> functions() {
    return Map.ofEntries(
        entry("exp", (a, b) -> a.exp()),
        entry("log", (a, b) -> positive(a).log()),
        entry("log1p", (a, b) -> positive(a).log1p()),
        entry("square", (a, b) -> a.square()),
        entry("sqrt", (a, b) -> positive(a).sqrt()),
        entry("whole powers", (a, b) -> a.pow(3).plus(b.pow(4)).plus(a.pow(0)).plus(b.pow(1))),
        entry("negative power", (a, b) -> positive(a).negate().pow(-3)),
        entry("fractional powers", (a, b) -> positive(a).pow(1.5).plus(positive(b).pow(-0.3))),
        entry("sigmoid", (a, b) -> a.sigmoid()),
        entry("softplus", (a, b) -> a.softplus()),
        entry("tanh", (a, b) -> a.tanh()),
        entry("abs", (a, b) -> a.minus(0.1).abs()),
        entry("relu", (a, b) -> a.minus(0.1).relu()),
        entry("softThreshold", (a, b) -> a.softThreshold(positive(b).mean().times(0.1))),
        entry("max", (a, b) -> a.max(b).plus(a.max(0.2))),
        entry("largest entries", (a, b) -> b.times(a.rowMaxima()).plus(b.max())),
        entry(
            "gradient in a product",
            (a, b) -> {
              Expression inner = a.times(2);
              return inner.times(3).tanh().dot(b).gradient(inner);
            }),
        entry("softmax", (a, b) -> a.softmax().times(b)),
        entry("map", (a, b) -> a.map(Math::sin, Math::cos, t -> -Math.sin(t))),
        entry("apply", (a, b) -> a.apply(TIMES_SQUARE, b)));
  }

  private static Map<String, BinaryOperator<Expression>> sums() {
    return Map.ofEntries(
        entry("sum", (a, b) -> b.times(a.sum())),
        entry("sum of a product", (a, b) -> b.plus(a.times(b).times(0.1).sum())),
        entry("sum of weighted rows", (a, b) -> b.plus(a.times(b.rowSums()).mean())),
        entry("rowSums", (a, b) -> b.times(a.rowSums())),
        entry("columnSums", (a, b) -> b.times(a.columnSums())),
        entry("dot", (a, b) -> b.plus(a.dot(b))),
        entry("squaredNorm", (a, b) -> b.times(a.squaredNorm())),
        entry("norm", (a, b) -> b.times(a.plus(2).norm())),
        entry("rowNorms", (a, b) -> b.times(a.plus(2).rowNorms())),
        entry("logSumExp", (a, b) -> b.times(a.logSumExp())));
  }

  private Map<String, BinaryOperator<Expression>> products() {
    return Map.ofEntries(
        entry("dense table", (a, b) -> dense(rows, rows).matmul(a)),
        entry("transposed table", (a, b) -> dense(rows, rows).transpose().matmul(a)),
        entry("table on the right", (a, b) -> a.matmul(dense(columns, columns))),
        entry("rows of a table", (a, b) -> dense(rows + 2, rows).rows(1, rows + 1).matmul(a)),
        entry("sparse table", (a, b) -> sparse(rows).matmul(a)),
        entry("sparse table on the right", (a, b) -> a.matmul(sparse(columns))),
        entry("Laplacian", (a, b) -> laplacian().matmul(a)),
        entry("solve", (a, b) -> definite(a).solve(b)),
        entry("logdet", (a, b) -> b.times(definite(a).logdet())),
        entry("matmul", (a, b) -> a.matmul(b.transpose().matmul(a))),
        entry("matmul by a transpose", (a, b) -> a.matmul(b.transpose()).matmul(b)));
  }

  private Map<String, BinaryOperator<Expression>> layouts() {
    int[] reversed = IntStream.range(0, rows).map(row -> rows - 1 - row).toArray();
    int[] repeating = IntStream.range(0, rows).map(row -> row / 2).toArray();
    return Map.ofEntries(
        entry("transpose and reshape", (a, b) -> a.transpose().reshape(rows, columns)),
        entry("rows", (a, b) -> b.times(a.rows(rows / 2, rows).columnSums())),
        entry("columns", (a, b) -> b.times(a.columns(columns / 2, columns).rowSums())),
        entry("appendRows", (a, b) -> dense(rows, 2 * rows).matmul(a.appendRows(b))),
        entry("appendColumns", (a, b) -> a.appendColumns(b).matmul(dense(2 * columns, columns))),
        entry("gather", (a, b) -> a.gather(reversed)),
        entry("gather with repeats", (a, b) -> a.gather(repeating)));
  }

  private Expression definite(Expression x) {
    double[][] identity = new double[rows][rows];
    IntStream.range(0, rows).forEach(i -> identity[i][i] = 1);
    return x.matmul(x.transpose()).plus(tape.constant(identity));
  }

  private static Expression positive(Expression x) {
    return x.square().plus(0.5);
  }

  Expression dense(int height, int width) {
    double[] values = random.doubles((long) height * width, -1, 1).toArray();
    return tape.constant(new TableData.Dense(height, width, values));
  }

  private Expression sparse(int size) {
    return tape.constant(
        new TableData.Sparse(
            IntStream.rangeClosed(0, size).toArray(),
            random.ints(size, 0, size).toArray(),
            random.doubles(size).toArray(),
            random.doubles(size, 0, 0.2).toArray()));
  }

  private Expression laplacian() {
    MultilayerGraph.Edges ring =
        visitor ->
            IntStream.range(0, rows).forEach(i -> visitor.edge(i % 2, i, (i + 1) % rows, 0.5));
    return tape.laplacian(MultilayerGraph.of(rows, 2, ring), 0.3, 1.2);
  }
}
