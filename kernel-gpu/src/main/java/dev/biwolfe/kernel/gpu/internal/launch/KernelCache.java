package dev.biwolfe.kernel.gpu.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.kernel.gpu.internal.driver.LibraryFolders;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Keeps the images that NVRTC has made, each behind its own checksum, in a folder that only this
 * user can write. A cache that cannot be used only costs time.
 */
public record KernelCache(Path folder) {
  private static final int CHECKSUM = 32;

  static KernelCache ofUser() {
    return new KernelCache(
        variable("BIWOLFE_CACHE")
            .orElseGet(
                () ->
                    variable(LibraryFolders.WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                        .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                        .resolve("biwolfe")));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  /** Returns a short name that stands for a text. */
  static String fingerprint(String text) {
    return HexFormat.of().formatHex(checksum(text.getBytes(UTF_8)), 0, 12);
  }

  public Optional<byte[]> read(String name) {
    try {
      byte[] stored = isPrivate() ? Files.readAllBytes(folder.resolve(name)) : new byte[0];
      byte[] image = Arrays.copyOfRange(stored, Math.min(CHECKSUM, stored.length), stored.length);
      return Arrays.equals(checksum(image), Arrays.copyOf(stored, CHECKSUM))
          ? Optional.of(image)
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  public void write(String name, byte[] image) {
    try {
      if (LibraryFolders.WINDOWS) {
        Files.createDirectories(folder);
      } else {
        Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
      if (isPrivate()) {
        Path draft = Files.createTempFile(folder, name, ".part");
        Files.write(
            draft,
            ByteBuffer.allocate(CHECKSUM + image.length).put(checksum(image)).put(image).array());
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException unwritable) {
      // The next run compiles again.
    }
  }

  /** On Windows, the user's own profile is private. */
  private boolean isPrivate() throws IOException {
    return LibraryFolders.WINDOWS
        || (Files.getOwner(folder).getName().equals(System.getProperty("user.name"))
            && PosixFilePermissions.toString(Files.getPosixFilePermissions(folder))
                .matches("....-..-."));
  }

  private static byte[] checksum(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JDK has SHA-256", impossible);
    }
  }
}
