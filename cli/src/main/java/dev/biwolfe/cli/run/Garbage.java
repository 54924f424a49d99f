package dev.biwolfe.cli.run;

/** Keeps the process close to the size of its live data. */
public final class Garbage {
  private static final long SMALL_HEAP = 150_000_000;

  private Garbage() {}

  /**
   * Collects the arrays of a finished phase, so that the next one reuses their memory. With room in
   * its limit, the collector would take more from the system instead.
   */
  public static void reclaim() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > SMALL_HEAP) {
      System.gc();
    }
  }
}
