package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.layers.GraphSite;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.spark.internal.files.EdgeFiles;
import dev.biwolfe.spark.internal.graph.ListedGraph;
import dev.biwolfe.spark.internal.graph.MergedGraph;
import dev.biwolfe.spark.internal.graph.NodePredictions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Keeps the edges of {@code layers} on the executors. */
record SparkGraphs(Invocation invocation) implements GraphSite {
  @Override
  public Listed read(List<Path> files, ReadOptions options) {
    OptionValues given = Invocation.supported(options);
    UsageException.require(
        !given.columns().contains("target-layer"),
        "the role target-layer of --columns is not supported on Spark; use ./biwolfe");
    EdgeFiles reader = new EdgeFiles(given);
    ListedGraph listed =
        invocation.hold(
            new ListedGraph(
                files.stream()
                    .map(file -> invocation.open(file, given))
                    .map(reader::columns)
                    .toList()));
    return new Read(
        invocation,
        listed,
        InputGraph.withoutEdges(listed.nodeIds(), listed.layerNames(), options));
  }

  @Override
  public Optional<String> store(Prediction prediction, List<String> nodeIds, List<String> classes) {
    return invocation.store(
        nodeIds.size(),
        () -> NodePredictions.of(invocation.flags.session(), prediction, nodeIds, classes));
  }

  private record Read(Invocation invocation, ListedGraph listed, InputGraph graph)
      implements Listed {
    @Override
    public Merged merge(int nodes) {
      MergedGraph merged = invocation.hold(listed.merge(nodes, invocation.flags.partitions()));
      long repeats = listed.edges() - merged.layerEdges().stream().mapToLong(edges -> edges).sum();
      return new Held(
          invocation,
          merged,
          new Counts(
              merged.edges(), merged.layerEdges(), repeats, listed.selfLoops(), listed.zeros()));
    }
  }

  private record Held(Invocation invocation, MergedGraph graph, Counts counts) implements Merged {
    @Override
    public MultilayerModel load(CommandRun run, NodeClassifier classifier, Split split) {
      return invocation.hold(graph.load(invocation.openBackend(run), classifier.recipe(), split));
    }
  }
}
