package dev.biwolfe.sets;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Wolfe's algorithm for the point of a set that is nearest to a target. It needs only the oracle,
 * and ends with at most one vertex more than the dimension. So it both tests whether the target is
 * in the set and splits it.
 */
final class NearestPoint {
  /** The relative distance at which the target is reached. */
  private static final double REACHED = 1e-15;

  /** A vertex this close to the others' affine hull, relative to its distance, adds nothing. */
  private static final double DEPENDENT = 1e-12;

  private final double[] target;
  private final List<Vertex> corral = new ArrayList<>();

  /** An orthonormal basis of the lifted corral, and each vertex's coordinates in it: Q and R. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<double[]> coordinates = new ArrayList<>();
  private double[] weights = {1};
  private double size;

  private NearestPoint(double[] target) {
    this.target = target;
  }

  /** Splits a point of the set into vertices. */
  static List<Atom> split(FeasibleSet set, Function<double[], Vertex> oracle, double[] point) {
    NearestPoint nearest = new NearestPoint(point);
    nearest.search(set, oracle);
    return nearest.atoms();
  }

  /** Does the work of {@link FeasibleSet#admit}. */
  static double[] admit(FeasibleSet set, Function<double[], Vertex> oracle, double[] point) {
    double[] admitted = Admission.withinBounds(set, point);
    NearestPoint nearest = new NearestPoint(admitted);
    nearest.search(set, oracle);
    boolean reached = length(nearest.residual()) <= 100 * REACHED * nearest.size;
    return reached ? admitted : Mixtures.point(set, nearest.atoms());
  }

  private void search(FeasibleSet set, Function<double[], Vertex> oracle) {
    Vertex first = oracle.apply(Arrays.stream(target).map(t -> -t).toArray());
    size = Math.max(Double.MIN_NORMAL, length(target) + length(offset(first)));
    enter(first);
    double[] residual = residual();
    for (int round = 0; round < 1000 + 20 * target.length; round++) {
      double distance = length(residual);
      if (distance <= REACHED * size) {
        return;
      }
      Vertex vertex = oracle.apply(residual);
      // The whole set lies beyond a plane at this distance from the target.
      double separation = dot(residual, offset(vertex)) / distance;
      if (separation > Admission.TOLERANCE * size) {
        throw Admission.outside(set, "it lies at least " + (float) separation + " away");
      }
      if (corral.contains(vertex) || !enter(vertex)) {
        return;
      }
      weights = Arrays.copyOf(weights, corral.size());
      moveToAffineMinimum();
      residual = residual();
      if (length(residual) >= distance) {
        return;
      }
    }
  }

  /** Moves to the nearest point of the corral's affine hull, and drops the vertices in the way. */
  private void moveToAffineMinimum() {
    while (true) {
      double[] affine = affineMinimum();
      int blocking = -1;
      double step = 1;
      for (int k = 0; k < affine.length; k++) {
        if (affine[k] < 0 && weights[k] / (weights[k] - affine[k]) <= step) {
          step = weights[k] / (weights[k] - affine[k]);
          blocking = k;
        }
      }
      for (int k = 0; k < affine.length; k++) {
        weights[k] = Math.max(0, weights[k] + step * (affine[k] - weights[k]));
      }
      if (blocking < 0) {
        return;
      }
      drop(blocking);
    }
  }

  /**
   * Returns the weights of the affine hull's nearest point. With each offset lifted by one more
   * coordinate of 1, they are the least-squares fit to that coordinate's axis, scaled to sum 1.
   */
  private double[] affineMinimum() {
    double[] fit = basis.stream().mapToDouble(q -> q[target.length]).toArray();
    for (int k = fit.length - 1; k >= 0; k--) {
      double[] column = coordinates.get(k);
      fit[k] /= column[k];
      for (int j = 0; j < k; j++) {
        fit[j] -= column[j] * fit[k];
      }
    }
    double total = Arrays.stream(fit).sum();
    return Arrays.stream(fit).map(weight -> weight / total).toArray();
  }

  /** Adds a vertex to the corral and its factors, unless it depends on the others. */
  private boolean enter(Vertex vertex) {
    double[] offset = offset(vertex);
    double[] lifted = new double[offset.length + 1];
    Arrays.setAll(lifted, i -> i < offset.length ? offset[i] / size : 1);
    double before = length(lifted);
    double[] column = Arrays.copyOf(Vectors.orthogonalize(lifted, basis), basis.size() + 1);
    double rest = length(lifted);
    if (rest <= DEPENDENT * before) {
      return false;
    }
    column[basis.size()] = rest;
    basis.add(Arrays.stream(lifted).map(t -> t / rest).toArray());
    coordinates.add(column);
    corral.add(vertex);
    return true;
  }

  /** Removes a vertex, and enters those after it again. */
  private void drop(int index) {
    List<Vertex> later = List.copyOf(corral.subList(index + 1, corral.size()));
    int count = corral.size();
    corral.subList(index, count).clear();
    basis.subList(index, count).clear();
    coordinates.subList(index, count).clear();
    for (int k = 0; k < later.size(); k++) {
      if (enter(later.get(k))) {
        weights[corral.size() - 1] = weights[index + 1 + k];
      }
    }
    weights = Arrays.copyOf(weights, corral.size());
  }

  private List<Atom> atoms() {
    return Mixtures.normalized(
        IntStream.range(0, corral.size())
            .mapToObj(k -> new Atom(corral.get(k), weights[k]))
            .toList());
  }

  /** Returns the current point less the target. */
  private double[] residual() {
    double[] residual = Arrays.stream(target).map(t -> -t).toArray();
    for (int k = 0; k < corral.size(); k++) {
      corral.get(k).addTo(residual, weights[k]);
    }
    return residual;
  }

  private double[] offset(Vertex vertex) {
    double[] offset = Arrays.stream(target).map(t -> -t).toArray();
    vertex.addTo(offset, 1);
    return offset;
  }

  private static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }
}
