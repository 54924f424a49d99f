package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.internal.threads.Blocks;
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
  public NodeClasses at(int[] places, Blocks blocks) {
    return new NodeClasses(
        Arrays.stream(places).map(place -> classOfNode[place]).toArray(),
        Vectors.rows(probabilities, probabilities.length / classOfNode.length, places, blocks),
        converged);
  }
}
