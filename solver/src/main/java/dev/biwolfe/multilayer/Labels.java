package dev.biwolfe.multilayer;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The classes of some of a graph's nodes. Nodes and classes count from 0. */
public final class Labels {
  /** Stands for a node that has no class. */
  public static final int NONE = -1;

  private final int[] classOfNode;
  private final int[] counts;
  private final int[] labelled;

  private Labels(int[] classOfNode, int classes) {
    this(classOfNode, classes, labelledOf(classOfNode));
  }

  private Labels(int[] classOfNode, int classes, int[] labelled) {
    this.classOfNode = classOfNode;
    this.counts = new int[classes];
    this.labelled = labelled;
    for (int node : labelled) {
      int label = classOfNode[node];
      if (label < 0 || label >= classes) {
        throw new IllegalArgumentException(
            "node " + node + " has class " + label + ", outside [0, " + classes + ") and not -1");
      }
      counts[label]++;
    }
  }

  private static int[] labelledOf(int[] classOfNode) {
    int[] nodes = new int[classOfNode.length];
    int size = 0;
    for (int node = 0; node != nodes.length; node++) {
      nodes[size] = node;
      size += classOfNode[node] == NONE ? 0 : 1;
    }
    return Arrays.copyOf(nodes, size);
  }

  /** Returns the labels with one entry a node: its class, or {@link #NONE}. */
  public static Labels of(int... classOfNode) {
    return of(classOfNode, Math.max(0, Arrays.stream(classOfNode).max().orElse(NONE) + 1));
  }

  /** Returns the labels of a given number of classes, some of which may have no node. */
  public static Labels of(int[] classOfNode, int classes) {
    return new Labels(classOfNode.clone(), classes);
  }

  /** Returns the number of nodes, labelled or not. */
  public int nodes() {
    return classOfNode.length;
  }

  /** Returns the number of classes. */
  public int classes() {
    return counts.length;
  }

  /** Returns the number of labelled nodes. */
  public int size() {
    return labelled.length;
  }

  /** Returns the number of nodes of a class. */
  public int count(int label) {
    return counts[label];
  }

  /** Returns a node's class, or {@link #NONE}. */
  public int classOf(int node) {
    return classOfNode[node];
  }

  /** Returns whether a node has a class. */
  public boolean has(int node) {
    return classOfNode[node] != NONE;
  }

  /** Returns the labelled nodes in rising order. */
  public IntStream labelled() {
    return Arrays.stream(labelled);
  }

  /** Returns the labels of the nodes that pass a test. */
  public Labels filter(IntPredicate keep) {
    int[] kept = new int[nodes()];
    Arrays.fill(kept, NONE);
    int[] nodes = new int[size()];
    int size = 0;
    for (int node : labelled) {
      if (keep.test(node)) {
        kept[node] = classOfNode[node];
        nodes[size++] = node;
      }
    }
    return new Labels(kept, classes(), Arrays.copyOf(nodes, size));
  }

  /** Returns these labels with each node at its new number. */
  Labels moved(int[] places) {
    return new Labels(moved(classOfNode, places), classes());
  }

  static int[] moved(int[] byNode, int[] places) {
    int[] byPlace = new int[byNode.length];
    for (int node = 0; node < places.length; node++) {
      byPlace[places[node]] = byNode[node];
    }
    return byPlace;
  }

  /** Returns these labels and, where there is none, the other's. */
  Labels union(Labels other) {
    int[] both = new int[nodes()];
    Arrays.setAll(both, node -> has(node) ? classOf(node) : other.classOf(node));
    return new Labels(both, Math.max(classes(), other.classes()));
  }
}
