package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.internal.arrays.MatlabFile;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.graph.MatchedFeatures;
import dev.biwolfe.formats.internal.graph.MatchedLabels;
import dev.biwolfe.formats.internal.labels.LabelMatcher;
import dev.biwolfe.formats.internal.labels.OneHotLabels;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/**
 * Reads layers, labels and features from a MATLAB 5 file, as {@code save -v7} and SciPy write it.
 */
final class MatlabReader {
  private final SourceFile source;
  private final GraphDraft graph;
  private final Map<String, Array> variables;

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesSignature(FileSignature signature) {
      return signature.startsWith("MATLAB 5") || signature.startsWith("MATLAB 7");
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      MatlabFile.guarded(source, () -> new MatlabReader(source, graph).readLayers());
    }

    @Override
    public MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
      return MatlabFile.guarded(source, () -> new MatlabReader(source, graph).labels());
    }

    @Override
    public MatchedFeatures readFeatures(SourceFile source, GraphDraft graph) {
      return MatlabFile.guarded(
          source, () -> MatlabFeatures.read(MatlabFile.variables(source), source, graph));
    }
  }

  private MatlabReader(SourceFile source, GraphDraft graph) {
    this.source = source;
    this.graph = graph;
    this.variables = MatlabFile.variables(source);
  }

  /** Takes the one cell array of square matrices, or else every square matrix. */
  private int readLayers() {
    List<String> cells =
        variables.keySet().stream().filter(name -> isLayers(variable(name))).toList();
    if (cells.size() > 1) {
      throw source.error(
          0,
          "the cell arrays " + MessageText.list(cells) + " may each hold the layers",
          "save the right one, with the labels, in a file of its own");
    }
    String prefix = graph.hasSeveralFiles() ? graph.layerName(source) + "-" : "";
    Map<String, Matrix> layers = new LinkedHashMap<>();
    if (cells.size() == 1) {
      Cell cell = (Cell) variable(cells.get(0));
      for (int k = 0; k < cell.getNumElements(); k++) {
        layers.put(prefix + "L" + (k + 1), cell.getMatrix(k));
      }
      graph.notes.add(
          source.fileName(), "layers from the cell array " + MessageText.quote(cells.get(0)));
    } else {
      variables.forEach(
          (name, array) -> {
            if (isSquare(array)) {
              layers.put(prefix + name, (Matrix) array);
            }
          });
    }
    if (layers.isEmpty()) {
      throw source.error(
          0,
          "no variable is a square matrix or a cell array of them",
          "save the layers as a cell array of adjacency matrices");
    }
    layers.forEach(this::readLayer);
    MatlabFeatures.offer(variables, source, graph);
    variables.values().removeIf(array -> !mayBeLabels(array));
    if (!variables.isEmpty()) {
      graph.ownLabels = () -> MatlabFile.guarded(source, this::labels);
    }
    return layers.size();
  }

  private void readLayer(String name, Matrix matrix) {
    if (matrix.isComplex()) {
      throw source.error(
          0, "the layer " + MessageText.quote(name) + " is complex", "save real weights");
    }
    int[] nodes = graph.matrix(matrix.getNumRows(), matrix.getNumCols(), 1, source, 0);
    int layer = graph.layer(name, source);
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) ->
              graph.add(layer, nodes[row], nodes[column], real, source, 0));
      return;
    }
    for (int column = 0; column < nodes.length; column++) {
      for (int row = 0; row < nodes.length; row++) {
        double weight = matrix.getDouble(row, column);
        if (weight != 0) {
          graph.add(layer, nodes[row], nodes[column], weight, source, 0);
        }
      }
    }
  }

  private MatchedLabels labels() {
    List<String> names =
        variables.keySet().stream().filter(name -> mayBeLabels(variable(name))).toList();
    if (names.isEmpty()) {
      throw source.error(0, "no variable has a label for each node", "save a vector of labels");
    }
    String wanted = graph.options.labelColumn();
    int chosen =
        wanted != null
            ? Headings.require(names, names.size(), wanted, "--label-column", source)
            : names.size() == 1 ? 0 : Headings.find(names, Headings.LABEL);
    if (chosen < 0) {
      throw LabelMatcher.whichColumn(source, names);
    }
    graph.notes.add(
        source.fileName(), "labels from the variable " + MessageText.quote(names.get(chosen)));
    return LabelMatcher.inOrder(texts(variable(names.get(chosen))), source, graph);
  }

  private List<String> texts(Array array) {
    if (array instanceof Matrix matrix && !isVector(matrix)) {
      return OneHotLabels.labels(
          matrix.getNumRows(), matrix.getNumCols(), 1, matrix::getDouble, source);
    }
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < array.getNumElements(); i++) {
      texts.add(
          array instanceof Cell cell
              ? text(cell.get(i))
              : Numerals.format(((Matrix) array).getDouble(i)));
    }
    return texts;
  }

  private static String text(Array element) {
    if (element.getNumElements() == 0) {
      return "";
    }
    return element instanceof Char text
        ? text.getString().strip()
        : Numerals.format(((Matrix) element).getDouble(0));
  }

  private boolean mayBeLabels(Array array) {
    int nodes = graph.matrixNodes.length;
    if (isVector(array)
        && (array instanceof Matrix || (array instanceof Cell && !isLayers(array)))) {
      return nodes == 0 ? array.getNumElements() > 1 : array.getNumElements() == nodes;
    }
    return array instanceof Matrix
        && array.getNumDimensions() == 2
        && array.getNumRows() == nodes
        && array.getNumCols() < nodes;
  }

  private Array variable(String name) {
    return Objects.requireNonNull(variables.get(name));
  }

  private static boolean isLayers(Array array) {
    return array instanceof Cell cell
        && cell.getNumElements() > 0
        && IntStream.range(0, cell.getNumElements()).allMatch(k -> isSquare(cell.get(k)));
  }

  private static boolean isSquare(Array array) {
    return array instanceof Matrix
        && array.getNumDimensions() == 2
        && array.getNumRows() == array.getNumCols()
        && array.getNumRows() > 1;
  }

  private static boolean isVector(Array array) {
    return array.getNumDimensions() == 2 && Math.min(array.getNumRows(), array.getNumCols()) == 1;
  }
}
