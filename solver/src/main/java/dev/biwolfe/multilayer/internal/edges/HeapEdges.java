package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import java.util.BitSet;

/** Edges in this process. */
public record HeapEdges(GraphLayout layout, Arcs arcs, Blocks blocks) implements ModelEdges {
  @Override
  public int nodes() {
    return layout.nodes();
  }

  @Override
  public int layers() {
    return layout.layers();
  }

  @Override
  public long edges() {
    return layout.edges();
  }

  @Override
  public boolean isEmpty(int layer) {
    return layout.edges(layer) == 0;
  }

  @Override
  public Graph load(Backend backend) {
    return backend.load(layout);
  }

  @Override
  public long[] classPairs(Labels known, int most) {
    return EdgeCounts.classPairs(layout, known, (lower, upper) -> true, most, blocks);
  }

  @Override
  public int[] degrees(int[] groupOfLayer, int groups) {
    return EdgeCounts.degrees(layout, groupOfLayer, groups, blocks);
  }

  @Override
  public void extendClasses(boolean[] layers, int[] classOfNode) {
    NearestClass.extend(layout, layers, classOfNode, blocks);
  }

  @Override
  public long[] stepsTo(boolean[] layers, BitSet nodes) {
    return EdgeCounts.stepsTo(layout, layers, nodes::get, blocks);
  }
}
