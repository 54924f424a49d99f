package dev.biwolfe.autodiff;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random bilevel problem on the square [-3, 1]², whose lower level is not smooth or not convex.
 * Its value is also found without the library, by coordinate descent, projected steps or a closed
 * form.
 */
record KinkedProblem(BilevelProblem problem, ToDoubleFunction<double[]> value) {
  static final FeasibleSet SET = Sets.box(2, -3, 1);

  enum Kind {
    LASSO,
    WIDE_LASSO,
    NONNEGATIVE_LASSO,
    LASSO_MAP,
    GROUPS,
    MOVING_BOX,
    SIMPLEX,
    SVM_DUAL,
    SVM_MAP,
    HINGE,
    FACTORIZATION
  }

  private static final int FEATURES = 12;

  static KinkedProblem draw(Kind kind, Tape tape, Random random) {
    Expression scales = tape.point("logarithms", 2).exp();
    return switch (kind) {
      case SVM_DUAL, SVM_MAP, HINGE -> machine(kind, tape, scales, random);
      case FACTORIZATION -> factorization(tape, scales, random);
      default -> regression(kind, tape, scales, random);
    };
  }

  /** Returns the steepest fall towards a corner or a side of the set, by one-sided differences. */
  double trueGap(double[] x) {
    double here = value.applyAsDouble(x);
    double gap = 0;
    for (double first : new double[] {-3, x[0], 1}) {
      for (double second : new double[] {-3, x[1], 1}) {
        double[] near = {x[0] + 1e-7 * (first - x[0]), x[1] + 1e-7 * (second - x[1])};
        gap = Math.max(gap, (here - value.applyAsDouble(near)) / 1e-7);
      }
    }
    return gap;
  }

  /** Least squares on correlated features. The point sets the term for each half of them. */
  private static KinkedProblem regression(Kind kind, Tape tape, Expression scales, Random random) {
    double[][] train = rows(kind == Kind.WIDE_LASSO ? 8 : 30, random);
    double[][] valid = rows(50, random);
    double[] trainTargets = targets(train, random);
    double[] validTargets = targets(valid, random);
    Expression w = tape.state("w", FEATURES);
    Expression loss =
        tape.constant(train)
            .matmul(w)
            .minus(tape.constant(trainTargets))
            .square()
            .mean()
            .times(0.5);
    Expression upper =
        tape.constant(valid).matmul(w).minus(tape.constant(validTargets)).square().mean();
    Expression each = scales.gather(IntStream.range(0, FEATURES).map(j -> j % 2).toArray());
    double step = train.length / Arrays.stream(train).mapToDouble(row -> dot(row, row)).sum();
    int[] groups = IntStream.range(0, FEATURES).map(j -> j / 3).toArray();
    BilevelProblem problem =
        switch (kind) {
          case LASSO_MAP ->
              tape.fixedPoint(
                  upper, w.minus(loss.gradient(w).times(step)).softThreshold(each.times(step)));
          case NONNEGATIVE_LASSO ->
              tape.minimization(upper, loss, LowerTerm.l1(w, each), LowerTerm.nonnegative(w));
          case GROUPS ->
              tape.minimization(
                  upper, loss, LowerTerm.groupNorms(w, groups, scales.gather(0, 1, 0, 1)));
          case MOVING_BOX ->
              tape.minimization(
                  upper, loss, LowerTerm.box(w, scales.rows(0, 1).negate(), scales.rows(1, 2)));
          case SIMPLEX ->
              tape.minimization(
                  upper,
                  loss.plus(w.squaredNorm().times(scales.rows(1, 2))),
                  LowerTerm.simplex(w, scales.rows(0, 1)));
          default -> tape.minimization(upper, loss, LowerTerm.l1(w, each));
        };
    return new KinkedProblem(
        problem,
        x -> {
          double[] state =
              proximalSteps(kind, train, trainTargets, Math.exp(x[0]), Math.exp(x[1]), step);
          return IntStream.range(0, valid.length)
              .mapToDouble(i -> Math.pow(dot(valid[i], state) - validTargets[i], 2))
              .average()
              .orElseThrow();
        });
  }

  private static double[] proximalSteps(
      Kind kind, double[][] rows, double[] targets, double a, double b, double longest) {
    double ridge = kind == Kind.SIMPLEX ? 2 * b : 0;
    double step = 1 / (1 / longest + ridge);
    double[] w = new double[FEATURES];
    double moved = 1;
    for (int t = 0; t < 1_000_000 && moved > 2e-16; t++) {
      double[] z = Vectors.times(w, 1 - step * ridge);
      for (int i = 0; i < rows.length; i++) {
        Vectors.addTo(z, step * (targets[i] - dot(rows[i], w)) / rows.length, rows[i]);
      }
      double shift = kind == Kind.SIMPLEX ? shiftToSum(z, a) : 0;
      moved = 0;
      for (int j = 0; j < FEATURES; j++) {
        double threshold = step * ((kind == Kind.GROUPS ? j / 3 : j) % 2 == 0 ? a : b);
        double next =
            switch (kind) {
              case NONNEGATIVE_LASSO -> Math.max(0, z[j] - threshold);
              case GROUPS ->
                  z[j]
                      * Math.max(
                          0,
                          1 - threshold / Math.sqrt(Vectors.squares(z, j / 3 * 3, j / 3 * 3 + 3)));
              case MOVING_BOX -> Math.max(-a, Math.min(b, z[j]));
              case SIMPLEX -> Math.max(0, z[j] - shift);
              default -> Math.signum(z[j]) * Math.max(0, Math.abs(z[j]) - threshold);
            };
        moved = Math.max(moved, Math.abs(next - w[j]) / Math.max(1, Math.abs(next)));
        w[j] = next;
      }
    }
    return w;
  }

