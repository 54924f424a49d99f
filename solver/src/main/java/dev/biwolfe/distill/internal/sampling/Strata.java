package dev.biwolfe.distill.internal.sampling;

import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.Loss;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Rows grouped by class, or for regression by the decile of their target. No group is empty. */
public final class Strata {

  private final boolean classes;
  private final int[] strata;
  private final int[][] members;

  public Strata(Loss loss, int rows, IntToDoubleFunction target) {
    classes = loss == Loss.CROSS_ENTROPY;
    double[] targets = new double[rows];
    Arrays.setAll(targets, target);
    double[] tops = classes ? distinctClasses(targets) : quantiles(targets);
    boolean own = classes && rows > 0 && tops[tops.length - 1] == tops.length - 1;
    strata = new int[rows];
    int[] sizes = new int[tops.length];
    for (int row = 0; row < rows; row++) {
      // Mostly each class has a row, and is its own stratum.
      int found = own ? (int) targets[row] : Arrays.binarySearch(tops, targets[row]);
      strata[row] = found < 0 ? -found - 1 : found;
      sizes[strata[row]]++;
    }
    members = new int[tops.length][];
    Arrays.setAll(members, stratum -> new int[sizes[stratum]]);
    for (int row = rows - 1; row >= 0; row--) {
      members[strata[row]][--sizes[strata[row]]] = row;
    }
  }

  private static double[] distinctClasses(double[] targets) {
    BitSet seen = new BitSet();
    for (double target : targets) {
      seen.set((int) target);
    }
    return seen.stream().asDoubleStream().toArray();
  }

  private static double[] quantiles(double[] targets) {
    double[] sorted = targets.clone();
    Arrays.sort(sorted);
    return IntStream.rangeClosed(1, DistillPolicy.TARGET_QUANTILES)
        .mapToDouble(q -> sorted[(int) ((sorted.length - 1L) * q / DistillPolicy.TARGET_QUANTILES)])
        .distinct()
        .toArray();
  }

  public int of(int row) {
    return strata[row];
  }

  public int count() {
    return members.length;
  }

  /** Draws at most so many rows of one group, in random order. */
  public int[] shuffled(int stratum, long most, RandomGenerator random) {
    int[] rows = members[stratum].clone();
    int count = (int) Math.min(most, rows.length);
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i, rows.length);
      int drawn = rows[other];
      rows[other] = rows[i];
      rows[i] = drawn;
    }
    return Arrays.copyOf(rows, count);
  }

  /** Returns the number of classes that have a row, or 0 for regression. */
  public int classCount() {
    return classes ? members.length : 0;
  }

  /** Returns the classes that a subset of this size must hold, and that these rows lack. */
  public BitSet missing(int[] rows, int size) {
    BitSet missing = new BitSet();
    if (size >= classCount()) {
      missing.set(0, classCount());
      for (int row : rows) {
        missing.clear(strata[row]);
      }
    }
    return missing;
  }

  /** Gives each {@linkplain #missing missing} class a random row, at the largest class's cost. */
  public int[] cover(int[] rows, RandomGenerator random) {
    int[] covered = rows.clone();
    int[] held = new int[members.length];
    Arrays.stream(rows).forEach(row -> held[strata[row]]++);
    for (int stratum : missing(rows, rows.length).stream().toArray()) {
      int place = 0;
      for (int i = 1; i < covered.length; i++) {
        place = held[strata[covered[i]]] > held[strata[covered[place]]] ? i : place;
      }
      held[strata[covered[place]]]--;
      covered[place] = members[stratum][random.nextInt(members[stratum].length)];
    }
    return covered;
  }

  /**
   * Draws distinct rows, in rising order. Each group gets one if there are enough, and the rest go
   * by the groups' sizes.
   */
  public int[] sample(int count, RandomGenerator random) {
    int floor = count >= members.length ? 1 : 0;
    int reserved = floor * members.length;
    long places = (long) count - reserved;
    long rivals = Math.max(1, strata.length - reserved);
    BitSet drawn = new BitSet(strata.length);
    long carried = random.nextLong(rivals);
    for (int[] group : members) {
      carried += places * (group.length - floor);
      draw(group, floor + (int) (carried / rivals), random, drawn);
      carried %= rivals;
    }
    return drawn.stream().toArray();
  }

  /** Floyd's algorithm, whose time does not depend on the size of the group. */
  private static void draw(int[] group, int count, RandomGenerator random, BitSet drawn) {
    for (int last = group.length - count; last < group.length; last++) {
      int row = group[random.nextInt(last + 1)];
      drawn.set(drawn.get(row) ? group[last] : row);
    }
  }
}
