package dev.biwolfe.bench;

import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The graphs that the benchmarks run on. */
final class SampleGraphs {
  private SampleGraphs() {}

  /** Returns the block model on a number of nodes, or the graph in files joined as in a path. */
  static MultilayerGraph of(String source) {
    if (source.matches("\\d+")) {
      return draw(blockModel(Integer.parseInt(source), 8));
    }
    List<Path> files = Arrays.stream(source.split(File.pathSeparator)).map(Path::of).toList();
    InputGraph input = InputGraph.read(Source.allOf(files), ReadOptions.defaults());
    return merge(input, Runtime.getRuntime().availableProcessors());
  }

  static MultilayerGraph merge(InputGraph input, int threads) {
    List<MultilayerGraph.Edges> parts =
        IntStream.range(0, input.edgeParts())
            .<MultilayerGraph.Edges>mapToObj(part -> to -> input.forEachEdge(part, to::edge))
            .toList();
    return MultilayerGraph.of(input.nodeCount(), input.layerNames().size(), parts, threads);
  }

  /** Returns three planted and seven noise layers, with about 40 edges a node in all. */
  static BlockModel blockModel(int nodes, int classes) {
    var density = new BlockModel.Density(6.0 * classes / nodes, 2.3 / nodes);
    return BlockModel.of(nodes, classes, Collections.nCopies(3, density)).withNoiseLayers(7);
  }

  static MultilayerGraph draw(BlockModel model) {
    return MultilayerGraph.of(model.nodes(), model.layers(), visitor -> model.sample(0, visitor));
  }

  /** Returns the labels of every fifth node of the graph that {@link #draw} gives. */
  static Labels known(BlockModel model) {
    return model.sample(0, (layer, source, target, weight) -> {}).filter(node -> node % 5 == 0);
  }
}
