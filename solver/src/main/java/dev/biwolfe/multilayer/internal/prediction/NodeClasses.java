package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.kernel.internal.threads.Blocks;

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
    int classes = probabilities.length / classOfNode.length;
    int[] labels = new int[places.length];
    double[] moved = new double[places.length * classes];
    blocks.forEach(
        places.length,
        moved.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            labels[row] = classOfNode[places[row]];
            System.arraycopy(probabilities, places[row] * classes, moved, row * classes, classes);
          }
        });
    return new NodeClasses(labels, moved, converged);
  }
}
