package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.Labels;
import java.util.BitSet;

/** Edges in this process. */
public final class HeapEdges implements ModelEdges {
  private final GraphData data;
  private final BitSet usedLayers = new BitSet();

  public HeapEdges(GraphData data) {
    this.data = data;
    for (int layer : data.entryLayers()) {
      usedLayers.set(layer);
    }
  }

  @Override
  public int nodes() {
    return data.nodes();
  }

  @Override
  public int layers() {
    return data.layers();
  }

  @Override
  public long edges() {
    return data.edges();
  }

  @Override
  public boolean isEmpty(int layer) {
    return !usedLayers.get(layer);
  }

  @Override
  public Graph load(Backend backend) {
    return backend.graph(data);
  }

  @Override
  public long[] classPairs(Labels known, int most) {
    return EdgeCounts.classPairs(data, known, known.labelled().toArray(), most);
  }

  @Override
  public int[] degrees(int[] groupOfLayer, int groups) {
    return EdgeCounts.degrees(data, groupOfLayer, groups);
  }

  @Override
  public void extendClasses(boolean[] usableLayers, boolean thenAnyLayer, int[] classOfNode) {
    NearestClass.extend(data, usableLayers, thenAnyLayer, classOfNode);
  }
}
