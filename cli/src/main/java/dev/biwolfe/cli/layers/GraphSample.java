package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes a sample of a block model as the files that {@code layers} reads. */
final class GraphSample {
  static final String GRAPH = "graph.csv";
  static final String KNOWN = "known.csv";
  static final String TRUTH = "truth.csv";

  private static final int BATCH = 1 << 16;

  private final List<String> layerNames;
  private final StringBuilder lines = new StringBuilder();
  private long edges;

  private GraphSample(BlockModel model) {
    int planted = model.plantedLayers();
    layerNames =
        IntStream.range(0, model.layers())
            .mapToObj(
                k ->
                    k >= planted
                        ? "noise-" + (k - planted + 1)
                        : (model.joinsUnlike(k) ? "unlike-" : "planted-") + (k + 1))
            .toList();
  }

  /**
   * Drafts the graph, the known labels, all labels and any features, and returns the number of
   * edges.
   */
  static long write(
      OutputFolder folder,
      BlockModel model,
      double knownShare,
      Optional<FeatureSample> features,
      long seed) {
    GraphSample sample = new GraphSample(model);
    List<Labels> drawn = new ArrayList<>();
    folder.write(GRAPH, out -> drawn.add(sample.writeEdges(out, model, seed)));
    Labels truth = drawn.get(0);
    int known = Math.max(truth.classes(), (int) Math.round(knownShare * truth.size()));
    folder.write(KNOWN, out -> writeLabels(out, reveal(truth, known, new Random(seed))));
    folder.write(TRUTH, out -> writeLabels(out, truth));
    features.ifPresent(
        rows -> folder.write(FeatureSample.FILE, out -> rows.write(out, truth, seed)));
    return sample.edges;
  }

  /** Returns so many of the labels, drawn at random from each class in turn. */
  static Labels reveal(Labels labels, int count, Random random) {
    List<Integer> nodes = new ArrayList<>(labels.labelled().boxed().toList());
    Collections.shuffle(nodes, random);
    int[] drawn = new int[labels.classes()];
    int[] turn = new int[labels.nodes()];
    nodes.forEach(node -> turn[node] = drawn[labels.classOf(node)]++);
    nodes.sort((one, other) -> Integer.compare(turn[one], turn[other]));
    boolean[] revealed = new boolean[labels.nodes()];
    nodes.subList(0, count).forEach(node -> revealed[node] = true);
    return labels.filter(node -> revealed[node]);
  }

  private Labels writeEdges(Writer out, BlockModel model, long seed) throws IOException {
    lines.append("layer,source,target,weight\n");
    Labels truth =
        model.sample(
            seed,
            (layer, source, target, weight) -> {
              appendEdge(layer, source, target, weight);
              if (lines.length() > BATCH) {
                flush(out);
              }
            });
    out.append(lines);
    return truth;
  }

  private void appendEdge(int layer, int source, int target, double weight) {
    lines.append(layerNames.get(layer)).append(',').append(source).append(',').append(target);
    appendDecimal(lines.append(','), weight).append('\n');
    edges++;
  }

  /** Appends a number with four decimals. Printing a double takes longer than all the rest. */
  static StringBuilder appendDecimal(StringBuilder line, double number) {
    long units = Math.round(Math.abs(number) * 10_000);
    line.append(number < 0 ? "-" : "").append(units / 10_000);
    int point = line.length();
    line.append(10_000 + units % 10_000).setCharAt(point, '.');
    return line;
  }

  private void flush(Writer out) {
    try {
      out.append(lines);
      lines.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeLabels(Writer out, Labels labels) throws IOException {
    out.write("node,label\n");
    for (int node : labels.labelled().toArray()) {
      out.write(node + ",c" + (labels.classOf(node) + 1) + "\n");
    }
  }
}
