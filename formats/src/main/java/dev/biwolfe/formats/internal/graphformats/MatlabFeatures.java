package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.internal.arrays.MatlabFile;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.features.FeatureMatrix;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.graph.MatchedFeatures;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Headings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/** Finds the features among the variables of a MATLAB file. */
final class MatlabFeatures {
  private MatlabFeatures() {}

  /** Reads a file that was given for its features: its only matrix, or one that is named so. */
  static MatchedFeatures read(Map<String, Array> variables, SourceFile source, GraphDraft graph) {
    Map<String, Matrix> matrices = matrices(variables);
    List<String> names = List.copyOf(matrices.keySet());
    int chosen = names.size() == 1 ? 0 : Headings.find(names, Headings.FEATURES);
    if (chosen < 0) {
      throw source.error(
          0,
          "it is not clear which matrix holds the features",
          "name it 'features', or save it alone");
    }
    return read(List.copyOf(matrices.values()).get(chosen), source, graph);
  }

  /**
   * Offers a graph's own features: a matrix beside the layers with a row for each node. It must be
   * named as features are, since any other may hold the true classes.
   */
  static void offer(Map<String, Array> variables, SourceFile source, GraphDraft graph) {
    Map<String, Matrix> matrices = matrices(variables);
    int nodes = graph.matrixNodes.length;
    matrices
        .values()
        .removeIf(matrix -> matrix.getNumRows() != nodes || matrix.getNumCols() == nodes);
    List<String> names = List.copyOf(matrices.keySet());
    int chosen = Headings.find(names, Headings.FEATURES);
    if (chosen >= 0) {
      Matrix matrix = List.copyOf(matrices.values()).get(chosen);
      String name = names.get(chosen);
      graph.ownFeatures =
          () -> {
            graph.notes.add(
                source.fileName(), "features from the variable " + MessageText.quote(name));
            return Optional.of(MatlabFile.guarded(source, () -> read(matrix, source, graph)));
          };
      // A file's only candidate for the labels stays one, whatever its name.
      if (names.size() > 1 && graph.options.labelColumn() == null) {
        variables.remove(name);
      }
    }
  }

  private static Map<String, Matrix> matrices(Map<String, Array> variables) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    variables.forEach(
        (name, array) -> {
          if (array instanceof Matrix matrix
              && !matrix.isComplex()
              && array.getNumDimensions() == 2) {
            matrices.put(name, matrix);
          }
        });
    return matrices;
  }

  private static MatchedFeatures read(Matrix matrix, SourceFile source, GraphDraft graph) {
    FeatureMatrix features =
        new FeatureMatrix(matrix.getNumRows(), matrix.getNumCols(), source, graph);
    return matrix instanceof Sparse sparse
        ? features.sparse(
            to -> sparse.forEach((row, column, real, imaginary) -> to.entry(row, column, real)))
        : features.dense(matrix::getDouble);
  }
}
