package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The diagonal preconditioner that takes the units out of the state: it brings the rows of the
 * lower Hessian to one size. Without it, a residual says nothing of the entries in small units.
 *
 * <p>A Hessian whose rows are alike already is left alone, since a scaling would spoil any clusters
 * of its eigenvalues.
 */
final class Equilibration implements Preconditioner {
  /** Up to this many entries, the diagonal is read off with one product for each. */
  private static final int SMALL = 32;

  /** The random products that estimate the length of every row. */
  private static final int PROBES = 8;

  /** Each round halves the logarithm of the spread, or better. */
  private static final int MOST_ROUNDS = 10;

  /** The ratio of two rows' sizes up to which they count as alike. */
  private static final double ALIKE = 30;

  /** The scaling is found again once the solves have cost this many times what it did. */
  private static final long AMORTIZED = 50;

  private final LowerLevel lower;
  private final Matrix weights;
  private final Matrix probe;
  private final Matrix product;
  private final int entries;
  private long dueAt;

  Equilibration(LowerLevel lower) {
    this.lower = lower;
    weights = lower.newState();
    probe = lower.newState();
    product = lower.newState();
    entries = Math.multiplyExact(weights.rows(), weights.columns());
  }

  @Override
  public void prepare(Matrix w) {
    long began = lower.log().steps();
    if (began >= dueAt) {
      lower.problem().linearize(w);
      weights.upload(entries <= SMALL ? fromDiagonal(w) : fromProbes(w));
      dueAt = began + AMORTIZED * (lower.log().steps() - began);
    }
  }

  /** Makes the next {@link #prepare} find the scaling again. */
  void expire() {
    dueAt = 0;
  }

  @Override
  public void apply(Matrix w, Matrix r, Matrix out) {
    out.set(r);
    out.multiplyEntries(weights);
  }

  @Override
  public void toResidualUnits(Matrix vector) {
    probe.set(weights);
    probe.apply(Elementwise.SQRT);
    probe.apply(Elementwise.RECIPROCAL);
    vector.multiplyEntries(probe);
  }

  private double[] fromDiagonal(Matrix w) {
    double[] diagonal = new double[entries];
    for (int i = 0; i < entries; i++) {
      double[] axis = new double[entries];
      axis[i] = 1;
      diagonal[i] = multiply(w, axis)[i];
    }
    return divided(ones(), diagonal);
  }

  /** Ruiz's iteration, on the rows' Euclidean lengths as random products estimate them. */
  private double[] fromProbes(Matrix w) {
    SplittableRandom random = new SplittableRandom(0);
    double[] current = ones();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] scales = Arrays.stream(current).map(Math::sqrt).toArray();
      double[] lengths = new double[entries];
      for (int k = 0; k < PROBES; k++) {
        double[] row =
            multiply(w, Arrays.stream(scales).map(s -> s * random.nextDouble(-1, 1)).toArray());
        Arrays.setAll(lengths, i -> lengths[i] + Math.pow(scales[i] * row[i], 2));
      }
      Arrays.setAll(lengths, i -> Math.sqrt(lengths[i]));
      double[] next = divided(current, lengths);
      if (Arrays.equals(next, current)) {
        break;
      }
      current = next;
    }
    return current;
  }

  /** Divides weights by the rows' sizes, unless those are alike or show no convex loss. */
  private static double[] divided(double[] weights, double[] sizes) {
    var range = Arrays.stream(sizes).summaryStatistics();
    if (!(range.getMin() > 0 && Double.isFinite(range.getMax()))
        || range.getMax() <= ALIKE * range.getMin()) {
      return weights;
    }
    return IntStream.range(0, sizes.length).mapToDouble(i -> weights[i] / sizes[i]).toArray();
  }

  private double[] multiply(Matrix w, double[] vector) {
    probe.upload(vector);
    ((BilevelProblem.Minimization) lower.problem()).lowerHessianProduct(w, probe, product);
    lower.log().addSteps(1);
    return product.toArray();
  }

  private double[] ones() {
    double[] ones = new double[entries];
    Arrays.fill(ones, 1);
    return ones;
  }
}
