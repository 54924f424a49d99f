package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.Hypergradient;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The choices of a {@link Hypergradient}, which changes only a fresh copy. */
public final class EstimatorSettings {
  public enum Kind {
    ITD,
    AID,
    CG
  }

  public final Kind kind;
  public OptionalDouble tolerance = OptionalDouble.empty();
  public boolean warmStart = true;
  public OptionalInt innerIterations = OptionalInt.empty();
  public OptionalInt adjointIterations = OptionalInt.empty();
  public OptionalDouble innerStep = OptionalDouble.empty();
  public int maxInnerIterations = 10_000;
  public long memoryBudget = 256_000_000;

  public EstimatorSettings(Kind kind) {
    this.kind = kind;
  }

  /** Returns whether a count of steps holds, in place of a tolerance. */
  public boolean isCounted() {
    return innerIterations.isPresent() || adjointIterations.isPresent();
  }

  public EstimatorSettings copy() {
    EstimatorSettings copy = new EstimatorSettings(kind);
    copy.tolerance = tolerance;
    copy.warmStart = warmStart;
    copy.innerIterations = innerIterations;
    copy.adjointIterations = adjointIterations;
    copy.innerStep = innerStep;
    copy.maxInnerIterations = maxInnerIterations;
    copy.memoryBudget = memoryBudget;
    return copy;
  }
}
