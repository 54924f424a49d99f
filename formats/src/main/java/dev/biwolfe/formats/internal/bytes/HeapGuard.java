package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import java.util.function.Supplier;

/** Turns an input that cannot fit in the heap into a message with the size that it needs. */
public final class HeapGuard {
  /** A whole run takes about so many times what its reading does. */
  private static final double RUN_FACTOR = 3;

  private HeapGuard() {}

  /** Fails at once if something cannot fit. The message takes {@code what} as a plural. */
  public static void require(double bytes, String what, SourceFile source) {
    double allowed = (double) Runtime.getRuntime().maxMemory();
    if (bytes > allowed) {
      throw source.error(
          0,
          what
              + " need at least "
              + MessageText.size(bytes)
              + " of memory, and "
              + MessageText.size(allowed)
              + " is allowed",
          remedy(bytes));
    }
  }

  /**
   * Runs a reader. A packed file shows its size only as it is read, so the heap may still fill. The
   * need is then judged from the share of the files that filled it.
   */
  public static <T> T reading(List<SourceFile> files, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError full) {
      double allowed = (double) Runtime.getRuntime().maxMemory();
      double stored = (double) files.stream().mapToLong(SourceFile::storedSize).sum();
      double read = (double) files.stream().mapToLong(SourceFile::storedBytesRead).sum();
      boolean known = read > 0 && read < 0.9 * stored;
      double needed = known ? allowed * stored / read : allowed;
      String need =
          known ? "about " + MessageText.size(needed) + " of memory, and " : "more memory, and ";
      throw files
          .get(0)
          .error(
              0,
              "reading needs " + need + MessageText.size(allowed) + " is allowed",
              remedy(needed));
    }
  }

  private static String remedy(double bytes) {
    return "allow more with BIWOLFE_JAVA_OPTS=-Xmx"
        + 128 * (long) Math.ceil(RUN_FACTOR * bytes / (128 << 20))
        + "m if the machine has it, or use less data";
  }
}
