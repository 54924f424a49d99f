package dev.biwolfe.kernel.cpu.internal.threads;

import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;

/** The share of a task that one thread is working on. Each thread reuses one instance. */
public final class Chunk {
  /** The first item. */
  public int from;

  /** The item after the last. */
  public int to;

  /** Holds this chunk's partial results, which start as zeros, from {@link #resultsAt} on. */
  public double[] results = {};

  public int resultsAt;

  private float[] floatRoom = {};
  private float[] floatScratch = {};
  private double[] scratch = {};

  /** Keeps the reads of {@link #fetch} from being optimized away. */
  @SuppressWarnings("UnusedVariable")
  private double fetched;

  Chunk() {}

  /** Brings a range into the cache by one sequential sweep, since Java has no prefetch. */
  public void fetch(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i += 8) {
      sum += values[i];
    }
    fetched = sum;
  }

  public void report(double result) {
    results[resultsAt] = result;
  }

  public void report(double first, double second) {
    results[resultsAt] = first;
    results[resultsAt + 1] = second;
  }

  /** Returns this thread's working array, with at least this length and any content. */
  public double[] scratch(int length) {
    if (scratch.length < length) {
      scratch = HeapArrays.doubles(length, "a thread's working space");
    }
    return scratch;
  }

  /** Returns this thread's room for a graph's loops in single precision. It starts as zeros. */
  public float[] floatRoom(int length) {
    floatRoom =
        floatRoom.length < length
            ? HeapArrays.floats(length, "a thread's working space")
            : floatRoom;
    return floatRoom;
  }

  public float[] floatScratch(int length) {
    if (floatScratch.length < length) {
      floatScratch = HeapArrays.floats(length, "a thread's working space");
    }
    return floatScratch;
  }
}
