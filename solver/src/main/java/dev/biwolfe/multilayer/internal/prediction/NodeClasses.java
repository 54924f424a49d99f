package dev.biwolfe.multilayer.internal.prediction;

import java.util.Arrays;

/**
 * A class for each of some nodes.
 *
 * @param probabilities a row for each node, which sums to 1
 * @param converged whether every solve met its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record NodeClasses(int[] classOfNode, double[] probabilities, boolean converged) {
  /** Returns the rows at these places, in their order. */
  public NodeClasses at(int[] places) {
    int classes = probabilities.length / classOfNode.length;
    double[] moved = new double[places.length * classes];
    for (int row = 0; row < places.length; row++) {
      System.arraycopy(probabilities, places[row] * classes, moved, row * classes, classes);
    }
    return new NodeClasses(
        Arrays.stream(places).map(place -> classOfNode[place]).toArray(), moved, converged);
  }
}
