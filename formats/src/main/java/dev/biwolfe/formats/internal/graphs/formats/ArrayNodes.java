package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.arrays.ArrayFile;
import dev.biwolfe.formats.internal.binary.arrays.DenseArray;
import dev.biwolfe.formats.internal.binary.arrays.Variable;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.features.FeatureMatrix;
import dev.biwolfe.formats.internal.graphs.labels.LabelMatcher;
import dev.biwolfe.formats.internal.text.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the labels and the features of nodes among the variables of a NumPy or MATLAB file. */
record ArrayNodes(ArrayFile file, GraphDraft graph) {
  /** Names such as train_mask, val_idx and edge_type. */
  private static final Pattern NO_LABELS = Pattern.compile(".*(mask|idx|index)|(mask|idx|edge).*");

  /** Reads a file that was given for its labels. */
  MatchedLabels labels() {
    return file.chosen().map(this::labels).orElseGet(() -> labels(labelCandidates(List.of())));
  }

  /** Reads a file that was given for its features. */
  MatchedFeatures features() {
    return features(file.chosen().orElseGet(this::likeliestFeatures));
  }

  /**
   * Offers a graph's own labels and features. The features must be named as such, since any other
   * matrix may hold the true classes.
   */
  void offer(List<String> layers) {
    int nodes = graph.matrixNodes.length;
    List<String> matrices =
        file.names(
            (name, variable) ->
                !layers.contains(name)
                    && isNumbers(variable)
                    && ((Variable.Matrix) variable).rows() == nodes);
    Optional<String> features =
        ArrayFile.find(matrices, Headings.FEATURES)
            .filter(
                name -> file.matrix(name).columns() != nodes || Headings.key(name).length() > 1);
    features.ifPresent(
        name ->
            graph.ownFeatures =
                () -> {
                  graph.notes.add(
                      file.source().fileName(), "features from " + ArrayFile.describe(name));
                  return Optional.of(file.guard().run(() -> features(name)));
                });
    List<String> candidates = new ArrayList<>(labelCandidates(layers));
    // If only one variable can be the labels, it is taken whatever its name.
    if (candidates.size() > 1 && graph.options.labelColumn() == null) {
      features.ifPresent(candidates::remove);
    }
    if (!candidates.isEmpty()) {
      graph.ownLabels = () -> file.guard().run(() -> labels(candidates));
    }
  }

  private List<String> labelCandidates(List<String> layers) {
    int nodes = graph.matrixNodes.length;
    return file.names(
        (name, variable) -> {
          if (layers.contains(name)
              || !(variable instanceof Variable.Matrix matrix)
              || (graph.options.labelColumn() == null
                  && NO_LABELS.matcher(Headings.key(ArrayFile.lastWord(name))).matches())) {
            return false;
          }
          return matrix.isVector()
              ? (nodes == 0 ? matrix.items() > 1 : matrix.items() == nodes)
              : matrix.columns() < matrix.rows()
                  && (matrix.rows() == nodes
                      || (nodes == 0 && ArrayFile.find(List.of(name), Headings.LABEL).isPresent()));
        });
  }

  private MatchedLabels labels(List<String> names) {
    SourceFile source = file.source();
    if (names.isEmpty()) {
      throw file.lacks("no variable has a label for each node", "save a vector of labels");
    }
    String wanted = graph.options.labelColumn();
    String chosen =
        wanted != null
            ? names.get(Headings.require(names, names.size(), wanted, "--label-column", source))
            : names.size() == 1
                ? names.get(0)
                : ArrayFile.find(names, Headings.LABEL)
                    .orElseThrow(() -> LabelMatcher.whichColumn(source, names));
    graph.notes.add(source.fileName(), "labels from " + ArrayFile.describe(chosen));
    return labels(chosen);
  }

  private MatchedLabels labels(String name) {
    if (file.get(name) instanceof Variable.Sparse matrix
        && matrix.rows() > 1
        && matrix.rows() == matrix.columns()) {
      throw file.source()
          .error(
              0, "this is a graph, and labels are needed", "save a vector with one label a node");
    }
    return LabelMatcher.inOrder(file.labels(name), file.source(), graph);
  }

  private String likeliestFeatures() {
    List<String> names = file.names((name, variable) -> isNumbers(variable));
    if (names.isEmpty()) {
      throw file.lacks(
          "no variable is a matrix of numbers", "save a row of features for each node");
    }
    return names.size() == 1
        ? names.get(0)
        : ArrayFile.find(names, Headings.FEATURES)
            .orElseThrow(() -> file.whichOf(names, "the features"));
  }

  private MatchedFeatures features(String name) {
    Variable.Matrix matrix = file.matrix(name);
    if (!isNumbers(matrix)) {
      throw file.source()
          .error(
              0,
              ArrayFile.describe(name) + " is no matrix of numbers",
              "save a row of numbers for each node, or give text as a CSV file");
    }
    FeatureMatrix features =
        new FeatureMatrix(matrix.rows(), matrix.columns(), file.source(), graph);
    return matrix instanceof DenseArray dense
        ? features.dense(dense)
        : features.sparse(matrix::forEachEntry);
  }

  private static boolean isNumbers(Variable variable) {
    return variable instanceof Variable.Sparse
        || (variable instanceof DenseArray array
            && array.axes() == 2
            && array.kind() != DenseArray.Kind.TEXT);
  }
}
