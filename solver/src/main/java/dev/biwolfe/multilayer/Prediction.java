package dev.biwolfe.multilayer;

import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import java.util.Objects;

/** A class for each node that a label reaches or that has features. A known label is kept. */
public final class Prediction {
  private final int[] classOfNode;
  private final double[] probabilities;
  private final int classes;
  private final boolean converged;

  Prediction(NodeClasses decided) {
    classOfNode = decided.classOfNode();
    probabilities = decided.probabilities();
    classes = probabilities.length / classOfNode.length;
    converged = decided.converged();
  }

  /**
   * Returns a node's class, or {@link Labels#NONE} if no label reaches it and it has no features.
   */
  public int classOf(int node) {
    return classOfNode[node];
  }

  /** Returns the probability of a node's class: 0 if it has none, and 1 for a known label. */
  public double confidence(int node) {
    return classOf(node) == Labels.NONE ? 0 : probability(node, classOf(node));
  }

  /**
   * Returns the probability that a node has a class. Those of a fit whose recipe {@linkplain
   * Recipe#blends blends} are calibrated on the held-out labels; others only order the nodes.
   */
  public double probability(int node, int label) {
    return probabilities[node * classes + Objects.checkIndex(label, classes)];
  }

  /** Returns whether every solve met its tolerance. Only raw weights of extreme size prevent it. */
  public boolean converged() {
    return converged;
  }

  /** Returns the number of nodes that have no class. */
  public int unreached() {
    int count = 0;
    for (int label : classOfNode) {
      count += label == Labels.NONE ? 1 : 0;
    }
    return count;
  }

  /** Returns how many of the given labels were predicted. A node with no class is a miss. */
  public int hits(Labels truth) {
    return (int) truth.labelled().filter(node -> classOf(node) == truth.classOf(node)).count();
  }

  /** Returns the share of the given labels that were predicted, or NaN if there are none. */
  public double accuracy(Labels truth) {
    return (double) hits(truth) / truth.size();
  }

  /**
   * Returns the figures of each class, and the accuracy's interval, on labels that the fit has not
   * seen.
   */
  public Estimate score(Labels truth) {
    return new Estimate(
        truth.labelled().map(truth::classOf).toArray(),
        truth.labelled().map(this::classOf).toArray(),
        Math.max(classes, truth.classes()));
  }

  /** Returns how well a class's probability orders the nodes of such labels. */
  public Ranking ranking(Labels truth, int label) {
    int[] nodes = truth.labelled().toArray();
    return new Ranking(
        nodes.length, i -> probability(nodes[i], label), i -> truth.classOf(nodes[i]) == label);
  }
}
