package dev.biwolfe.bench;

import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.NodeClassifier;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The steps from an edge list on disk to a graph on the backend. */
@SuppressWarnings("NullAway.Init")
public class Reading extends OnBackend {
  /** An edge list, or the number of nodes of a block model to write as one. */
  @Param("100000")
  public String graph;

  private Path file;
  private InputGraph input;
  private MultilayerGraph merged;

  @Override
  void load() {
    file = graph.matches("\\d+") ? write(SampleGraphs.of(graph)) : Path.of(graph);
    input = edgeList();
    merged = merge();
  }

  private static Path write(MultilayerGraph graph) {
    try {
      Path file = Files.createTempFile("biwolfe-edges", ".csv");
      file.toFile().deleteOnExit();
      try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
        out.println("layer,source,target,weight");
        graph.forEachEdge(
            (layer, source, target, weight) ->
                out.println("L" + layer + "," + source + "," + target + "," + (float) weight));
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Benchmark
  public InputGraph edgeList() {
    return InputGraph.read(
        List.of(Source.of(file)), ReadOptions.defaults().withThreads(threadCount()));
  }

  @Benchmark
  public MultilayerGraph merge() {
    return SampleGraphs.merge(input, threadCount());
  }

  @Benchmark
  public double layOut() {
    NodeClassifier.defaults().load(device, merged).close();
    return finish();
  }
}
