package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.sampling.Strata;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Rows that may join a subset, best first. Each is handed out once. */
final class ReplacementQueue {
  private final int[] rows;
  private final Strata strata;
  private final BitSet used = new BitSet();

  ReplacementQueue(int[] rows, Strata strata) {
    this.rows = rows;
    this.strata = strata;
  }

  /** Takes the best rows that include the missing classes, or too few if there are none such. */
  int[] take(int count, BitSet missingClasses) {
    BitSet missing = (BitSet) missingClasses.clone();
    IntStream.Builder taken = IntStream.builder();
    int free = count - missing.cardinality();
    for (int i = 0; i < rows.length && (free > 0 || !missing.isEmpty()); i++) {
      boolean needed = missing.get(strata.of(rows[i]));
      if (!used.get(i) && (needed || free > 0)) {
        used.set(i);
        taken.add(rows[i]);
        missing.clear(strata.of(rows[i]));
        free -= needed ? 0 : 1;
      }
    }
    return taken.build().toArray();
  }
}
