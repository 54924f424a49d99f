package dev.biwolfe.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A graph while its files are being read: what the reader of each format adds to. */
final class GraphDraft {
  /** Roughly what a node's name and index take. */
  private static final int BYTES_A_NODE = 40;

  final OptionValues options;
  final ReadNotes notes = new ReadNotes();
  final NameIndex nodes = NameIndex.ids();
  final NameIndex layers = NameIndex.ids();

  /** The names that a layers file gives to the layers' ids. */
  final Map<String, String> layerTitles = new HashMap<>();

  EdgeStore edges = new EdgeStore();
  @Nullable Supplier<MatchedLabels> ownLabels;

  /** The node of each row of the graph's matrices; empty if it has none. */
  int[] matrixNodes = {};

  /** The id of the matrices' first row. */
  int matrixBase;

  long zeroWeights;
  boolean labelsRead;
  boolean hasLayersFile;
  private final List<SourceFile> files;

  GraphDraft(List<SourceFile> files, OptionValues options) {
    this.files = files;
    this.options = options;
  }

  boolean hasSeveralFiles() {
    return files.size() > 1;
  }

  /** Returns the name of a file's layer: its stem, unless another file has the same. */
  String layerName(SourceFile source) {
    boolean shared =
        files.stream()
            .anyMatch(
                other -> other.stem().equals(source.stem()) && !other.name().equals(source.name()));
    return shared ? source.name() : source.stem();
  }

  int layer(String name, SourceFile source) {
    int layer = layers.index(name);
    SizeLimit.LAYERS.check(layers.size(), source, 0);
    return layer;
  }

  /** Adds an edge. One of weight 0 is no edge, and only counted. */
  void add(int layer, int from, int to, double weight, SourceFile source, long line) {
    if (weight > 0 && weight < Double.POSITIVE_INFINITY) {
      edges.add(layer, from, to, weight);
      SizeLimit.EDGES.check(edges.size(), source, line);
    } else if (weight == 0) {
      zeroWeights++;
    } else {
      throw source.error(
          line,
          "the edge from "
              + MessageText.quote(nodes.get(from))
              + " to "
              + MessageText.quote(nodes.get(to))
              + " has the weight "
              + Numerals.format(weight),
          "weights must be finite and not negative, so remove the edge or rescale them");
    }
  }

  /** Reads a weight from a cell. */
  static double weight(RowCursor rows, int cell) {
    double weight = cell < rows.count ? rows.number(cell) : Double.NaN;
    if (Double.isNaN(weight)) {
      throw rows.error(
          rows.isEmpty(cell)
              ? "the weight is missing"
              : "the weight " + MessageText.quote(rows.text(cell)) + " is not a finite number",
          "write one that is not negative, or remove the row");
    }
    return weight;
  }

  /**
   * Declares a matrix, and returns the node of each of its rows.
   *
   * @param base the number from which the matrix's format counts
   */
  int[] matrix(long rows, long columns, int base, SourceFile source, long line) {
    if (rows != columns || rows < 1) {
      throw source.error(
          line,
          "the matrix is " + rows + " by " + columns,
          "a layer must be square, with a row and a column for each node");
    }
    SizeLimit.NODES.check(rows, source, line);
    if (matrixNodes.length == 0) {
      HeapGuard.require((double) rows * BYTES_A_NODE, MessageText.count(rows, "node"), source);
      matrixBase = Objects.requireNonNullElse(options.indexBase(), base);
      matrixNodes = new int[(int) rows];
      for (int row = 0; row < rows; row++) {
        matrixNodes[row] = nodes.index(Integer.toString(matrixBase + row));
      }
    } else if (rows != matrixNodes.length) {
      throw source.error(
          line,
          "this matrix has "
              + MessageText.count(rows, "row")
              + " and an earlier one has "
              + MessageText.number(matrixNodes.length),
          "give layers over the same nodes");
    }
    return matrixNodes;
  }

  /** Puts numbered nodes in rising order, so that their order does not depend on the edges'. */
  void sortNodes() {
    if (nodes.areNumbers()) {
      int[] moved = nodes.sortNumbers();
      edges.renumber(moved);
      for (int row = 0; row < matrixNodes.length; row++) {
        matrixNodes[row] = moved[matrixNodes[row]];
      }
    }
  }
}
