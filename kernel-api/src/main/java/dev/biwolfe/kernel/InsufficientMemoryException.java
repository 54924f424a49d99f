package dev.biwolfe.kernel;

import java.util.Locale;

/** A job does not fit in memory. The message says what was needed and what was free. */
public final class InsufficientMemoryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long missingBytes;

  /**
   * Creates the exception.
   *
   * @param memory the kind of memory, such as "device memory"
   * @param purpose what it was for, such as "a 1000 x 8 matrix"
   */
  public InsufficientMemoryException(
      String memory, String purpose, long neededBytes, long freeBytes) {
    super(
        String.format(
            Locale.ROOT,
            "not enough %s for %s: %s needed, %s free",
            memory,
            purpose,
            size(neededBytes),
            size(freeBytes)));
    missingBytes = Math.max(0, neededBytes - freeBytes);
  }

  /** Returns by how much the need exceeds what was free. */
  public long missingBytes() {
    return missingBytes;
  }

  private static String size(long bytes) {
    if (bytes < 1_000_000) {
      return bytes + " bytes";
    }
    return bytes < 1_000_000_000
        ? String.format(Locale.ROOT, "%.1f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
