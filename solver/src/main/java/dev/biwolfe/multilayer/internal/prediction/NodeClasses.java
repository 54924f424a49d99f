package dev.biwolfe.multilayer.internal.prediction;

import java.util.Arrays;

/**
 * What a {@link Predictor} decided, with one entry a node.
 *
 * @param converged whether every solve met its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record NodeClasses(int[] classOfNode, double[] confidences, boolean converged) {
  /** Returns the entries at these places, in their order. */
  public NodeClasses at(int[] places) {
    return new NodeClasses(
        Arrays.stream(places).map(place -> classOfNode[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> confidences[place]).toArray(),
        converged);
  }
}
