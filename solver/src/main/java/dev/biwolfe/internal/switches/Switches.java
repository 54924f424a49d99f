package dev.biwolfe.internal.switches;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The switches that one run has taken. */
public final class Switches {
  private final Set<String> taken = new TreeSet<>();

  /** Returns whether a switch applies to a size, and records it if so. */
  public boolean take(Switch which, double size) {
    boolean applies = which.appliesTo(size);
    if (applies) {
      record(which);
    }
    return applies;
  }

  public void record(Switch which) {
    taken.add(which.name());
  }

  /** Returns the size, or the switch's limit if it applies. */
  public int cap(Switch which, long size) {
    return take(which, (double) size) ? which.limit() : (int) size;
  }

  /** Caps a size at the switch's limit or at the floor, whichever is larger. */
  public int cap(Switch which, int size, long floor) {
    return floor >= size ? size : (int) Math.max(floor, cap(which, size));
  }

  public List<String> names() {
    return List.copyOf(taken);
  }
}
