package dev.biwolfe.autodiff.internal.graph;

/** What can change between two evaluations of a node. */
public enum Source {
  POINT(1),
  STATE(2),
  /** The vector u of a derivative product. */
  DIRECTION(4);

  private final int bit;

  Source(int bit) {
    this.bit = bit;
  }

  /** Returns the bit that stands for this source in a set of them. */
  public int bit() {
    return bit;
  }
}
