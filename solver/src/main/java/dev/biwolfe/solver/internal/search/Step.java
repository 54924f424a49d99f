package dev.biwolfe.solver.internal.search;

/** A move and how far to go along it. */
public record Step(Move move, double size) {
  public boolean isLongest() {
    return size == move.cap();
  }
}
