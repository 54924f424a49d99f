package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A graph while its files are being read: what the reader of each format adds to. */
public final class GraphDraft {
  /** Roughly what a node's name and index take. */
  private static final int BYTES_PER_NODE = 40;

  public final OptionValues options;
  public final ReadNotes notes;
  public final NameIndex nodes = NameIndex.ids();
  public final NameIndex layers = NameIndex.ids();

  /** The names that a layers file gives to the layers' ids. */
  public final Map<String, String> layerTitles = new HashMap<>();

  public EdgeStore edges = new EdgeStore();
  public @Nullable Supplier<MatchedLabels> ownLabels;
  public Supplier<Optional<MatchedFeatures>> ownFeatures = Optional::empty;

  /** The node of each row of the graph's matrices; empty if it has none. */
  public int[] matrixNodes = {};

  /** The id of the matrices' first row. */
  public int matrixBase;

  public long zeroWeights;

  /** The edges of the current file that join two layers, and are dropped. */
  public long betweenLayers;

  /** The other names by which a file of labels or features may know the nodes. */
  public final NodeAliases aliases = new NodeAliases(nodes);

  /** The classes of the first file of labels, once that has been read. */
  public List<String> firstClasses = List.of();

  /** Whether some file has shown that labels count the nodes as the matrices do. */
  public boolean baseShown;

  public boolean hasLayersFile;

  /**
   * Whether sources and targets may be different kinds of node, so that a matrix need not be
   * square.
   */
  public boolean typed;

  /** The headings of the latest edge list's sources and targets, if it has a header. */
  public List<String> endNames = List.of();

  /** The rows and the columns of the latest matrix. */
  public List<Long> shape = List.of();

  private final List<SourceFile> files;

  public GraphDraft(List<SourceFile> files, OptionValues options, ReadNotes notes) {
    this.files = files;
    this.notes = notes;
    this.options = options;
  }

  public boolean hasSeveralFiles() {
    return files.size() > 1;
  }

  /** Returns the name of a file's layer: its stem, unless another file has the same. */
  public String layerName(SourceFile source) {
    boolean shared =
        files.stream()
            .anyMatch(
                other -> other.stem().equals(source.stem()) && !other.name().equals(source.name()));
    return shared ? source.name() : source.stem();
  }

  public int layer(String name, SourceFile source) {
    int layer = layers.index(name);
    SizeLimit.LAYERS.check(layers.size(), source, 0);
    return layer;
  }

  /** Adds an edge. One of weight 0 is no edge, and only counted. */
  public void add(int layer, int from, int to, double weight, SourceFile source, long line) {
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
  public static double weight(RowCursor rows, int cell) {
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
  public int[] matrix(long rows, long columns, int base, SourceFile source, long line) {
    shape = List.of(rows, columns);
    if ((rows != columns && !typed) || Math.min(rows, columns) < 1) {
      throw source.error(
          line,
          "the matrix is " + rows + " by " + columns,
          "a layer must be square, with a row and a column for each node; --typed reads one between two kinds of node");
    }
    return matrixNodes(Math.max(rows, columns), base, source, line);
  }

  private int[] matrixNodes(long rows, int base, SourceFile source, long line) {
    SizeLimit.NODES.check(rows, source, line);
    if (matrixNodes.length == 0) {
      HeapGuard.require((double) rows * BYTES_PER_NODE, MessageText.count(rows, "node"), source);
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
  public void sortNodes() {
    if (nodes.areNumbers()) {
      int[] moved = nodes.sortNumbers();
      edges.renumber(moved);
      for (int row = 0; row < matrixNodes.length; row++) {
        matrixNodes[row] = moved[matrixNodes[row]];
      }
    }
  }

  /** Warns of layers and nodes whose names are probably typing errors. */
  public void warnOfLookalikes() {
    LookalikeNames.among(layers, "layers").ifPresent(notes::warn);
    LookalikeNames.amongIds(nodes).ifPresent(notes::warn);
  }
}
