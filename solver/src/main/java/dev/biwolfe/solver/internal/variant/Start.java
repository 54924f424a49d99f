package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Atom;
import java.util.List;

/** A point to start from, with the vertices that make it up if those are known. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Start(double[] point, List<Atom> atoms) {
  public static Start at(double[] point) {
    return new Start(point, List.of());
  }
}
