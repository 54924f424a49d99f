package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.arrays.ArrayFile;
import dev.biwolfe.formats.internal.binary.arrays.DenseArray;
import dev.biwolfe.formats.internal.binary.arrays.Variable;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.NodeTypes;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the layers among the variables of a NumPy or MATLAB file, and adds them to a graph. */
final class ArrayLayers {
  private static final List<String> ADJACENCY =
      List.of(
          "layers", "adjacency", "adj", "network", "networks", "graph", "graphs", "net", "a", "w");

  /** Words in the names of the variables that split nodes or edges for an experiment. */
  private static final Set<String> SPLITS =
      Set.of(
          "train",
          "training",
          "val",
          "valid",
          "validation",
          "test",
          "testing",
          "split",
          "splits",
          "fold",
          "folds",
          "mask",
          "masks",
          "idx",
          "neg");

  private final ArrayFile file;
  private final SourceFile source;
  private final GraphDraft graph;

  ArrayLayers(ArrayFile file, GraphDraft graph) {
    this.file = file;
    this.source = file.source();
    this.graph = graph;
  }

  /**
   * Takes a cell array, or else every square matrix, a stack, or arrays of edges. Returns the
   * variables that it used.
   */
  List<String> read() {
    Optional<String> chosen = file.chosen();
    if (chosen.isPresent()) {
      readChosen(chosen.get());
      return List.of(chosen.get());
    }
    String prefix = graph.hasSeveralFiles() ? graph.layerName(source) + "-" : "";
    List<String> splits = splits();
    List<String> cells =
        file.names(
            (name, variable) ->
                !splits.contains(name)
                    && variable instanceof Variable.Several
                    && !parts(variable).isEmpty());
    List<String> edges =
        file.names((name, variable) -> !splits.contains(name) && isEdges(name, variable));
    List<String> squares = squares(!edges.isEmpty(), splits);
    List<String> stacks =
        file.names((name, variable) -> !splits.contains(name) && !parts(variable).isEmpty());
    if (cells.isEmpty() && !squares.isEmpty()) {
      squares.forEach(
          name ->
              readLayer(
                  name.isEmpty() ? graph.layerName(source) : prefix + name, file.matrix(name)));
      return squares;
    }
    if (!stacks.isEmpty()) {
      String name = likeliest(cells.isEmpty() ? stacks : cells);
      readParts(prefix + "L", parts(file.get(name)));
      graph.notes.add(
          source.fileName(),
          "layers from the "
              + (cells.isEmpty() ? "stack " : "cell array ")
              + MessageText.quote(name));
      return List.of(name);
    }
    if (edges.isEmpty()) {
      throw file.lacks(
          "no variable is a square matrix, a cell array of them or an edge_index",
          "save the layers as such, or name an array of edges in the path, as in "
              + source.withPart("NAME").name());
    }
    return edges.stream()
        .flatMap(
            name ->
                new EdgeArrays(file, graph)
                    .read(name, edges.size() > 1 ? source.withPart(name) : source).stream())
        .toList();
  }

  /**
   * Returns the variables that could be layers but are named like splits, unless the file has no
   * others.
   */
  private List<String> splits() {
    List<String> possible =
        file.variables().keySet().stream()
            .filter(
                name -> {
                  Variable variable = file.variables().get(name);
                  return variable != null
                      && (isSquare(variable)
                          || !parts(variable).isEmpty()
                          || isEdges(name, variable));
                })
            .toList();
    List<String> splits =
        possible.stream()
            .filter(name -> NodeTypes.words(name).stream().anyMatch(SPLITS::contains))
            .toList();
    boolean others =
        possible.stream()
            .anyMatch(
                name ->
                    !splits.contains(name)
                        && !Headings.FEATURES.contains(Headings.key(ArrayFile.lastWord(name))));
    if (!splits.isEmpty() && others) {
      graph.notes.add(
          source.fileName(),
          "took " + MessageText.list(splits) + " for splits, and not for layers");
      return splits;
    }
    if (splits.size() > 1) {
      graph.notes.warn(
          source.fileName(),
          "took "
              + MessageText.list(splits)
              + " for layers, though they are named like splits; a path such as "
              + source.withPart(splits.get(0)).fileName()
              + " names one");
    }
    return List.of();
  }

  private static boolean isEdges(String name, Variable variable) {
    return EdgeArrays.isNamedSo(name) && EdgeArrays.fits(variable);
  }

