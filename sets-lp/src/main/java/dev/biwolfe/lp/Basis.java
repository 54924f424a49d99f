package dev.biwolfe.lp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Independent constraints that are held tight, one in each slot. With all slots filled they fix a
 * point. Its solves are refined, so they are right to rounding after any number of exchanges.
 */
final class Basis {
  /** A constraint that changes by less along an edge of length 1 is parallel to it. */
  static final double PARALLEL = 1e-11;

  private static final int FREE = -1;
  private static final int REFINEMENTS = 2;

  /** Clearly independent constraints enter first, which keeps the basis well conditioned. */
  private static final double[] PIVOTS = {0.1, 1e-3, 1e-6, PARALLEL};

  private final List<Constraint> constraints;
  private final int[] held;
  private final boolean[] isHeld;

  /** The inverse: along edge k, slot k's constraint rises by 1 and the others stay. */
  private final double[][] edges;

  /** The normals of the slots, transposed. */
  private final double[][] columns;

  /** Holds the equalities, and then as many of the chosen constraints as are independent. */
  Basis(int dimension, List<Constraint> constraints, IntPredicate chosen) {
    this.constraints = constraints;
    held = new int[dimension];
    Arrays.fill(held, FREE);
    isHeld = new boolean[constraints.size()];
    edges = new double[dimension][dimension];
    columns = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      edges[k][k] = 1;
    }
    fill(i -> constraints.get(i).isEquality());
    fill(chosen);
  }

  private void fill(IntPredicate chosen) {
    int[] candidates = IntStream.range(0, constraints.size()).filter(chosen).toArray();
    for (double pivot : PIVOTS) {
      for (int row : candidates) {
        int slot = isHeld[row] ? FREE : steepestFreeSlot(constraints.get(row).normal(), pivot);
        if (slot != FREE) {
          hold(slot, row);
        }
      }
    }
  }

  private int steepestFreeSlot(double[] normal, double least) {
    int best = FREE;
    double steepest = least;
    for (int k = 0; k < held.length; k++) {
      double slope = isFree(k) ? Math.abs(Sums.dot(normal, edges[k])) : 0;
      if (slope > 0 && slope > steepest * Sums.largest(edges[k])) {
        steepest = slope / Sums.largest(edges[k]);
        best = k;
      }
    }
    return best;
  }

  boolean isFree(int slot) {
    return held[slot] == FREE;
  }

  boolean isComplete() {
    return IntStream.range(0, held.length).noneMatch(this::isFree);
  }

  /** Returns whether a slot holds an inequality or a bound. */
  boolean canRelease(int slot) {
    return !isFree(slot) && !constraint(slot).isEquality();
  }

  boolean holds(int row) {
    return isHeld[row];
  }

  Constraint constraint(int slot) {
    return constraints.get(held[slot]);
  }

  /** Puts a constraint in a slot, in place of any that is there. */
  void hold(int slot, int row) {
    double[] normal = constraints.get(row).normal();
    double[] edge = edges[slot];
    double pivot = Sums.dot(normal, edge);
    Arrays.setAll(edge, j -> edge[j] / pivot);
    for (int k = 0; k < held.length; k++) {
      if (k != slot) {
        Sums.addTo(edges[k], -Sums.dot(normal, edges[k]), edge);
      }
      columns[k][slot] = normal[k];
    }
    if (!isFree(slot)) {
      isHeld[held[slot]] = false;
    }
    held[slot] = row;
    isHeld[row] = true;
  }

  /** Returns a point at which the held constraints are tight. */
  double[] point() {
    double[] limits = new double[held.length];
    Arrays.setAll(limits, k -> isFree(k) ? 0 : constraint(k).limit());
    return refined(new double[held.length], limits, REFINEMENTS + 1);
  }

  /** Returns a slot's edge as it is stored, which is good for its length. Do not change it. */
  double[] roughEdge(int slot) {
    return edges[slot];
  }

  /** Returns the direction in which a slot's constraint rises by 1 and the others stay. */
  double[] edge(int slot) {
    double[] rises = new double[held.length];
    rises[slot] = 1;
    return refined(edges[slot].clone(), rises, 1);
  }

  private double[] refined(double[] vector, double[] products, int rounds) {
    double[] errors = new double[held.length];
    for (int round = 0; round < rounds; round++) {
      Arrays.setAll(
          errors, k -> isFree(k) ? 0 : Sums.remainder(products[k], constraint(k).normal(), vector));
      for (int k = 0; k < held.length; k++) {
        Sums.addTo(vector, errors[k], edges[k]);
      }
    }
    return vector;
  }

  /** Returns how fast a linear function rises along the edge of each filled slot. */
  double[] slopes(double[] function) {
    double[] slopes = new double[held.length];
    double[] rest = function.clone();
    for (int round = 0; round <= REFINEMENTS; round++) {
      if (round > 0) {
        Arrays.setAll(rest, j -> Sums.remainder(function[j], columns[j], slopes));
      }
      Arrays.setAll(slopes, k -> isFree(k) ? 0 : slopes[k] + Sums.dot(rest, edges[k]));
    }
    return slopes;
  }
}
