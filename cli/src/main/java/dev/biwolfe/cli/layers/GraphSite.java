package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Split;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where {@code layers} reads and keeps its edges: in this process, or on a cluster. */
public interface GraphSite {
  /** Edges as their files list them. */
  interface Listed {
    /** Returns the nodes and layers, to read labels and features by. */
    InputGraph graph();

    /**
     * Returns the number of nodes of other types than those of {@link #graph}, which they follow.
     */
    default int otherNodes() {
      return 0;
    }

    /** Merges repeated edges, among the nodes that labels and features may have added to. */
    Merged merge(int nodes);

    /** Merges them on at most so many threads of this process. */
    default Merged merge(int nodes, int threads) {
      return merge(nodes);
    }
  }

  /** Distinct edges. */
  interface Merged {
    Counts counts();

    /** Opens the run's backend, checks that the job has room, and loads the model. */
    MultilayerModel load(CommandRun run, NodeClassifier classifier, Split split);
  }

  /**
   * What merging found.
   *
   * @param edges the pairs of nodes that some layer joins
   */
  record Counts(long edges, List<Long> layerEdges, long repeats, long selfLoops, long zeros) {
    static Counts of(MultilayerGraph graph) {
      return new Counts(
          graph.edges(),
          IntStream.range(0, graph.layers()).mapToObj(graph::edges).toList(),
          graph.mergedRepeats(),
          graph.droppedSelfLoops(),
          graph.droppedZeros());
    }
  }

  Listed read(List<Path> files, ReadOptions options);

  /** Reads a graph with node types, of which the labels name the one to classify. */
  default Listed readTyped(List<Path> files, Optional<Path> labels, ReadOptions options) {
    throw new UsageException(
        "--typed needs the edges on one machine; here, put each id's type before it, as in paper:7");
  }

  /**
   * Writes the predictions in a way of its own, if it has one for them, and returns where they are.
   */
  default Optional<String> store(
      Prediction prediction, List<String> nodeIds, List<String> classes) {
    return Optional.empty();
  }
}
