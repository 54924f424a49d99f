package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.FloatIds;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;

/** How a file of labels or features counts the numbered nodes of an edge list. */
public final class NodeNumbers {
  private NodeNumbers() {}

  /**
   * Returns the id of the first node, for a file with one item a node and no ids.
   *
   * @param item what the file has for each node, such as "label"
   * @param remedy what to do if the items cannot be in the nodes' order
   */
  public static int first(
      int items, String item, String remedy, SourceFile source, GraphDraft graph) {
    int[] numbers = graph.nodes.areNumbers() ? graph.nodes.numbers() : new int[0];
    int last = numbers.length == 0 ? Integer.MAX_VALUE : numbers[numbers.length - 1];
    if (last > items || (last == items && numbers[0] == 0)) {
      throw source.error(
          0,
          "its "
              + MessageText.count(items, item)
              + " name no nodes, and the graph's "
              + MessageText.number(graph.nodes.size())
              + " are not numbered up to that",
          remedy);
    }
    if (numbers[0] == 0 || last == items) {
      return Math.min(numbers[0], 1);
    }
    if (graph.options.indexBase() == null) {
      throw source.error(
          0,
          "the first " + item + " may belong to node 0 or to node 1",
          "pass --index-base 0 or --index-base 1");
    }
    return graph.options.indexBase();
  }

  /**
   * Returns an id, or the plain number that it spells as 7.0 or 7e+00 if the nodes are numbered.
   */
  public static String plain(String id, NameIndex nodes) {
    double number =
        (nodes.areNumbers()
                ? !RowSample.isDigits(id)
                : FloatIds.isShortened(id) && nodes.find(id) < 0)
            ? Numerals.parse(id)
            : Double.NaN;
    return Numerals.isExactWhole(number) ? Numerals.format(number) : id;
  }

  /**
   * Returns how many items a file with one a node needs at the least, or 0 if nodes are not
   * numbered.
   */
  public static int span(GraphDraft graph) {
    if (graph.matrixNodes.length > 0 || !graph.nodes.areNumbers()) {
      return graph.matrixNodes.length;
    }
    int[] numbers = graph.nodes.numbers();
    return numbers[numbers.length - 1] + 1 - Math.min(numbers[0], 1);
  }

  /** Returns what to add to the node numbers of a file that counts from this base. */
  public static int shift(int base, SourceFile source, GraphDraft graph) {
    int lowest = graph.nodes.numbers()[0];
    // Without a node 0, edges that count from 0 would look as if they counted from 1.
    int shift = lowest > 1 ? 0 : lowest - base;
    if (shift != 0) {
      graph.notes.add(source.fileName(), "its node " + base + " is the graph's node " + lowest);
    }
    return shift;
  }
}
