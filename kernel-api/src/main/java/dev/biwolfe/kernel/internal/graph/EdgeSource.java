package dev.biwolfe.kernel.internal.graph;

import java.util.function.Consumer;

/**
 * Edges between different nodes, in parts that several threads may list at once. Each part is
 * listed twice, and must be the same both times.
 */
public interface EdgeSource {
  int parts();

  void list(int part, Sink sink);

  /** Hands edges on in batches, so that the loops over them call nothing. */
  final class Sink {
    private static final int BATCH = 1024;

    private final Entries batch = new Entries();
    private final Consumer<Entries> next;

    Sink(Consumer<Entries> next) {
      this.next = next;
      batch.reset(BATCH);
    }

    public void add(int layer, int source, int target, double weight) {
      Entries edges = batch;
      int at = edges.size++;
      edges.layers[at] = layer;
      edges.rows[at] = source;
      edges.columns[at] = target;
      edges.weights[at] = weight;
      if (at == BATCH - 1) {
        flush();
      }
    }

    void flush() {
      next.accept(batch);
      batch.size = 0;
    }
  }
}
