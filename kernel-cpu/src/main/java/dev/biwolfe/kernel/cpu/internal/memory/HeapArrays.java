package dev.biwolfe.kernel.cpu.internal.memory;

import dev.biwolfe.kernel.InsufficientMemoryException;

/** Allocates large arrays, and says what was needed when one does not fit. */
public final class HeapArrays {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  private HeapArrays() {}

  public static double[] doubles(long length, String purpose) {
    try {
      return new double[checked(length, Double.BYTES, purpose)];
    } catch (OutOfMemoryError e) {
      throw exhausted(length * Double.BYTES, purpose);
    }
  }

  public static float[] floats(long length, String purpose) {
    try {
      return new float[checked(length, Float.BYTES, purpose)];
    } catch (OutOfMemoryError e) {
      throw exhausted(length * Float.BYTES, purpose);
    }
  }

  public static int[] ints(long length, String purpose) {
    try {
      return new int[checked(length, Integer.BYTES, purpose)];
    } catch (OutOfMemoryError e) {
      throw exhausted(length * Integer.BYTES, purpose);
    }
  }

  private static int checked(long length, long bytes, String purpose) {
    if (length > MAX_LENGTH) {
      throw new InsufficientMemoryException(
          "room in one Java array", purpose, length * bytes, MAX_LENGTH * bytes);
    }
    return (int) length;
  }

  private static InsufficientMemoryException exhausted(long bytes, String purpose) {
    Runtime runtime = Runtime.getRuntime();
    long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    // An array needs its room in one piece, so less than that was of use.
    return new InsufficientMemoryException(
        free < bytes ? "heap memory" : "heap memory in one piece",
        purpose,
        bytes,
        free < bytes ? free : 0);
  }
}
