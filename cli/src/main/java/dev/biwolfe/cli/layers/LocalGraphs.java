package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.cli.run.Garbage;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.TypedGraph;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Split;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the edges on this process's heap. */
record LocalGraphs(HeapBudget heap) implements GraphSite {
  @Override
  public Listed read(List<Path> files, ReadOptions options) {
    InputGraph graph = InputGraph.read(Source.allOf(files), options);
    IntFunction<Stream<Consumer<InputGraph.EdgeConsumer>>> parts =
        nodes ->
            IntStream.range(0, graph.edgeParts())
                .mapToObj(part -> to -> graph.forEachEdge(part, to));
    return new Read(graph, 0, graph.edgeCount(), parts, graph::discardEdges, heap);
  }

  @Override
  public Listed readTyped(List<Path> files, Optional<Path> labels, ReadOptions options) {
    TypedGraph all = TypedGraph.read(Source.allOf(files), labels.map(Source::of), options);
    return new Read(
        all.classified(),
        all.otherNodes(),
        all.edgeCount(),
        nodes -> all.edgeParts(nodes).stream(),
        all::discardEdges,
        heap);
  }

  /**
   * Edges as they were read.
   *
   * @param parts gives them in parts, once the number of nodes to classify is known
   */
  private record Read(
      InputGraph graph,
      int otherNodes,
      long edges,
      IntFunction<Stream<Consumer<InputGraph.EdgeConsumer>>> parts,
      Runnable discard,
      HeapBudget heap)
      implements Listed {
    @Override
    public Merged merge(int nodes) {
      return merge(nodes, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public Merged merge(int nodes, int threads) {
      heap.checkBeforeMerging(edges);
      List<MultilayerGraph.Edges> listed =
          parts
              .apply(nodes)
              .<MultilayerGraph.Edges>map(part -> to -> part.accept(to::edge))
              .toList();
      MultilayerGraph merged =
          MultilayerGraph.of(nodes + otherNodes, graph.layerNames().size(), listed, threads);
      discard.run();
      Garbage.reclaim();
      return new Held(merged, heap);
    }
  }

  private record Held(MultilayerGraph graph, HeapBudget heap) implements Merged {
    @Override
    public Counts counts() {
      return Counts.of(graph);
    }

    @Override
    public MultilayerModel load(CommandRun run, NodeClassifier classifier, Split split) {
      Backend backend = run.openBackend(graph.edges(), classifier.deviceBytes(graph, split));
      if (backend.freeBytes().isEmpty()) {
        int classes = split.known().classes();
        heap.checkBeforeSolving(graph.nodes(), graph.edges(), classes, split.folds());
      }
      return classifier.load(backend, graph);
    }
  }
}
