package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.internal.graph.Entries;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.LayoutDraft;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.graph.WeightGrid;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes layers comparable, whatever their unit, tails, hubs and density. In each layer a weight w
 * becomes {@code log1p(w / g)}, for the layer's geometric mean g. That is divided by the root of
 * its two ends' degrees, and scaled so that the layer's nodes have one mean degree.
 */
public final class Normalization {
  /** With this mean degree, λ in [0.01, 1] goes from a node's neighbors to most of the graph. */
  public static final double MEAN_DEGREE = 40;

  private Normalization() {}

  /** Lays out the normalized layers, with this share of the mean weight as the mean's shift. */
  public static GraphLayout normalized(MergedEdges graph, double smoothing, Blocks blocks) {
    double[] means = graph.isWeighted() ? geometricMeans(graph, blocks) : new double[0];
    List<LayerDegrees> degrees = degrees(graph, means, blocks);
    LayerDegrees[] byLayer = degrees.toArray(new LayerDegrees[0]);
    LayoutDraft draft =
        new LayoutDraft(graph, entries -> divide(entries, means, byLayer, node -> node), blocks);
    double[] wanted =
        blocks.each(degrees.size(), layer -> wantedSum(degrees.get(layer))).stream()
            .mapToDouble(sum -> sum)
            .toArray();

    return draft.finish(
        layer -> wanted[layer] / graph.size() / draft.shareOfMean(layer),
        smoothing * Arrays.stream(wanted).sum() / graph.size());
  }

  /** Lays out the layers with their weights as they are. */
  public static GraphLayout raw(MergedEdges graph, double smoothing, Blocks blocks) {
    LayoutDraft draft = new LayoutDraft(graph, entries -> {}, blocks);
    double mean = draft.meanWeight();
    return draft.finish(layer -> 1, smoothing * (mean > 0 ? mean : 1));
  }

  /** Returns the sum that a layer's weights are scaled to, as the last step. */
  public static double wantedSum(LayerDegrees degrees) {
    return MEAN_DEGREE * degrees.touched() / 2;
  }

  /**
   * Returns each layer's degrees of the damped weights.
   *
   * @param means the layers' geometric means, or none if all weights are 1
   */
  public static List<LayerDegrees> degrees(MergedEdges graph, double[] means, Blocks blocks) {
    LayerDegrees[] degrees =
        blocks
            .each(graph.layers(), layer -> new LayerDegrees(graph.nodes(), graph.edges(layer)))
            .toArray(new LayerDegrees[0]);
    Consumer<Entries> summing =
        entries -> {
          damp(entries, means);
          addDegrees(entries, degrees);
        };
    graph.scan(blocks, band -> summing);
    return List.of(degrees);
  }

  /**
   * Replaces the weights by the damped ones over their ends' degrees. They are rounded, so that
   * edges share patterns, which saves memory and nearly all transcendental calls.
   *
   * @param inWhole each node's number among the degrees, which may be those of a larger graph
   */
  public static void divide(
      Entries entries, double[] means, LayerDegrees[] degrees, IntUnaryOperator inWhole) {
    damp(entries, means);
    double[] ofColumns = entries.scratch();
    // A loop of little else than these random reads has many of them under way at once.
    for (int k = 0; k < entries.size; k++) {
      ofColumns[k] = degrees[entries.layers[k]].of(inWhole.applyAsInt(entries.columns[k]));
    }
    divideByRoots(entries, ofColumns, degrees, inWhole);
  }

  private static void divideByRoots(
      Entries entries, double[] ofColumns, LayerDegrees[] degrees, IntUnaryOperator inWhole) {
    double[] weights = entries.weights;
    for (int k = 0; k < entries.size; k++) {
      double ofRow = degrees[entries.layers[k]].of(inWhole.applyAsInt(entries.rows[k]));
      weights[k] = WeightGrid.rounded(weights[k] / Math.sqrt(ofRow * ofColumns[k]));
    }
  }

  private static void damp(Entries entries, double[] means) {
    for (int k = 0, size = means.length == 0 ? 0 : entries.size; k < size; k++) {
      entries.weights[k] = Damping.of(entries.weights[k], means[entries.layers[k]]);
    }
  }

  private static void addDegrees(Entries entries, LayerDegrees[] degrees) {
    for (int k = 0; k < entries.size; k++) {
      degrees[entries.layers[k]].add(entries.rows[k], (float) entries.weights[k]);
    }
  }

  private static double[] geometricMeans(MergedEdges graph, Blocks blocks) {
    List<LogSums> byBand = graph.scan(blocks, band -> new LogSums(graph.layers()));
    return IntStream.range(0, graph.layers())
        .mapToDouble(
            layer -> {
              double logs = byBand.stream().mapToDouble(sums -> sums.of(layer)).sum();
              return Math.exp(logs / 2 / graph.edges(layer));
            })
        .toArray();
  }

  /** Sums each layer's logarithms, of which it takes only a few, of long products. */
  private static final class LogSums implements Consumer<Entries> {
    private final double[] logs;
    private final double[] products;

    LogSums(int layers) {
      logs = new double[layers];
      products = new double[layers];
      Arrays.fill(products, 1);
    }

    @Override
    public void accept(Entries entries) {
      for (int k = 0; k < entries.size; k++) {
        int layer = entries.layers[k];
        double product = products[layer] * entries.weights[k];
        if (!(product > 1e-100 && product < 1e100)) {
          logs[layer] += Math.log(products[layer]) + Math.log(entries.weights[k]);
          product = 1;
        }
        products[layer] = product;
      }
    }

    double of(int layer) {
      return logs[layer] + Math.log(products[layer]);
    }
  }
}
