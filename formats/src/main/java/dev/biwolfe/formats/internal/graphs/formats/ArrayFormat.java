package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.binary.arrays.ArrayFile;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import java.util.List;
import java.util.Optional;

/** NumPy and MATLAB files, which may hold layers, labels and features. */
final class ArrayFormat implements GraphFormat {
  @Override
  public boolean matchesSignature(FileSignature signature) {
    return ArrayFile.matches(signature);
  }

  @Override
  public void read(SourceFile source, GraphDraft graph) {
    ArrayFile.use(
        source,
        file -> {
          List<String> layers = new ArrayLayers(file, graph).read();
          new ArrayNodes(file, graph).offer(layers);
          return layers;
        });
  }

  @Override
  public MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
    return ArrayFile.use(source, file -> new ArrayNodes(file, graph).labels());
  }

  @Override
  public MatchedFeatures readFeatures(
      SourceFile source, Optional<LabelPlace> labels, GraphDraft graph) {
    return ArrayFile.use(source, file -> new ArrayNodes(file, graph).features());
  }
}
