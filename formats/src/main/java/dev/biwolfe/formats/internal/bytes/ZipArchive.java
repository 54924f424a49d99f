package dev.biwolfe.formats.internal.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Lists and opens the files in a zip archive. */
final class ZipArchive {
  /** A file in an archive, and its unpacked size. */
  record Entry(String name, long size) {}

  private ZipArchive() {}

  static boolean isAt(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".zip") && Files.isRegularFile(path);
  }

  /** Returns the files by name, without the resource forks that macOS adds. */
  static List<Entry> list(Path archive) throws IOException {
    try (ZipFile zip = zipFile(archive)) {
      return zip.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
          .map(entry -> new Entry(entry.getName(), entry.getSize()))
          .sorted(Comparator.comparing(Entry::name))
          .toList();
    } catch (IllegalArgumentException badName) {
      throw new ZipException("a name is not the UTF-8 that it is marked as");
    }
  }

  /** Opens a file, which fails at its end if it is damaged. ZipFile's own streams do not. */
  static InputStream open(Path archive, String name) throws IOException {
    ZipFile zip = zipFile(archive);
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      zip.close();
      throw new NoSuchFileException(name);
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
        return read;
      }

      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  private static ZipFile zipFile(Path archive) throws IOException {
    // The charset applies only to names that are not marked as UTF-8, and it accepts any of them.
    return new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1);
  }
}
