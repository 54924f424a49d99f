package dev.biwolfe.bilevel;

import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random bilevel problem whose hypergradient is known to forty digits.
 *
 * <p>With the state z and the point y in their natural units, the lower problem is {@code (A +
 * diag(1 + y²) / κ) z = c + M y}, where A has eigenvalues from 1 / κ to 1 in random directions. The
 * upper loss is {@code |z - t|² / 2 + |y - a|² / 20}. The solver sees every entry of both in a unit
 * of its own.
 */
final class DrawnProblem {
  /** Where the solution lies. */
  enum Place {
    ZERO,
    FACE,
    INSIDE
  }

  private static final MathContext DIGITS = new MathContext(70);
  private static final double PULL = 0.1;

  final FeasibleSet set;
  private final int n;
  private final int m;
  private final double ridge;
  private final double[][] matrix;
  private final double[][] coupling;
  private final double[] constant;
  private final double[] target;
  private final double[] anchor;
  private final double[] stateUnits;
  private final double[] pointUnits;

  /**
   * Draws a problem.
   *
   * @param unitDigits units lie between 10 to the minus and to the plus this power
   */
  DrawnProblem(Random random, int states, double condition, double unitDigits, Place place) {
    n = states;
    m = 1 + random.nextInt(Math.min(n, 4));
    ridge = 1 / condition;
    matrix = withSpectrum(random, n, condition);
    stateUnits = random.doubles(n, -1, 1).map(t -> Math.pow(10, unitDigits * t)).toArray();
    boolean onSimplex = m > 1 && place != Place.ZERO && random.nextInt(3) == 0;
    pointUnits =
        random.doubles(m, -1, 1).map(t -> onSimplex ? 1 : Math.pow(10, unitDigits * t)).toArray();
    set =
        onSimplex
            ? Sets.simplex(m)
            : Sets.box(
                Arrays.stream(pointUnits).map(unit -> -unit).toArray(),
                Arrays.stream(pointUnits).map(unit -> 2 * unit).toArray());

    // Both right-hand sides pass through A, so that z stays of size 1.
    coupling = new double[m][];
    Arrays.setAll(coupling, j -> times(matrix, random.doubles(n, -1, 1).toArray()));
    constant =
        place == Place.ZERO ? new double[n] : times(matrix, random.doubles(n, -1, 1).toArray());
    double[] inside = set.sample(random);
    anchor = new double[m];
    if (place != Place.ZERO) {
      Arrays.setAll(anchor, j -> inside[j] / pointUnits[j]);
    }
    target =
        Arrays.stream(exactState(exact(anchor))).mapToDouble(BigDecimal::doubleValue).toArray();
    if (place == Place.FACE) {
      anchor[0] = -30;
    }
  }

