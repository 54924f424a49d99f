package dev.biwolfe.bilevel.internal.check;

/** The verdict on the method that is named first, as the derivative of the second. */
public record CheckedDerivative(
    String derivative, String function, FiniteDifferences.Verdict verdict) {}
