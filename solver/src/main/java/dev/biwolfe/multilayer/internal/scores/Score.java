package dev.biwolfe.multilayer.internal.scores;

import java.util.function.Supplier;

/**
 * One opinion on the nodes' classes: a number for each node and class, row by row.
 *
 * @param trust its part of the blend before any label is seen, relative to the others'
 * @param layers how its use of the graph divides among the layers; empty if it uses none
 * @param heldOut the rows of the {@link Folds}' held-out nodes, each found without its fold's
 *     labels
 * @param everyNode computes all rows, from all known labels
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Score(
    String name,
    double trust,
    boolean usesFeatures,
    double[] layers,
    double[] heldOut,
    Supplier<double[]> everyNode) {}