  /** Turns a diagonal matrix by random rotations of two axes. */
  private static double[][] withSpectrum(Random random, int n, double condition) {
    double[][] basis = new double[n][n];
    IntStream.range(0, n).forEach(i -> basis[i][i] = 1);
    for (int turn = 0; turn < 4 * n; turn++) {
      int i = random.nextInt(n);
      int j = (i + 1 + random.nextInt(n - 1)) % n;
      double angle = random.nextDouble(2 * Math.PI);
      for (double[] row : basis) {
        double first = Math.cos(angle) * row[i] - Math.sin(angle) * row[j];
        row[j] = Math.sin(angle) * row[i] + Math.cos(angle) * row[j];
        row[i] = first;
      }
    }
    double[][] matrix = new double[n][n];
    for (int k = 0; k < n; k++) {
      double eigenvalue = Math.pow(condition, -k / (n - 1.0));
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          matrix[i][j] += eigenvalue * (basis[k][i] * basis[k][j]);
        }
      }
    }
    return matrix;
  }

  /** Returns the problem as the minimum of a quadratic. */
  ArrayProblem minimization() {
    return new Minimization();
  }

  /** Returns the problem as the fixed point of a damped step in z, which is not symmetric in w. */
  ArrayProblem fixedPoint() {
    return new FixedPoint();
  }

  /** Returns the Frank-Wolfe gap of the exact hypergradient. */
  double trueGap(double[] x) {
    BigDecimal[] y = exact(x);
    Arrays.setAll(y, j -> y[j].divide(exact(pointUnits[j]), DIGITS));
    BigDecimal[] z = exactState(y);
    BigDecimal[] misses = new BigDecimal[n];
    Arrays.setAll(misses, i -> z[i].subtract(exact(target[i])));
    BigDecimal[] adjoint = exactSolve(y, misses);
    double[] gradient = new double[m];
    for (int j = 0; j < m; j++) {
      BigDecimal sum = y[j].subtract(exact(anchor[j])).multiply(exact(PULL));
      for (int i = 0; i < n; i++) {
        BigDecimal bend =
            i % m == j ? exact(2 * ridge).multiply(y[j]).multiply(z[i]) : BigDecimal.ZERO;
        sum = sum.add(adjoint[i].multiply(exact(coupling[j][i]).subtract(bend)), DIGITS);
      }
      gradient[j] = sum.doubleValue() / pointUnits[j];
    }
    Objective linear = Objective.of(at -> 0, (at, out) -> System.arraycopy(gradient, 0, out, 0, m));
    return FrankWolfe.defaults().withStart(x).withMaxIterations(0).minimize(linear, set).gap();
  }

  private BigDecimal[] exactState(BigDecimal[] y) {
    BigDecimal[] right = exact(constant);
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < n; i++) {
        right[i] = right[i].add(y[j].multiply(exact(coupling[j][i])));
      }
    }
    return exactSolve(y, right);
  }

  /** Gauss-Jordan elimination, which needs no pivots on a positive definite matrix. */
  private BigDecimal[] exactSolve(BigDecimal[] y, BigDecimal[] right) {
    BigDecimal[][] rows = new BigDecimal[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOf(exact(matrix[i]), n + 1);
      rows[i][i] = rows[i][i].add(exact(ridge).multiply(y[i % m].pow(2).add(BigDecimal.ONE)));
      rows[i][n] = right[i];
    }
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        BigDecimal factor = rows[i][k].divide(rows[k][k], DIGITS);
        for (int j = k; j <= n && i != k; j++) {
          rows[i][j] = rows[i][j].subtract(factor.multiply(rows[k][j]), DIGITS);
        }
      }
    }
    return IntStream.range(0, n)
        .mapToObj(i -> rows[i][n].divide(rows[i][i], DIGITS))
        .toArray(BigDecimal[]::new);
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  private static BigDecimal[] exact(double[] values) {
    return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  private static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += rows[i][j] * vector[j];
      }
    }
    return product;
  }

  /** What both forms share, with the lower equation and its derivatives in natural units. */
  abstract class InUnits {
    public double[] initialState() {
      return new double[n];
    }

    public double upperLoss(double[] w, double[] x) {
      return IntStream.range(0, n)
              .mapToDouble(i -> Math.pow(w[i] / stateUnits[i] - target[i], 2) / 2)
              .sum()
          + IntStream.range(0, m)
              .mapToDouble(j -> PULL * Math.pow(x[j] / pointUnits[j] - anchor[j], 2) / 2)
              .sum();
    }

    public void upperGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, i -> (w[i] / stateUnits[i] - target[i]) / stateUnits[i]);
    }

    public void upperOuterGradient(double[] w, double[] x, double[] out) {
      Arrays.setAll(out, j -> PULL * (x[j] / pointUnits[j] - anchor[j]) / pointUnits[j]);
    }

    double[] residual(double[] w, double[] x) {
      double[] residual = product(x, scaled(w, -1));
      for (int i = 0; i < n; i++) {
        residual[i] -= constant[i];
        for (int j = 0; j < m; j++) {
          residual[i] -= coupling[j][i] * (x[j] / pointUnits[j]);
        }
      }
      return residual;
    }

    double[] product(double[] x, double[] v) {
      double[] product = times(matrix, v);
      for (int i = 0; i < n; i++) {
        double y = x[i % m] / pointUnits[i % m];
        product[i] += ridge * (1 + y * y) * v[i];
      }
      return product;
    }

    /** Writes the gradient in x of {@code factor v . residual}. */
    void mixed(double factor, double[] w, double[] x, double[] v, double[] out) {
      double[] coupled = times(coupling, v);
      Arrays.setAll(out, j -> -coupled[j]);
      for (int i = 0; i < n; i++) {
        out[i % m] += 2 * ridge * (x[i % m] / pointUnits[i % m]) * (w[i] / stateUnits[i]) * v[i];
      }
      Arrays.setAll(out, j -> factor * out[j] / pointUnits[j]);
    }

    /** Multiplies by the state's units, or divides by them. */
    double[] scaled(double[] v, int power) {
      double[] scaled = new double[n];
      for (int i = 0; i < n; i++) {
        scaled[i] = power > 0 ? v[i] * stateUnits[i] : v[i] / stateUnits[i];
      }
      return scaled;
    }
  }

  private final class Minimization extends InUnits implements ArrayProblem.Minimization {
    @Override
    public void lowerGradient(double[] w, double[] x, double[] out) {
      System.arraycopy(scaled(residual(w, x), -1), 0, out, 0, n);
    }

    @Override
    public void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out) {
      System.arraycopy(scaled(product(x, scaled(u, -1)), -1), 0, out, 0, n);
    }

    @Override
    public void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out) {
      mixed(1, w, x, scaled(u, -1), out);
    }
  }

  private final class FixedPoint extends InUnits implements ArrayProblem.FixedPoint {
    /** The reciprocal of a bound on the eigenvalues, since y is at most 2. */
    private final double step = 1 / (1 + 5 * ridge);

    @Override
    public void map(double[] w, double[] x, double[] out) {
      double[] change = scaled(residual(w, x), 1);
      Arrays.setAll(out, i -> w[i] - step * change[i]);
    }

    @Override
    public void mapStateProduct(double[] w, double[] x, double[] u, double[] out) {
      double[] change = scaled(product(x, scaled(u, 1)), -1);
      Arrays.setAll(out, i -> u[i] - step * change[i]);
    }

    @Override
    public void mapOuterProduct(double[] w, double[] x, double[] u, double[] out) {
      mixed(-step, w, x, scaled(u, 1), out);
    }
  }
}