  /** Michelot's iteration. */
  private static double shiftToSum(double[] z, double total) {
    double shift = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < z.length; round++) {
      double floor = shift;
      var above = Arrays.stream(z).filter(t -> t > floor).summaryStatistics();
      shift = (above.getSum() - total) / above.getCount();
    }
    return shift;
  }

  /**
   * A support vector machine with a cost for each half of the rows, which are times their labels.
   */
  private static KinkedProblem machine(Kind kind, Tape tape, Expression scales, Random random) {
    double[][] train = rows(40, random);
    double[][] valid = rows(50, random);
    Expression table = tape.constant(train);
    Expression costs = scales.gather(IntStream.range(0, train.length).map(i -> i % 2).toArray());
    Expression state = tape.state("state", kind == Kind.HINGE ? FEATURES : train.length);
    Expression w = kind == Kind.HINGE ? state : table.transpose().matmul(state);
    Expression upper = tape.constant(valid).matmul(w).negate().softplus().mean();
    Expression half = w.squaredNorm().times(0.5);
    double step = 1 / Arrays.stream(train).mapToDouble(row -> dot(row, row)).sum();
    BilevelProblem problem =
        switch (kind) {
          case HINGE ->
              tape.minimization(
                  upper, table.matmul(w).negate().plus(1).relu().dot(costs).plus(half));
          case SVM_DUAL ->
              tape.minimization(upper, half.minus(state.sum()), LowerTerm.box(state, 0, costs));
          default ->
              tape.fixedPoint(
                  upper,
                  state
                      .minus(table.matmul(w).minus(1).times(step))
                      .relu()
                      .negate()
                      .max(costs.negate())
                      .negate());
        };
    return new KinkedProblem(
        problem,
        x -> {
          double[] weights = dualAscent(train, x);
          return Arrays.stream(valid)
              .mapToDouble(row -> Math.log1p(Math.exp(-dot(row, weights))))
              .average()
              .orElseThrow();
        });
  }

  private static double[] dualAscent(double[][] rows, double[] x) {
    double[] dual = new double[rows.length];
    double[] w = new double[FEATURES];
    double moved = 1;
    for (int pass = 0; pass < 1_000_000 && moved > 1e-16; pass++) {
      moved = 0;
      for (int i = 0; i < rows.length; i++) {
        double next =
            Math.max(
                0,
                Math.min(
                    Math.exp(x[i % 2]), dual[i] + (1 - dot(rows[i], w)) / dot(rows[i], rows[i])));
        Vectors.addTo(w, next - dual[i], rows[i]);
        moved = Math.max(moved, Math.abs(next - dual[i]));
        dual[i] = next;
      }
    }
    return w;
  }

  /** Factors of a diagonal matrix, which start on a saddle. Their product shrinks its diagonal. */
  private static KinkedProblem factorization(Tape tape, Expression scales, Random random) {
    double[] diagonal = {
      random.nextDouble(4, 5), random.nextDouble(2, 3), random.nextDouble(0.2, 1)
    };
    double[] wanted = random.doubles(3, 0, 4).toArray();
    Expression left = tape.state("left", 3, 3);
    Expression right = tape.state("right", 3, 3);
    Expression product = left.matmul(right);
    Expression penalty =
        left.squaredNorm()
            .times(scales.rows(0, 1))
            .plus(right.squaredNorm().times(scales.rows(1, 2)));
    return new KinkedProblem(
        tape.minimization(
            product.minus(diagonal(tape, wanted)).squaredNorm(),
            product.minus(diagonal(tape, diagonal)).squaredNorm().plus(penalty)),
        x ->
            IntStream.range(0, 3)
                .mapToDouble(
                    i ->
                        Math.pow(
                            Math.max(0, diagonal[i] - Math.exp((x[0] + x[1]) / 2)) - wanted[i], 2))
                .sum());
  }

  private static Expression diagonal(Tape tape, double[] d) {
    return tape.constant(new double[][] {{d[0], 0, 0}, {0, d[1], 0}, {0, 0, d[2]}});
  }

  private static double[][] rows(int count, Random random) {
    double[][] rows = new double[count][FEATURES];
    for (double[] row : rows) {
      double shared = 0.4 + 0.6 * random.nextGaussian();
      Arrays.setAll(row, j -> shared + random.nextGaussian());
    }
    return rows;
  }

  private static double[] targets(double[][] rows, Random random) {
    return Arrays.stream(rows)
        .mapToDouble(row -> 2 * row[0] - row[1] + random.nextGaussian())
        .toArray();
  }
}
