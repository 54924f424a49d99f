package dev.biwolfe.formats;

import java.util.List;

/** The known labels of some of a graph's nodes, in the order of the nodes. */
public final class NodeLabels {
  private final String file;
  private final int[] nodes;
  private final int[] labels;
  private final List<String> names;

  NodeLabels(String file, int[] nodes, int[] labels, List<String> names) {
    this.file = file;
    this.nodes = nodes;
    this.labels = labels;
    this.names = names;
  }

  /** Returns the name of the file that the labels came from. */
  public String file() {
    return file;
  }

  /** Returns the number of labelled nodes, which is at least 1. */
  public int size() {
    return nodes.length;
  }

  /** Returns the index in the graph of the labelled node {@code i}. */
  public int node(int i) {
    return nodes[i];
  }

  /** Returns the label of the labelled node {@code i}. */
  public String label(int i) {
    return names.get(labels[i]);
  }

  /** Returns the distinct labels, sorted as text. */
  public List<String> classNames() {
    return names.stream().sorted().toList();
  }

  /**
   * Returns these labels, if a classifier can learn from them.
   *
   * @throws InputException if they are all the same
   */
  public NodeLabels requireTwoClasses() {
    if (names.size() < 2) {
      throw new InputException(
          file,
          0,
          "there is a single class, " + MessageText.quote(names.get(0)),
          "label nodes of at least two classes, or name another --label-column");
    }
    return this;
  }
}
