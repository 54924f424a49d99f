package dev.biwolfe.multilayer;

import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import java.util.stream.IntStream;

/** A class for each node that a known label reaches. Nodes with a known label keep it. */
public final class Prediction {
  private final int[] classOfNode;
  private final double[] confidences;
  private final boolean converged;

  Prediction(NodeClasses decided) {
    classOfNode = decided.classOfNode();
    confidences = decided.confidences();
    converged = decided.converged();
  }

  /** Returns a node's class, or {@link Labels#NONE} if no path leads to a label. */
  public int classOf(int node) {
    return classOfNode[node];
  }

  /** Returns how sure the class is, from 0 for no class to 1 for a known label. */
  public double confidence(int node) {
    return confidences[node];
  }

  /** Returns whether every solve met its tolerance. Only raw weights of extreme size prevent it. */
  public boolean converged() {
    return converged;
  }

  /** Returns the number of nodes that have no class. */
  public int unreached() {
    return (int) IntStream.of(classOfNode).filter(label -> label == Labels.NONE).count();
  }

  /** Returns how many of the given labels were predicted. A node with no class is a miss. */
  public int hits(Labels truth) {
    return (int) truth.labelled().filter(node -> classOf(node) == truth.classOf(node)).count();
  }

  /** Returns the share of the given labels that were predicted, or NaN if there are none. */
  public double accuracy(Labels truth) {
    return (double) hits(truth) / truth.size();
  }
}
