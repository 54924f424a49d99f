package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.internal.graph.Entries;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.LayoutDraft;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.graph.WeightGrid;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes layers comparable. In each layer a weight w becomes {@code log1p(w / g)}, for the layer's
 * geometric mean g. That is divided by the root of its two ends' degrees, and scaled so that all
 * layers have the same mean degree.
 */
public final class Normalization {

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
    return LayersPolicy.MEAN_DEGREE * degrees.touched() / 2;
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
          for (int k = 0, end; k < entries.size; k = end) {
            end = entries.endOfLayer(k);
            damp(entries, k, end, means);
            degrees[entries.layers[k]].add(entries.rows, entries.weights, k, end);
          }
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
    double[] ofColumns = entries.scratch();
    for (int k = 0, end; k < entries.size; k = end) {
      end = entries.endOfLayer(k);
      damp(entries, k, end, means);
      LayerDegrees own = degrees[entries.layers[k]];
      lookUp(own, inWhole, entries.columns, k, end, ofColumns);
      divideByRoots(own, inWhole, entries.rows, ofColumns, k, end, entries.weights);
    }
  }

  /**
   * These random reads have a loop of their own, so that the processor overlaps their cache misses.
   */
  private static void lookUp(
      LayerDegrees degrees, IntUnaryOperator inWhole, int[] nodes, int from, int to, double[] out) {
    for (int k = from; k != to; k++) {
      out[k] = degrees.of(inWhole.applyAsInt(nodes[k]));
    }
  }

  private static void divideByRoots(
      LayerDegrees degrees,
      IntUnaryOperator inWhole,
      int[] rows,
      double[] ofColumns,
      int from,
      int to,
      double[] weights) {
    for (int k = from; k != to; k++) {
      float both = degrees.of(inWhole.applyAsInt(rows[k])) * (float) ofColumns[k];
      weights[k] = WeightGrid.rounded((float) weights[k] / (float) Math.sqrt(both));
    }
  }

  private static void damp(Entries entries, int from, int to, double[] means) {
    if (means.length > 0) {
      Damping.apply(entries.weights, from, to, means[entries.layers[from]]);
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

  /**
   * Sums each layer's logarithms. It multiplies many weights and takes one logarithm of the
   * product.
   */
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
      for (int k = 0, end; k < entries.size; k = end) {
        end = entries.endOfLayer(k);
        add(entries.layers[k], entries.weights, k, end);
      }
    }

    private void add(int layer, double[] weights, int from, int to) {
      double product = products[layer];
      for (int k = from; k != to; k++) {
        double next = product * weights[k];
        if (!(next > 1e-100 && next < 1e100)) {
          logs[layer] += Math.log(product) + Math.log(weights[k]);
          next = 1;
        }
        product = next;
      }
      products[layer] = product;
    }

    double of(int layer) {
      return logs[layer] + Math.log(products[layer]);
    }
  }
}
