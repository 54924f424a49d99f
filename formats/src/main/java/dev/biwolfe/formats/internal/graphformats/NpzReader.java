package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.internal.arrays.NpyArray;
import dev.biwolfe.formats.internal.arrays.NpzFile;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.features.FeatureMatrix;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.graph.MatchedFeatures;
import dev.biwolfe.formats.internal.limits.UnsupportedFormats;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Headings;
import java.util.List;

/** Reads a layer or features from an archive that SciPy or NumPy wrote. */
final class NpzReader implements GraphFormat {
  @Override
  public boolean matchesSignature(FileSignature signature) {
    return signature.startsWith(FileSignature.ZIP)
        && !UnsupportedFormats.isSpreadsheet(signature.source());
  }

  @Override
  public void read(SourceFile source, GraphDraft graph) {
    NpzFile matrix = new NpzFile(source, NpzFile.SPARSE_PARTS::contains);
    int[] nodes = graph.matrix(matrix.length(0), matrix.length(1), 0, source, 0);
    int layer = graph.layer(graph.layerName(source), source);
    matrix.forEachEntry(
        /* undirected= */ true,
        (i, j, weight) -> graph.add(layer, nodes[i], nodes[j], weight, source, 0));
  }

  @Override
  public MatchedFeatures readFeatures(SourceFile source, GraphDraft graph) {
    NpzFile file = new NpzFile(source, name -> true);
    if (file.arrays().containsKey("format")) {
      return new FeatureMatrix(file.length(0), file.length(1), source, graph)
          .sparse(to -> file.forEachEntry(/* undirected= */ false, to));
    }
    List<String> names = List.copyOf(file.arrays().keySet());
    int chosen = names.size() == 1 ? 0 : Headings.find(names, Headings.FEATURES);
    if (chosen < 0) {
      throw source.error(
          0,
          "it is not clear which of the arrays " + MessageText.list(names) + " holds the features",
          "name it 'features', or save it alone");
    }
    NpyArray array = List.copyOf(file.arrays().values()).get(chosen);
    return NpyReader.features(array, source, graph);
  }
}
