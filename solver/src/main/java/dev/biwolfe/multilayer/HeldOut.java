package dev.biwolfe.multilayer;

import java.util.Objects;

/** Some labelled nodes, each with the class probabilities that were found without its label. */
public final class HeldOut {
  private final int[] nodes;
  private final int[] labels;
  private final double[] probabilities;
  private final int classes;

  HeldOut(int[] nodes, int[] labels, double[] probabilities, int classes) {
    this.nodes = nodes;
    this.labels = labels;
    this.probabilities = probabilities;
    this.classes = classes;
  }

  /** Returns the number of rows. */
  public int size() {
    return nodes.length;
  }

  /** Returns a row's node. */
  public int node(int row) {
    return nodes[row];
  }

  /** Returns a row's true class. */
  public int label(int row) {
    return labels[row];
  }

  /** Returns a row's probability of a class. */
  public double probability(int row, int label) {
    return probabilities[row * classes + Objects.checkIndex(label, classes)];
  }

  /** Returns how well a class's probability orders the rows. */
  public Ranking ranking(int label) {
    return new Ranking(size(), row -> probability(row, label), row -> labels[row] == label);
  }
}
