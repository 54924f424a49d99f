package dev.biwolfe.solver.internal.evaluation;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Ties the tolerance of an inexact objective to the gap.
 *
 * <p>The error assumption of Palmieri et al. bounds the error of a directional derivative by a
 * share of the gap. That error is taken to be a scale times the tolerance. The scale is unknown, so
 * it is measured whenever one point is evaluated to two tolerances.
 */
public final class InnerAccuracy {

  private static final double TIGHTEST = 1e-14;
  private static final double LOOSEST_VERIFICATION = 1e-8;

  /** Near a kink the gap says nothing of the accuracy needed, so this holds there. */
  private static final double TIGHT = 1e-10;

  private static final double WARY = 1e-6;

  /** The share of the gap that the error aims at. The assumption allows up to a quarter. */
  private static final double AIM = 0.03;

  /** How far the gap may fall below the one aimed at before its iterate is evaluated again. */
  private static final double SLACK = 4;

  /** The relative error that rounding may leave in a long sum, with room to spare. */
  private static final double ROUNDING = 1e-12;

  private final Evaluator evaluator;
  private double loosest = 1e-3;
  private double targetGap;
  private OptionalDouble tolerance;
  private double smallestGap = Double.POSITIVE_INFINITY;
  private double slopeScale = Double.MIN_NORMAL;
  private double valueScale;
  private double largestValue;
  private double largestGap;

  public InnerAccuracy(Evaluator evaluator) {
    this.evaluator = evaluator;
    tolerance = evaluator.requestTolerance(loosest);
  }

  /**
   * Returns whether to measure the scale at this iteration: at 8, 16, 32 and so on. The start alone
   * can understate it by far, since the inner problems may grow harder along the way.
   */
  public static boolean isDueForMeasurement(int iteration) {
    return iteration >= 8 && Integer.bitCount(iteration) == 1;
  }

  /** Returns the tolerance that holds, or 0 if none does. */
  public double tolerance() {
    return tolerance.orElse(0);
  }

  /** Returns the largest difference of two values that may be nothing but error. */
  public double valueNoise() {
    return ROUNDING * largestValue + 2 * tolerance() * Math.max(valueScale, largestValue);
  }

  /** Returns the slope along a chord of the set that may be nothing but rounding. */
  public double roundingOfSlopes() {
    return ROUNDING * Math.max(largestValue, largestGap);
  }

  /** Notes an evaluation of an iterate, and the gap at which it would count as converged. */
  public void observe(double value, double gap, double targetGap) {
    this.targetGap = targetGap;
    largestValue = Math.max(largestValue, Math.abs(value));
    largestGap = Math.max(largestGap, gap);
    slopeScale = Math.max(slopeScale, gap);
  }

  /** Notes the errors that an evaluation to this tolerance turned out to have. */
  public void calibrate(double looseTolerance, double valueError, double slopeError) {
    valueScale = Math.max(valueScale, valueError / looseTolerance);
    slopeScale = Math.max(slopeScale, slopeError / looseTolerance);
  }

  /** Sets the tolerance for the search from an iterate with this gap. */
  public void follow(double gap) {
    smallestGap = Math.min(smallestGap, gap);
    request(suited(smallestGap));
  }

  /** Tightens the tolerance if it is too loose to trust this gap, and returns whether it did. */
  public boolean tightenFor(double gap) {
    return tolerance() > SLACK * suited(gap) && request(suited(gap));
  }

  /** Tightens the tolerance a hundredfold, and returns whether it moved at all. */
  public boolean tighten() {
    return request(Math.max(TIGHTEST, tolerance() / 100));
  }

  /** Tightens the tolerance after a failed search, for this and the later iterates. */
  public boolean tightenAfterFailure() {
    slopeScale *= 2;
    return tighten();
  }

  /** Does some work with tight solves, and then returns to the present tolerance. */
  public <T> T tightly(Supplier<T> work) {
    double before = tolerance();
    request(Math.min(before, TIGHT));
    T result = work.get();
    request(before);
    return result;
  }

  /** Keeps all later solves tight, whatever the gap. */
  public void stayTight() {
    stayBelow(TIGHT);
  }

  /**
   * Keeps all later solves accurate enough to find the right side of most kinks. Returns whether
   * that is new.
   */
  public boolean stayWary() {
    return stayBelow(WARY);
  }

  private boolean stayBelow(double limit) {
    loosest = Math.min(loosest, limit);
    return request(Math.min(tolerance(), loosest));
  }

  /** Asks for the tolerance again, after something else has set another. */
  public void restore() {
    tolerance.ifPresent(this::request);
  }

  /** Returns a tolerance at which the error is a negligible part of this gap. */
  public double verifying(double gap) {
    return Math.max(TIGHTEST, Math.min(LOOSEST_VERIFICATION, suited(gap) / 100));
  }

  private double suited(double gap) {
    return Math.max(TIGHTEST, Math.min(loosest, AIM * Math.max(gap, targetGap) / slopeScale));
  }

  private boolean request(double wanted) {
    double before = tolerance();
    tolerance = evaluator.requestTolerance(wanted);
    return tolerance() < before;
  }
}
