package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.edgelist.AdjacencyList;
import dev.biwolfe.formats.internal.graphs.edgelist.EdgeListReader;
import dev.biwolfe.formats.internal.graphs.features.FeatureTables;
import dev.biwolfe.formats.internal.graphs.labels.DelimitedLabelReader;
import java.util.Optional;

/** Delimited text: a list of edges, or of the labels of nodes. */
final class EdgeListFormat implements GraphFormat {
  @Override
  public void read(SourceFile source, GraphDraft graph) {
    if (!AdjacencyList.read(source, graph)) {
      EdgeListReader.read(source, graph);
    }
  }

  @Override
  public MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
    return DelimitedLabelReader.read(source, graph);
  }

  @Override
  public MatchedFeatures readFeatures(
      SourceFile source, Optional<LabelPlace> labels, GraphDraft graph) {
    return FeatureTables.read(source, labels, graph);
  }
}
