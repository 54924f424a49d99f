package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.Scoring;
import java.util.Arrays;
import java.util.List;

/**
 * What a node's diffusion scores depend on. The operator is symmetric, so a solve for the node's
 * unit vector gives the weight of every label, and with the scores that of every edge.
 */
public final class Influence implements Buffer {
  private static final double TOLERANCE = 1e-8;

  /**
   * The causes of one node's scores.
   *
   * @param shares each known node's part of their sum, in the order of the nodes
   * @param layers the derivative of the log-odds of two classes in the logarithm of each share
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Causes(double[] shares, double[] layers) {}

  private final Backend backend;
  private final OwnedBuffers buffers;
  private final Laplacians laplacians;
  private final Diffusion diffusion;
  private final Labels known;
  private final LayerWeights weights;
  private final List<DotSums> sums;
  private final Matrix scores;
  private final Matrix source;
  private final Matrix adjoint;

  /** The entry of the source for each known node. */
  private final double[] masses;

  /** Solves for the scores. It owns the Laplacians, which are those of one fold. */
  public Influence(
      Backend backend, Laplacians laplacians, Labels known, LayerWeights weights, Scoring scoring) {
    this.backend = backend;
    this.known = known;
    this.weights = weights;
    buffers = new OwnedBuffers(backend);
    this.laplacians = buffers.own(laplacians);
    diffusion = buffers.own(new Diffusion(backend, laplacians, known.nodes(), known.classes()));
    sums = laplacians.newSums(buffers);
    scores = buffers.matrix(known.nodes(), known.classes());
    source = buffers.matrix(known.nodes(), known.classes());
    adjoint = buffers.matrix(known.nodes(), known.classes());
    try (SelfTraining first = new SelfTraining(backend, laplacians, List.of(known), scoring)) {
      first.writeSource(0, scores, 0, source);
    }
    masses = atLabels(source);
    diffusion.moveTo(weights);
    diffusion.solve(source, scores, TOLERANCE);
  }

  public Causes of(int node, int label, int rival) {
    int classes = known.classes();
    try (Slices place = backend.slices(new int[] {node}, new int[1]);
        Matrix row = backend.matrix(1, classes)) {
      row.fill(1);
      source.fill(0);
      place.scatter(row, source);
      adjoint.fill(0);
      diffusion.solve(source, adjoint, TOLERANCE);
      double[] shares = atLabels(adjoint);
      Arrays.setAll(shares, i -> Math.max(0, shares[i]) * masses[i]);
      double total = Arrays.stream(shares).sum();
      Arrays.setAll(shares, i -> total > 0 ? shares[i] / total : 0);
      place.gather(scores, row);
      return new Causes(shares, layers(row.toArray(), label, rival));
    }
  }

  /** Takes the log-odds as {@link ClassScores} does, with its floor held fixed. */
  private double[] layers(double[] own, int label, int rival) {
    double floor =
        LayersPolicy.SCORE_FLOOR * Math.min(1, Arrays.stream(own).average().orElseThrow());
    double[] layers = new double[weights.beta().length];
    if (floor > TOLERANCE) {
      double[] slopes = new double[own.length];
      slopes[label] = 1 / (own[label] + floor);
      slopes[rival] = -1 / (own[rival] + floor);
      backend.rows().scaleColumns(slopes, adjoint);
      laplacians.addEdgeDots(-weights.lambda(), adjoint, scores, Precision.DOUBLE, sums);
      for (int k = 0; k < sums.size(); k++) {
        double[] byShare = sums.get(k).pullback().beta();
        double[] shares = weights.beta(k);
        Arrays.setAll(layers, layer -> layers[layer] + shares[layer] * byShare[layer]);
      }
    }
    return layers;
  }

  /** Returns each known node's entry in the column of its class. */
  private double[] atLabels(Matrix state) {
    try (Slices places =
            backend.slices(
                known.labelled().toArray(), known.labelled().map(known::classOf).toArray());
        Matrix entries = backend.matrix(known.size(), 1)) {
      places.gather(state, entries);
      return entries.toArray();
    }
  }

  @Override
  public void close() {
    buffers.close();
  }
}
