package dev.biwolfe.kernel.gpu.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * Initializes JCuda's classes safely. Left to itself, JCuda unpacks each native library to a shared
 * name in the temporary folder, not atomically, and loads whatever it finds under that name. So it
 * is shown a new, private folder for that moment.
 */
final class Bindings {
  private static final String TEMPORARY = "java.io.tmpdir";
  private static final String PREFIX = "biwolfe-jcuda-";
  private static final String LINK_ERROR = UnsatisfiedLinkError.class.getName() + ": ";

  /** Windows cannot delete a library in use, so a later run does. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private Bindings() {}

  static synchronized void initialize(String binding) throws IOException, ClassNotFoundException {
    String shared = System.getProperty(TEMPORARY);
    Path parent = Path.of(shared).toAbsolutePath();
    Path own = Files.createTempDirectory(Files.createDirectories(parent), PREFIX);
    System.setProperty(TEMPORARY, own.toString());
    try {
      Class.forName(binding);
    } finally {
      System.setProperty(TEMPORARY, shared);
      remove(own);
    }
    if (LibraryFolders.WINDOWS) {
      long before = Instant.now().minus(ABANDONED).toEpochMilli();
      LibraryFolders.matching(parent, PREFIX + "*").stream()
          .filter(
              folder ->
                  Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                      && folder.toFile().lastModified() < before)
          .forEach(Bindings::remove);
    }
  }

  /** Leaves whatever is in use, or is not JCuda's. */
  private static void remove(Path folder) {
    LibraryFolders.matching(folder, "*J*-x86_64.{so,dll}")
        .forEach(library -> library.toFile().delete());
    folder.toFile().delete();
  }

  /**
   * Returns the words of the system's loader. JCuda's message holds the stack traces of two
   * attempts, the last of which names its own library and then gives them.
   */
  static String cause(Throwable failure) {
    String text = failure.toString();
    String last = text.substring(Math.max(0, text.lastIndexOf(LINK_ERROR)));
    return last.lines()
        .findFirst()
        .orElseThrow()
        .replace(LINK_ERROR, "")
        .replaceFirst("^.*x86_64\\.(so|dll): ", "");
  }
}
