package dev.biwolfe.bench;

import dev.biwolfe.autodiff.Expression;
import dev.biwolfe.autodiff.Tape;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import dev.biwolfe.solver.Result;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Solves smooth problems on Frank-Wolfe's classic sets with the default solver, to a gap of 1e-6.
 * It prints a line for each: its name, whether it converged, the objective, the evaluations and the
 * seconds. bench/peers/classic_problems.py draws the same problems.
 */
public final class ClassicProblems {
  private final Tape tape;
  private final SplittableRandom random = new SplittableRandom(1);

  private record Problem(Expression loss, FeasibleSet set) {}

  private ClassicProblems(Tape tape) {
    this.tape = tape;
  }

  /**
   * Takes the problems' names. A short solve is repeated for two seconds, and its last time counts.
   */
  public static void main(String[] names) {
    for (String name : names) {
      try (Tape tape = Tape.open()) {
        Problem problem = new ClassicProblems(tape).draw(name);
        Objective objective = tape.objective(problem.loss);
        objective.evaluate(
            problem.set.center(), new double[problem.set.dimension()]); // Draws the data.
        Result result;
        double seconds = 0;
        do {
          result = FrankWolfe.defaults().withMaxIterations(20_000).minimize(objective, problem.set);
          seconds += result.seconds();
        } while (seconds < 2);
        System.out.println(
            name
                + " "
                + result.status().label()
                + " "
                + result.objective()
                + " "
                + result.evaluations()
                + " "
                + result.seconds());
      }
    }
  }

  private Problem draw(String name) {
    return switch (name) {
      case "box-squares" -> new Problem(squares(150, 100, 0), Sets.box(100, -0.5, 0.5));
      case "box-scaled" -> new Problem(squares(100, 50, 2.5), Sets.box(50, -1, 1));
      case "box-logistic" -> new Problem(logistic(500, 2000), Sets.box(2000, 0, 0.3));
      case "box-rosenbrock" -> new Problem(rosenbrock(30), Sets.box(30, -2, 0.9));
      case "box-penalties" -> new Problem(penalties(20), Sets.box(20, 1e-8, 10));
      case "simplex-squares" -> new Problem(squares(60, 300, 0), Sets.simplex(300));
      case "simplex-scaled" -> new Problem(portfolio(100), Sets.simplex(100));
      case "simplex-design" -> new Problem(design(200, 8), Sets.simplex(200));
      case "l1-squares" -> new Problem(squares(300, 1500, 0), Sets.l1Ball(1500, 150));
      case "sparse-logistic" -> new Problem(logistic(300, 500), Sets.kSparse(500, 30, 2));
      case "group-squares" ->
          new Problem(
              squares(150, 400, 0),
              Sets.groupNormBall(IntStream.range(0, 400).map(i -> i / 5).toArray(), 25));
      case "l2-scaled" -> new Problem(squares(100, 80, 1.5), Sets.l2Ball(80, 4));
      case "l1.5-squares" -> new Problem(squares(150, 200, 0), Sets.lpBall(200, 1.5, 12));
      case "spectrahedron" ->
          new Problem(completion(40, 3, 0.4, true), Sets.spectrahedron(40, 2.7));
      case "nuclear" ->
          new Problem(completion(100, 4, 0.3, false), Sets.nuclearNormBall(100, 100, 3.6));
      case "nuclear-large" ->
          new Problem(completion(2000, 10, 0.2, false), Sets.nuclearNormBall(2000, 2000, 9));
      default -> throw new IllegalArgumentException("there is no problem " + name);
    };
  }

  /** Least squares, whose columns' scales fall by this many digits. */
  private Expression squares(int rows, int columns, double digits) {
    Expression table = noise(rows, columns).dividedBy(Math.sqrt(rows));
    Expression x = tape.point("x", columns).times(scales(columns, digits));
    return table.matmul(x).minus(noise(rows, 1)).squaredNorm().dividedBy(2);
  }

  private Expression logistic(int rows, int columns) {
    return noise(rows, columns)
        .dividedBy(Math.sqrt(rows))
        .matmul(tape.point("x", columns))
        .softplus()
        .sum();
  }

  private Expression rosenbrock(int length) {
    Expression x = tape.point("x", length);
    Expression head = x.rows(0, length - 1);
    return x.rows(1, length)
        .minus(head.square())
        .squaredNorm()
        .times(100)
        .plus(head.minus(1).squaredNorm());
  }

  /** The validation error of a ridge regression with a penalty for each feature. */
  private Expression penalties(int features) {
    Expression truth = noise(features, 1).times(scales(features, 2));
    Expression train = noise(2 * features, features);
    Expression targets = train.matmul(truth).plus(noise(2 * features, 1));
    Expression valid = noise(200, features);
    Expression diagonal =
        tape.constant(
                IntStream.range(0, features * features)
                    .mapToDouble(k -> k / features == k % features ? 1 : 0)
                    .toArray())
            .reshape(features, features);
    Expression gram = train.transpose().matmul(train).dividedBy(2 * features);
    Expression w =
        gram.plus(diagonal.times(tape.point("x", features)))
            .solve(train.transpose().matmul(targets).dividedBy(2 * features));
    return valid.matmul(w.minus(truth)).minus(noise(200, 1)).square().mean();
  }

  /** The variance of assets whose risks differ by two digits. */
  private Expression portfolio(int assets) {
    return noise(2 * assets, assets)
        .plus(0.3)
        .matmul(tape.point("x", assets).dividedBy(scales(assets, 2)))
        .square()
        .mean();
  }

  /** D-optimal design. */
  private Expression design(int candidates, int features) {
    Expression rows = noise(candidates, features);
    return rows.transpose().matmul(rows.times(tape.point("x", candidates))).logdet().negate();
  }

  /** The squared error on a share of the entries of a matrix whose singular values are about 1. */
  private Expression completion(int n, int rank, double share, boolean symmetric) {
    Expression left = noise(n, rank);
    Expression truth = left.matmul((symmetric ? left : noise(n, rank)).transpose()).dividedBy(n);
    double[] seen = random.doubles((long) n * n).map(draw -> draw < share ? 1 : 0).toArray();
    return tape.point("x", n, n)
        .minus(truth)
        .times(tape.constant(new TableData.Dense(n, n, seen)))
        .squaredNorm()
        .dividedBy(2);
  }

  private Expression scales(int count, double digits) {
    return tape.constant(
        IntStream.range(0, count)
            .mapToDouble(i -> Math.pow(10, -digits * i / (count - 1)))
            .toArray());
  }

  /** Returns uniform numbers of mean 0 and variance 1. */
  private Expression noise(int rows, int columns) {
    return tape.constant(
        new TableData.Dense(
            rows,
            columns,
            random
                .doubles((long) rows * columns)
                .map(draw -> (2 * draw - 1) * Math.sqrt(3))
                .toArray()));
  }
}
