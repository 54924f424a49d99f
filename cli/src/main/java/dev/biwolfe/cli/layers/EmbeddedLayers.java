package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.run.EmbeddedRun;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.NodeFeatures;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@code layers} on arrays, for the Python package.
 *
 * @param classes each node's class, or {@link Labels#NONE}
 * @param probabilities each node's, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EmbeddedLayers(
    Classification fit, int[] classes, double[] probabilities, String report) {
  /**
   * Builds a graph from arrays for each layer. A layer without weights has an empty array of them.
   */
  public static MultilayerGraph graph(
      EmbeddedRun run, int nodes, int[][] sources, int[][] targets, double[][] weights) {
    List<MultilayerGraph.Edges> parts = new ArrayList<>();
    for (int k = 0; k < sources.length; k++) {
      for (int first = 0;
          first < sources[k].length;
          first += Math.min(1 << 16, sources[k].length - first)) {
        int layer = k;
        int from = first;
        int to = from + Math.min(1 << 16, sources[k].length - from);
        parts.add(
            visitor -> {
              for (int i = from; i < to; i++) {
                visitor.edge(
                    layer,
                    sources[layer][i],
                    targets[layer][i],
                    weights[layer].length == 0 ? 1 : weights[layer][i]);
              }
            });
      }
    }
    return MultilayerGraph.of(nodes, sources.length, parts, run.threads());
  }

  /** Returns dense features from their values, row by row. */
  public static NodeFeatures features(EmbeddedRun run, int nodes, int columns, double[] values) {
    return NodeFeatures.dense(
        nodes,
        columns,
        (node, into, at) -> System.arraycopy(values, node * columns, into, at, columns),
        run.threads());
  }

  /** Learns and predicts. */
  public static EmbeddedLayers fit(
      EmbeddedRun run,
      NodeClassifier classifier,
      MultilayerGraph graph,
      Labels known,
      @Nullable NodeFeatures features,
      String[] layers,
      String[] classNames) {
    UsageException.require(
        graph.edges() > 0, "no edge of positive weight joins two different nodes");
    List<String> classes = List.of(classNames);
    LabelFiles.Given labels =
        new LabelFiles.Given(classes, known, Optional.empty(), Optional.empty());
    Network network =
        Network.of(
            Collections.nCopies(graph.nodes(), ""),
            0,
            List.of(layers),
            List.of(),
            GraphSite.Counts.of(graph),
            Optional.of(labels),
            Optional.ofNullable(features));
    if (features != null && features.labelCopies(known).length > 0) {
      run.warn(
          "the feature in column "
              + features.labelCopies(known)[0]
              + " of X may be the label under another name, which flatters every accuracy");
    }
    NodeClassifier complete = features == null ? classifier : classifier.withFeatures(features);
    Split split = complete.split(known);
    if (split.heldOut().size() == 0) {
      run.warn(LayersFindings.NOTHING_HELD_OUT);
    }
    LayersFindings findings =
        new LayersFindings(
            run.findings(), network, labels, split, new DecisionFlags().positive(labels));
    findings.input("a graph", classifier.recipe());
    WeightsFormat format =
        new WeightsFormat(network.layerNames(), classes, classifier.recipe().perClassWeights());
    try (MultilayerModel model =
        complete.load(run.openBackend(graph.edges(), complete.deviceBytes(graph, split)), graph)) {
      Classification fit = complete.fit(model, split, run);
      findings.fit(fit, classifier.recipe(), format, fit.result().iterations() > 0, run::warn);
      Prediction prediction = fit.prediction();
      double[] probabilities = new double[graph.nodes() * classes.size()];
      Arrays.setAll(
          probabilities, at -> prediction.probability(at / classes.size(), at % classes.size()));
      return new EmbeddedLayers(
          fit,
          IntStream.range(0, graph.nodes()).map(prediction::classOf).toArray(),
          probabilities,
          run.report(fit.result(), format));
    }
  }
}
