/**
 * Node classification on a multilayer graph, as one bilevel problem. The lower level spreads known
 * labels over a generalized mean of the layers, and the upper level chooses that mean.
 *
 * <p>{@link dev.biwolfe.multilayer.NodeClassifier} does all of it in one call. {@link
 * dev.biwolfe.multilayer.MultilayerModel} gives the steps: the problem, predictions and baselines.
 * A {@link dev.biwolfe.multilayer.Recipe} holds the modelling choices, and {@link
 * dev.biwolfe.multilayer.NodeFeatures} what else is known of the nodes.
 */
@NullMarked
package dev.biwolfe.multilayer;

import org.jspecify.annotations.NullMarked;
