package dev.biwolfe.kernel.cpu.internal.loops;

/** Plain loops that compare up to 64 entries with a bound, and return one bit for each. */
public class MarkLoops {
  MarkLoops() {}

  /** Sets bit i if entry {@code from + i} is below the bound. */
  public long below(double bound, double[] x, int from, int count) {
    long marks = 0;
    for (int i = 0; i < count; i++) {
      marks |= (x[from + i] < bound ? 1L : 0L) << i;
    }
    return marks;
  }

  /** Sets bit i if entry {@code from + i} is above the bound. */
  public long above(double bound, double[] x, int from, int count) {
    long marks = 0;
    for (int i = 0; i < count; i++) {
      marks |= (x[from + i] > bound ? 1L : 0L) << i;
    }
    return marks;
  }
}
