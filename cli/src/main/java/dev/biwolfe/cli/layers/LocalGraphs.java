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
import java.util.stream.IntStream;

/** Keeps the edges on this process's heap. */
record LocalGraphs(HeapBudget heap) implements GraphSite {
  @Override
  public Listed read(List<Path> files, ReadOptions options) {
    return new Read(InputGraph.read(Source.allOf(files), options), heap);
  }

  @Override
  public Listed readTyped(List<Path> files, Optional<Path> labels, ReadOptions options) {
    return new Typed(TypedGraph.read(Source.allOf(files), labels.map(Source::of), options), heap);
  }

  private record Typed(TypedGraph all, HeapBudget heap) implements Listed {
    @Override
    public InputGraph graph() {
      return all.classified();
    }

    @Override
    public int otherNodes() {
      return all.otherNodes();
    }

    @Override
    public Merged merge(int nodes) {
      return merge(nodes, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public Merged merge(int nodes, int threads) {
      heap.checkBeforeMerging(all.edgeCount());
      List<MultilayerGraph.Edges> parts =
          all.edgeParts(nodes).stream()
              .<MultilayerGraph.Edges>map(part -> to -> part.accept(to::edge))
              .toList();
      MultilayerGraph merged =
          MultilayerGraph.of(nodes + otherNodes(), graph().layerNames().size(), parts, threads);
      all.discardEdges();
      return new Held(merged, heap);
    }
  }

  private record Read(InputGraph graph, HeapBudget heap) implements Listed {
    @Override
    public Merged merge(int nodes) {
      return merge(nodes, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public Merged merge(int nodes, int threads) {
      heap.checkBeforeMerging(graph.edgeCount());
      List<MultilayerGraph.Edges> parts =
          IntStream.range(0, graph.edgeParts())
              .<MultilayerGraph.Edges>mapToObj(part -> to -> graph.forEachEdge(part, to::edge))
              .toList();
      MultilayerGraph merged = MultilayerGraph.of(nodes, graph.layerNames().size(), parts, threads);
      graph.discardEdges();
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
