package dev.biwolfe.multilayer.internal.prediction;

/**
 * The logarithms of one fold's scores, with a row for each node that was wanted.
 *
 * @param plain before any self-training
 * @param last after all its rounds
 * @param reached whether a path leads from the node to a label
 * @param classShares the share of all nodes that each class has before any self-training
 * @param converged whether every solve met its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Logits(
    double[] plain, double[] last, boolean[] reached, double[] classShares, boolean converged) {}
