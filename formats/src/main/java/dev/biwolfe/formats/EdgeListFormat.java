package dev.biwolfe.formats;

/** Delimited text: a list of edges, or of the labels of nodes. */
final class EdgeListFormat implements GraphFormat {
  @Override
  public void read(SourceFile source, GraphDraft graph) {
    EdgeListReader.read(source, graph);
  }

  @Override
  public MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
    return DelimitedLabelReader.read(source, graph);
  }
}
