package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.internal.arrays.NpyArray;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.features.FeatureMatrix;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.graph.MatchedFeatures;
import dev.biwolfe.formats.internal.graph.MatchedLabels;
import dev.biwolfe.formats.internal.labels.LabelMatcher;
import dev.biwolfe.formats.internal.labels.OneHotLabels;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Reads layers, labels or features from an array that {@code numpy.save} wrote. */
final class NpyReader {
  static final class Format implements GraphFormat {
    @Override
    public boolean matchesSignature(FileSignature signature) {
      return signature.startsWith(NpyArray.MAGIC);
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      readLayers(source, graph);
    }

    @Override
    public MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
      return LabelMatcher.inOrder(labels(source), source, graph);
    }

    @Override
    public MatchedFeatures readFeatures(SourceFile source, GraphDraft graph) {
      return features(NpyReader.read(source), source, graph);
    }
  }

  private NpyReader() {}

  static MatchedFeatures features(NpyArray array, SourceFile source, GraphDraft graph) {
    if (array.dimensions() > 2 || array.isText() || array.size() == 0) {
      throw source.error(
          0,
          "the array is no matrix of numbers",
          "save a row of numbers for each node, or give text as a CSV file");
    }
    int columns = (int) array.length(1);
    return new FeatureMatrix(array.length(0), columns, source, graph)
        .dense((row, column) -> array.number(array.stored(row * columns + column)));
  }

  /** Reads one square matrix, or a stack of them. */
  private static void readLayers(SourceFile source, GraphDraft graph) {
    NpyArray array = read(source);
    if (array.dimensions() != 2 && array.dimensions() != 3) {
      throw source.error(
          0, "the array is not a matrix", "if it holds labels, give it with --labels");
    }
    int stacked = array.dimensions() - 2;
    int[] nodes = graph.matrix(array.length(stacked), array.length(stacked + 1), 0, source, 0);
    for (int at = 0, k = 1; at < array.size(); k++) {
      int layer = graph.layer(graph.layerName(source) + (stacked == 0 ? "" : "-" + k), source);
      for (int from : nodes) {
        for (int to : nodes) {
          double weight = array.number(array.stored(at++));
          if (weight != 0) {
            graph.add(layer, from, to, weight, source, 0);
          }
        }
      }
    }
  }

  /** Reads a vector of labels, or a matrix with a column for each class. */
  private static List<String> labels(SourceFile source) {
    NpyArray array = read(source);
    if (array.dimensions() > 2 || array.size() == 0) {
      throw source.error(
          0, "the array is empty or has more than two axes", "save one label a node");
    }
    int columns = (int) array.length(1);
    if (columns == 1 || array.length(0) == 1) {
      return IntStream.range(0, array.size()).mapToObj(array::text).toList();
    }
    return OneHotLabels.labels(
        (int) array.length(0),
        columns,
        0,
        (row, column) -> array.number(array.stored(row * columns + column)),
        source);
  }

  private static NpyArray read(SourceFile source) {
    try (InputStream in = source.open()) {
      return new NpyArray(in, source);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }
}
