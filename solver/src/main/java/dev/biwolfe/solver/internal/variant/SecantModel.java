package dev.biwolfe.solver.internal.variant;

import static dev.biwolfe.solver.internal.search.Line.dot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A positive definite estimate B of the Hessian from the latest steps: limited-memory BFGS. */
public final class SecantModel {
  private static final int MEMORY = 10;

  /** Powell's damping: a step lowers the estimate along itself to no less than this share. */
  private static final double LEAST_SHARE = 0.2;

  /** A step, and the change of the gradient over it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Secant(double[] step, double[] change) {
    double curvature() {
      return dot(step, change) / dot(step, step);
    }
  }

  /** The matrix {@code factor v vᵀ}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record RankOne(double factor, double[] v) {}

  private final Deque<Secant> secants = new ArrayDeque<>();
  private final List<RankOne> corrections = new ArrayList<>();
  private double diagonal;
  private double[] point = {};
  private double[] gradient = {};

  /** Returns whether no step has shown any curvature yet. */
  public boolean isEmpty() {
    return secants.isEmpty();
  }

  void forget() {
    secants.clear();
  }

  /** Learns from the way between the previous iterate and this one. */
  public void observe(double[] nextPoint, double[] nextGradient) {
    if (point.length > 0 && !Arrays.equals(point, nextPoint)) {
      learn(difference(nextPoint, point), difference(nextGradient, gradient));
    }
    point = nextPoint.clone();
    gradient = nextGradient.clone();
  }

  /** Writes B u. */
  public void multiply(double[] u, double[] out) {
    for (int i = 0; i < u.length; i++) {
      out[i] = diagonal * u[i];
    }
    for (RankOne term : corrections) {
      double share = term.factor() * dot(term.v(), u);
      for (int i = 0; i < u.length; i++) {
        out[i] += share * term.v()[i];
      }
    }
  }

  private void learn(double[] step, double[] change) {
    if (!isEmpty()) {
      damp(step, change);
    }
    Secant latest = new Secant(step, change);
    if (!(latest.curvature() > 0 && Double.isFinite(latest.curvature()))) {
      return;
    }
    if (secants.size() == MEMORY) {
      secants.removeFirst();
    }
    secants.addLast(latest);
    // The geometric mean, since a zigzag's steps alternate between steep and flat directions.
    diagonal =
        Math.exp(
            secants.stream().mapToDouble(s -> Math.log(s.curvature())).average().orElseThrow());
    corrections.clear();
    for (Secant secant : secants) {
      double[] expected = new double[step.length];
      multiply(secant.step(), expected);
      corrections.add(new RankOne(-1 / dot(secant.step(), expected), expected));
      corrections.add(new RankOne(1 / dot(secant.step(), secant.change()), secant.change()));
    }
  }

  /** Mixes a change that shows too little curvature, or a negative one, with the expected one. */
  private void damp(double[] step, double[] change) {
    double[] expected = new double[step.length];
    multiply(step, expected);
    double share = dot(step, change) / dot(step, expected);
    if (share < LEAST_SHARE) {
      double kept = (1 - LEAST_SHARE) / (1 - share);
      Arrays.setAll(change, i -> kept * change[i] + (1 - kept) * expected[i]);
    }
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return difference;
  }
}
