package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.internal.vectors.NormalEquations;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Predicts the solution of an inner problem from its last few solutions.
 *
 * <p>Frank-Wolfe steps zigzag among a few directions, and a line search stays on one. So the way
 * from the nearest known point to a new one is mostly a combination of the ways to the other known
 * points, and the same combination of their solutions is right to first order.
 */
public final class WarmStart {
  private static final int MOST_KEPT = 8;

  /** Each solve earns so much of the budget. A short run takes long steps, and needs little. */
  private static final long BYTES_A_SOLVE = 2_000_000;

  /** What a coefficient of 1 costs in the fit. Large ones would magnify the solutions' errors. */
  private static final double DAMPING = 0.003;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Known(double[] point, Matrix solution) {}

  /** After a difference, so many coordinates are taken without a search for the next. */
  private static final int STRETCH = 16;

  private final LowerLevel lower;
  private final long budgetBytes;
  private final List<Known> known = new ArrayList<>();
  private long remembered;
  private boolean combines = true;

  public WarmStart(LowerLevel lower, long budgetBytes) {
    this.lower = lower;
    this.budgetBytes = budgetBytes;
  }

  /** Writes the prediction for a point, and returns false if nothing is known yet. */
  public boolean predict(double[] point, Matrix out) {
    if (known.isEmpty()) {
      return false;
    }
    List<Known> others =
        new ArrayList<>(known.subList(combines ? 0 : known.size() - 1, known.size()));
    others.sort(Comparator.comparingDouble(k -> dot(k.point(), point, k.point(), point)));
    Known nearest = others.remove(0);
    double[] shares = fit(nearest.point(), others, point);
    Matrix base = nearest.solution();
    out.combine(1 - Arrays.stream(shares).sum(), base, 0, base);
    for (int j = 0; j < shares.length; j++) {
      out.add(shares[j], others.get(j).solution());
    }
    return true;
  }

  /** Keeps a solution, in place of an earlier one at the same point or else of the oldest. */
  public void remember(double[] point, Matrix solution) {
    remembered++;
    int place = 0;
    while (place < known.size() && !Arrays.equals(known.get(place).point(), point)) {
      place++;
    }
    Known entry;
    if (place < known.size() || known.size() >= capacity(point, solution)) {
      entry = known.remove(place % known.size());
    } else {
      entry = new Known(new double[point.length], lower.newState());
    }
    System.arraycopy(point, 0, entry.point(), 0, point.length);
    entry.solution().set(solution);
    known.add(entry);
  }

  /** From now on, predicts the latest solution alone. */
  void followLatest() {
    combines = false;
  }

  /** Frees all solutions. */
  void forget() {
    known.forEach(entry -> entry.solution().close());
    known.clear();
  }

  /** A fit to many points does not pay where a point is larger than a solution. */
  private long capacity(double[] point, Matrix solution) {
    long entries = (long) solution.rows() * solution.columns();
    long bytes = Math.min(budgetBytes, remembered * BYTES_A_SOLVE);
    long affordable = point.length > entries ? 0 : bytes / (entries * Double.BYTES);
    return Math.max(2, Math.min(MOST_KEPT, affordable));
  }

  /** Solves the damped least-squares problem by elimination on its normal equations. */
  private static double[] fit(double[] base, List<Known> others, double[] point) {
    int n = others.size();
    double[] shares = new double[n];
    double damping = DAMPING * dot(point, base, point, base);
    if (damping == 0) {
      return shares;
    }
    double[][] gram = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] way = others.get(i).point();
      for (int j = i; j < n; j++) {
        gram[i][j] = dot(way, base, others.get(j).point(), base);
      }
      // The relative part keeps the matrix definite where the step is tiny beside the ways.
      gram[i][i] += damping + 1e-10 * gram[i][i];
      shares[i] = dot(way, base, point, base);
    }
    return NormalEquations.solve(gram, shares);
  }

  /** Returns (a - b) . (c - d). The points of a large problem mostly differ in few coordinates. */
  private static double dot(double[] a, double[] b, double[] c, double[] d) {
    double sum = 0;
    for (int i = 0, n = a.length; i < n; ) {
      int equal = Arrays.mismatch(a, i, n, b, i, n);
      i = equal < 0 ? n : i + equal;
      for (int end = i + Math.min(n - i, STRETCH); i < end; i++) {
        sum += (a[i] - b[i]) * (c[i] - d[i]);
      }
    }
    return sum;
  }
}
