package dev.biwolfe.solver.internal.variant;

import static dev.biwolfe.internal.vectors.Vectors.dot;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A positive definite estimate B of the Hessian: limited-memory BFGS. It corrects a diagonal
 * matrix, which all steps so far have shaped, so it suits coordinates of unlike scales.
 */
public final class SecantModel {
  private static final int MEMORY = 10;

  /** Powell's damping: a step lowers the estimate along itself to no less than this share. */
  private static final double LEAST_SHARE = 0.2;

  /** One step lowers an entry of the diagonal to no less than this share. */
  private static final double LEAST_ENTRY = 1e-3;

  /** A step, and the change of the gradient over it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Secant(double[] step, double[] change) {}

  /** The matrix {@code factor v vᵀ}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record RankOne(double factor, double[] v) {}

  private final Deque<Secant> secants = new ArrayDeque<>();
  private final List<RankOne> corrections = new ArrayList<>();
  private final double[] squaredUnits;
  private final double[] diagonal;

  private double[] point = {};
  private double[] gradient = {};

  public SecantModel(double[] squaredUnits) {
    this.squaredUnits = squaredUnits;
    diagonal = new double[squaredUnits.length];
    forget();
  }

  /** Returns a typical curvature, in the coordinates' units. */
  double curvature() {
    return Math.exp(
        IntStream.range(0, diagonal.length)
            .mapToDouble(i -> Math.log(diagonal[i] * squaredUnits[i]))
            .average()
            .orElseThrow());
  }

  /** Returns whether no step has shown any curvature yet. */
  public boolean isEmpty() {
    return secants.isEmpty();
  }

  void forget() {
    secants.clear();
    Arrays.setAll(diagonal, i -> 1 / squaredUnits[i]);
  }

  /** Learns from the way between the previous iterate and this one. */
  public void observe(double[] nextPoint, double[] nextGradient) {
    if (point.length > 0 && !Arrays.equals(point, nextPoint)) {
      learn(Vectors.plus(nextPoint, -1, point), Vectors.plus(nextGradient, -1, gradient));
    }
    point = nextPoint.clone();
    gradient = nextGradient.clone();
  }

  /** Writes B u. */
  public void multiply(double[] u, double[] out) {
    for (int i = 0; i < u.length; i++) {
      out[i] = diagonal[i] * u[i];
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
    double mixed = dot(step, change);
    if (!(mixed > 0 && Double.isFinite(mixed))) {
      return;
    }
    if (secants.size() == MEMORY) {
      secants.removeFirst();
    }
    secants.addLast(latest);
    reshapeDiagonal(latest, mixed);
    corrections.clear();
    for (Secant secant : secants) {
      double[] expected = new double[step.length];
      multiply(secant.step(), expected);
      corrections.add(new RankOne(-1 / dot(secant.step(), expected), expected));
      corrections.add(new RankOne(1 / dot(secant.step(), secant.change()), secant.change()));
    }
  }

  /**
   * Gives the diagonal its own BFGS update, as Gilbert and Lemaréchal do. A coordinate that has not
   * moved is on a bound, and its gradient's change says nothing of the curvature along the face.
   */
  private void reshapeDiagonal(Secant latest, double mixed) {
    scaleDiagonal(changeSquares(latest) / mixed);
    double along = stepSquares(latest);
    for (int i = 0; i < diagonal.length; i++) {
      if (latest.step[i] != 0) {
        double expected = diagonal[i] * latest.step[i];
        double updated =
            diagonal[i] + latest.change[i] * latest.change[i] / mixed - expected * expected / along;
        diagonal[i] = Math.max(LEAST_ENTRY * diagonal[i], updated);
      }
    }
    // Halfway between the two curvatures of Barzilai and Borwein.
    scaleDiagonal(Math.sqrt(changeSquares(latest) / stepSquares(latest)));
  }

  private double stepSquares(Secant secant) {
    return IntStream.range(0, diagonal.length)
        .mapToDouble(i -> secant.step[i] * secant.step[i] * diagonal[i])
        .sum();
  }

  private double changeSquares(Secant secant) {
    return IntStream.range(0, diagonal.length)
        .filter(i -> secant.step[i] != 0)
        .mapToDouble(i -> secant.change[i] * secant.change[i] / diagonal[i])
        .sum();
  }

  private void scaleDiagonal(double factor) {
    Arrays.setAll(diagonal, i -> factor * diagonal[i]);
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
}
