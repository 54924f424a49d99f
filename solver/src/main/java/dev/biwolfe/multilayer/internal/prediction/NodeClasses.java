package dev.biwolfe.multilayer.internal.prediction;

/**
 * What a {@link Predictor} decided, with one entry a node.
 *
 * @param converged whether every solve met its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record NodeClasses(int[] classOfNode, double[] confidences, boolean converged) {}
