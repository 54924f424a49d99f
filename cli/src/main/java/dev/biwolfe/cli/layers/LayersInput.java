package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.input.GraphFlags;
import dev.biwolfe.formats.InputFeatures;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.multilayer.NodeFeatures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that name a graph's files, and the reading of those. */
final class LayersInput {
  /**
   * The files as they were read. The edges are not merged yet, and the nodes are those to classify.
   */
  record Files(
      GraphSite.Listed edges,
      int nodes,
      Optional<LabelFiles.Given> labels,
      Optional<NodeFeatures> features) {
    /** Builds the graph, and frees the edges that were read. */
    Merged merge(int threads) {
      GraphSite.Merged merged = edges.merge(nodes, threads);
      InputGraph input = edges.graph();
      return new Merged(
          Network.of(
              input.nodeIds().subList(0, nodes),
              edges.otherNodes(),
              input.layerNames(),
              input.notes(),
              merged.counts(),
              labels,
              features),
          merged);
    }
  }

  record Merged(Network network, GraphSite.Merged graph) {}

  @Parameters(
      paramLabel = "GRAPH",
      arity = "1..*",
      description = "One table of layer,source,target[,weight], or one file a layer.")
  private List<Path> graphFiles = new ArrayList<>();

  @ListedUnder(Topic.DATA)
  @Option(
      names = "--typed",
      description =
          "Take node types from the columns' names, as in paper_id,author_id, or the files'.")
  private boolean typed;

  @Mixin private final LabelFiles labelFiles = new LabelFiles();
  @Mixin private final FeatureFile featureFile = new FeatureFile();
  @Mixin private final GraphFlags graphFlags = new GraphFlags();

  String title() {
    return graphFiles.get(0) + (graphFiles.size() > 1 ? " and others" : "");
  }

  boolean namesFeatures() {
    return featureFile.isGiven();
  }

  /**
   * Reads all files.
   *
   * @param ownFeatures whether to use any features in the graph's own file
   * @param needsLabels whether it is an error if that file's labels are unclear
   */
  Files read(
      GraphSite site,
      HeapBudget heap,
      int threads,
      boolean ownFeatures,
      boolean needsLabels,
      Consumer<String> warnings) {
    ReadOptions options = graphFlags.options().withThreads(threads);
    GraphSite.Listed edges =
        typed
            ? site.readTyped(graphFiles, labelFiles.known(), options)
            : site.read(graphFiles, options);
    InputGraph graph = edges.graph();
    graph.warnings().forEach(warnings);
    Optional<InputFeatures> rows =
        featureFile.read(graph, labelFiles.knownSource(), ownFeatures, warnings);
    rows.ifPresent(read -> heap.addFeatures(read.entryCount()));
    Optional<LabelFiles.Given> labels =
        labelFiles.read(graph, needsLabels || graphFlags.namesLabels(), warnings);
    UsageException.require(
        labels.isPresent() || !graphFlags.namesLabels(),
        "--label-column names a column that "
            + title()
            + " lacks; give the file that has it with --labels");
    graph.warnings().forEach(warnings);
    int nodes = labels.map(given -> given.training().nodes()).orElseGet(graph::nodeCount);
    Optional<LabelFiles.Given> all = labels.map(given -> given.followedBy(edges.otherNodes()));
    return new Files(
        edges,
        nodes,
        all,
        rows.flatMap(
            read ->
                featureFile.convert(
                    read,
                    nodes,
                    edges.otherNodes(),
                    threads,
                    all.map(LabelFiles.Given::training),
                    warnings)));
  }
}