  private void readChosen(String name) {
    Variable variable = file.get(name);
    if (isSquare(variable) && !EdgeArrays.isNamedSo(source.stem())) {
      readLayer(graph.layerName(source), (Variable.Matrix) variable);
    } else if (!parts(variable).isEmpty()) {
      readParts(graph.layerName(source) + "-", parts(variable));
    } else if (EdgeArrays.fits(variable)) {
      new EdgeArrays(file, graph).read(name, source);
    } else if (variable instanceof Variable.Matrix matrix
        && !(variable instanceof DenseArray && matrix.isVector() && matrix.rows() > 1)) {
      readLayer(graph.layerName(source), matrix);
    } else {
      throw source.error(
          0,
          ArrayFile.describe(name) + " is not a matrix",
          "if it holds labels, give it with --labels");
    }
  }

  /**
   * Leaves out square features, and matrices of another size, such as those of classes by classes.
   */
  private List<String> squares(boolean besideEdges, List<String> splits) {
    List<String> all =
        file.names(
            (name, variable) ->
                isSquare(variable) && !EdgeArrays.isNamedSo(name) && !splits.contains(name));
    List<String> others =
        all.stream()
            .filter(
                name -> {
                  String key = Headings.key(ArrayFile.lastWord(name));
                  return !Headings.FEATURES.contains(key) || (key.equals("x") && !besideEdges);
                })
            .toList();
    List<String> squares = others.isEmpty() && !besideEdges ? all : others;
    int size =
        ArrayFile.find(squares, ADJACENCY)
            .map(name -> file.matrix(name).rows())
            .orElseGet(
                () -> squares.stream().mapToInt(name -> file.matrix(name).rows()).max().orElse(0));
    List<String> kept = squares.stream().filter(name -> file.matrix(name).rows() == size).toList();
    if (!kept.isEmpty() && kept.size() < all.size()) {
      warnOfOthers(kept, all);
    }
    return kept;
  }

  private String likeliest(List<String> names) {
    if (names.size() == 1) {
      return names.get(0);
    }
    String name =
        ArrayFile.find(names, ADJACENCY).orElseThrow(() -> file.whichOf(names, "the layers"));
    warnOfOthers(List.of(name), names);
    return name;
  }

  private void warnOfOthers(List<String> kept, List<String> all) {
    List<String> others = all.stream().filter(name -> !kept.contains(name)).toList();
    graph.notes.warn(
        source.fileName(),
        "took "
            + MessageText.list(kept)
            + " for the layers, and not "
            + MessageText.list(others)
            + "; a path such as "
            + source.withPart(others.get(0)).fileName()
            + " names one");
  }

  /**
   * Returns the square matrices of a cell array or of a stack, or none. NumPy stacks along the
   * first axis, and MATLAB along the last.
   */
  private List<? extends Variable> parts(Variable variable) {
    List<? extends Variable> parts = List.of();
    if (variable instanceof Variable.Several several) {
      parts = several.parts();
    } else if (variable instanceof DenseArray stack && stack.axes() == 3 && stack.length(1) > 1) {
      boolean first =
          stack.length(1) == stack.length(2)
              && (file.base() == 0 || stack.length(0) != stack.length(1));
      int axis = first ? 0 : 2;
      parts = stack.length(axis) <= SizeLimit.LAYERS.most() ? stack.slices(axis) : List.of();
    }
    return parts.stream().allMatch(ArrayLayers::isSquare) ? parts : List.of();
  }

  private void readParts(String prefix, List<? extends Variable> parts) {
    for (int k = 0; k < parts.size(); k++) {
      readLayer(prefix + (k + 1), (Variable.Matrix) parts.get(k));
    }
  }

  private void readLayer(String name, Variable.Matrix matrix) {
    int[] nodes = graph.matrix(matrix.rows(), matrix.columns(), file.base(), source, 0);
    int layer = graph.layer(name, source);
    matrix.forEachEntry(
        (row, column, weight) -> graph.add(layer, nodes[row], nodes[column], weight, source, 0));
  }

  private static boolean isSquare(Variable variable) {
    return variable instanceof Variable.Matrix matrix
        && matrix.rows() == matrix.columns()
        && matrix.rows() > 1
        && !(variable instanceof DenseArray dense
            && (dense.axes() > 2 || dense.kind() == DenseArray.Kind.TEXT));
  }
}
