package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;

/** The known labels of some of a graph's nodes, in the order of the nodes. */
public final class NodeLabels {
  private final MatchedLabels labels;

  NodeLabels(MatchedLabels labels) {
    this.labels = labels;
  }

  /** Returns the name of the file that the labels came from. */
  public String file() {
    return labels.file();
  }

  /** Returns the number of labelled nodes, which is at least 1. */
  public int size() {
    return labels.nodes().length;
  }

  /** Returns the index in the graph of the labelled node {@code i}. */
  public int node(int i) {
    return labels.nodes()[i];
  }

  /** Returns the label of the labelled node {@code i}. */
  public String label(int i) {
    return labels.classNames().get(labels.classes()[i]);
  }

  /** Returns the distinct labels, sorted as text. */
  public List<String> classNames() {
    return labels.classNames().stream().sorted().toList();
  }

  /**
   * Returns these labels, if a classifier can learn from them.
   *
   * @throws InputException if they are all the same
   */
  public NodeLabels requireTwoClasses() {
    if (labels.classNames().size() < 2) {
      throw new InputException(
          file(),
          0,
          "there is a single class, " + MessageText.quote(labels.classNames().get(0)),
          "label nodes of at least two classes, or name another --label-column");
    }
    return this;
  }
}
