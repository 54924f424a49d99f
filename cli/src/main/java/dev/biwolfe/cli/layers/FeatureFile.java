package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.InputFeatures;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.Source;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.NodeFeatures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the nodes' features, and the way from their file to the model. */
@ListedUnder(Topic.ESSENTIAL)
final class FeatureFile {
  private static final int COPIES_NAMED = 3;

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description = "The nodes' features: a table with a node column, or a row for each node.")
  private @Nullable Path file;

  @ListedUnder(Topic.DATA)
  @Option(names = "--no-features", description = "Ignore any features in the graph's own file.")
  private boolean noFeatures;

  boolean isGiven() {
    UsageException.require(
        file == null || !noFeatures, "give --features or --no-features, not both");
    return file != null;
  }

  /**
   * Reads the features, which may add nodes to the graph.
   *
   * @param search whether to look in the graph's own file, if no other is named
   */
  Optional<InputFeatures> read(
      InputGraph graph, Optional<Source> labels, boolean search, Consumer<String> warnings) {
    if (file != null) {
      Source source = Source.of(file);
      return Optional.of(
          labels
              .map(known -> graph.readFeatures(source, known))
              .orElseGet(() -> graph.readFeatures(source)));
    }
    try {
      return search && !noFeatures ? graph.ownFeatures() : Optional.empty();
    } catch (InputException unusable) {
      warnings.accept("using no features, since " + unusable.getMessage());
      return Optional.empty();
    }
  }

  /** Returns the features for the model. Those that nobody asked for must not hold the labels. */
  Optional<NodeFeatures> convert(
      InputFeatures input,
      int nodes,
      int otherNodes,
      int threads,
      Optional<Labels> known,
      Consumer<String> warnings) {
    int all = nodes + otherNodes;
    NodeFeatures features = input.isSparse() ? sparse(input, all) : dense(input, all, threads);
    List<String> copies =
        Arrays.stream(known.map(features::labelCopies).orElse(new int[0]))
            .mapToObj(column -> "'" + input.names().get(column) + "'")
            .limit(COPIES_NAMED)
            .toList();
    if (!copies.isEmpty()) {
      String cause =
          input.file()
              + (copies.size() == 1 ? ": the feature " : ": the features ")
              + String.join(", ", copies)
              + " may be the label under another name, ";
      warnings.accept(
          cause
              + (file == null
                  ? "so no features are used; --ignore-columns leaves out just that"
                  : "which flatters every accuracy; if so, leave it out with --ignore-columns"));
      if (file == null) {
        return Optional.empty();
      }
    }
    long lacking = IntStream.range(0, nodes).filter(node -> !input.has(node)).count();
    if (lacking > 0) {
      warnings.accept(
          input.file()
              + ": no features for "
              + Numbers.count(lacking)
              + " of "
              + Numbers.count(nodes, "node"));
    }
    return Optional.of(features);
  }

  private static NodeFeatures dense(InputFeatures input, int nodes, int threads) {
    int columns = input.names().size();
    return NodeFeatures.dense(
        nodes,
        columns,
        (node, into, offset) -> {
          if (input.has(node)) {
            input.copyRow(node, into, offset);
          } else {
            Arrays.fill(into, offset, offset + columns, Double.NaN);
          }
        },
        threads);
  }

  private static NodeFeatures sparse(InputFeatures input, int nodes) {
    int[] starts = new int[nodes + 1];
    int[] columns = new int[Math.toIntExact(input.entryCount())];
    double[] values = new double[columns.length];
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] = starts[node] + input.copyEntries(node, columns, values, starts[node]);
    }
    return NodeFeatures.sparse(input.names().size(), starts, columns, values);
  }
}
