package dev.biwolfe.multilayer;

import java.util.List;
import java.util.Map;

/**
 * Why a node has its class and not the likeliest other, its rival.
 *
 * @param scores what each of the {@link Blend}'s scores adds to the log-odds of the class against
 *     its rival
 * @param base the rest of these log-odds, which comes from the classes' sizes
 * @param sources the ten known nodes at most that weigh most in the node's diffusion scores,
 *     heaviest first
 * @param layers for each layer, the derivative of diffusion's own log-odds in the logarithm of the
 *     layer's share
 */
public record Explanation(
    int node,
    int label,
    int rival,
    Map<String, Double> scores,
    double base,
    List<KnownNode> sources,
    List<Double> layers) {
  /**
   * A known label that diffusion carries to the node.
   *
   * @param share its part of the sum of the node's diffusion scores
   */
  public record KnownNode(int node, int label, double share) {}
}
