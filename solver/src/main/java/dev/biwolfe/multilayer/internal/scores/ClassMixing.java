package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a layer joins the classes, by a χ² test on its edges between two labelled nodes.
 *
 * @param evidence by how many standard deviations the statistic exceeds what chance gives
 * @param likeness the share of the statistic that comes from a surplus of edges within classes
 */
record ClassMixing(double evidence, double likeness) {

  static List<ClassMixing> ofLayers(ModelEdges graph, Labels known, Switches switches) {
    switches.take(
        LayersPolicy.SAMPLED_MIXING,
        Math.pow((double) known.size() / known.nodes(), 2) * graph.edges());
    long cells = (long) known.classes() * known.classes();
    long[] pairs = graph.classPairs(known, LayersPolicy.SAMPLED_MIXING.limit());
    Arrays.sort(pairs);
    List<ClassMixing> layers = new ArrayList<>();
    for (int layer = 0, from = 0, to = 0; layer < graph.layers(); layer++, from = to) {
      while (to < pairs.length && pairs[to] / cells == layer) {
        pairs[to++] %= cells;
      }
      layers.add(
          from == to
              ? new ClassMixing(0, 1)
              : of(Arrays.copyOfRange(pairs, from, to), known.classes()));
    }
    return layers;
  }

  /** Returns a χ² statistic's distance from its mean under chance, in standard deviations. */
  static double evidence(double statistic, double freedoms) {
    return freedoms > 0 ? (statistic - freedoms) / Math.sqrt(2 * freedoms) : 0;
  }

  boolean joinsUnlike() {
    return evidence > LayersPolicy.TEST_DEVIATIONS && likeness < LayersPolicy.UNLIKE_SHARE;
  }

  private static ClassMixing of(long[] sortedPairs, int classes) {
    double[] ends = new double[classes];
    for (long pair : sortedPairs) {
      ends[(int) (pair / classes)]++;
    }
    double statistic = -sortedPairs.length;
    double alike = 0;
    for (int from = 0, to = 0; from < sortedPairs.length; from = to) {
      while (to < sortedPairs.length && sortedPairs[to] == sortedPairs[from]) {
        to++;
      }
      int one = (int) (sortedPairs[from] / classes);
      int other = (int) (sortedPairs[from] % classes);
      double seen = to - from;
      double expected = ends[one] * ends[other] / sortedPairs.length;
      statistic += seen * seen / expected;
      alike += one == other && seen > expected ? Math.pow(seen - expected, 2) / expected : 0;
    }
    double present = (double) Arrays.stream(ends).filter(count -> count > 0).count();
    // Each edge was counted twice, and the table is symmetric.
    return new ClassMixing(
        evidence(statistic / 2, present * (present - 1) / 2),
        statistic > 0 ? alike / statistic : 1);
  }
}
