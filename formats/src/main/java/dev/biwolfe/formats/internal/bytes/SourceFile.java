package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.messages.MessageText;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Opens a file or an entry of a zip archive, undoes any gzip, and words what is wrong with it. */
public final class SourceFile {
  /** Deflate, which gzip and MATLAB use, packs at most this many bytes into one. */
  public static final int MOST_PACKING = 1032;

  private final Path path;
  private final ZipArchive.@Nullable Entry entry;
  private long storedBytesRead;

  /** The content of a pipe, which cannot be opened twice. */
  private byte @Nullable [] piped;

  private SourceFile(Path path, ZipArchive.@Nullable Entry entry) {
    this.path = path;
    this.entry = entry;
  }

  /** Returns the one file that a path names. */
  public static SourceFile of(Path path) {
    List<SourceFile> found = allOf(List.of(path));
    if (found.size() > 1) {
      throw new InputException(
          path.toString(),
          0,
          "this names " + found.size() + " files of an archive, and one is needed",
          "name it, as in " + found.get(found.size() - 1).name());
    }
    return found.get(0);
  }

  /** Returns the files that paths name, which may lead into archives and hold a {@code *} there. */
  public static List<SourceFile> allOf(List<Path> paths) {
    List<SourceFile> sources = new ArrayList<>();
    for (Path path : paths) {
      Path archive = path;
      while (archive != null && !ZipArchive.isAt(archive)) {
        archive = archive.getParent();
      }
      if (archive == null) {
        sources.add(new SourceFile(path, null));
      } else {
        String inside = archive.relativize(path).toString().replace('\\', '/');
        sources.addAll(matching(archive, inside.isEmpty() ? "*" : inside));
      }
    }
    return List.copyOf(sources);
  }

  /** Returns the files in a zip archive, sorted by name. */
  public static List<SourceFile> inZip(Path archive) {
    try {
      return ZipArchive.list(archive).stream()
          .map(entry -> new SourceFile(archive, entry))
          .toList();
    } catch (IOException failure) {
      throw new SourceFile(archive, null).unreadable(failure);
    }
  }

  /** Names the files of one table for a note. */
  public static String describe(List<SourceFile> files) {
    return files.get(0).fileName()
        + (files.size() > 1 ? " and " + MessageText.count(files.size() - 1L, "more file") : "");
  }

  /** Returns the name that messages use: the path as it was given. */
  public String name() {
    return entry == null ? path.toString() : path + "/" + entry.name();
  }

  /** Returns the name without its folders. */
  public String fileName() {
    return entry == null
        ? String.valueOf(path.getFileName())
        : entry.name().substring(entry.name().lastIndexOf('/') + 1);
  }

  /** Returns the file name without its extension, and without {@code .gz}. */
  public String stem() {
    String name = unpackedName();
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** Returns the extension before any {@code .gz}, in lower case and without its dot. */
  public String extension() {
    return unpackedName().substring(stem().length()).replace(".", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the file of that name in the same folder, or null if there is none. */
  public @Nullable SourceFile sibling(String fileName) {
    if (entry == null) {
      Path sibling = path.resolveSibling(fileName);
      return Files.isRegularFile(sibling) ? new SourceFile(sibling, null) : null;
    }
    String wanted = entry.name().substring(0, entry.name().lastIndexOf('/') + 1) + fileName;
    return inZip(path).stream()
        .filter(other -> wanted.equals(other.nameInArchive()))
        .findAny()
        .orElse(null);
  }

  /** Returns the size before any gzip is undone. */
  public long storedSize() {
    return entry != null ? entry.size() : piped != null ? piped.length : path.toFile().length();
  }

  /** Returns how much of {@link #storedSize} has been read since the file was last opened. */
  public long storedBytesRead() {
    return storedBytesRead;
  }

  /** Returns a bound on the size of the unpacked content. */
  public double mostBytes() {
    try (InputStream in = open()) {
      return (double) storedSize() * (in instanceof GZIPInputStream ? MOST_PACKING : 1);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** Returns a value that changes when the file does. */
  public List<Long> version() {
    return piped == null
        ? List.of(path.toFile().length(), path.toFile().lastModified())
        : List.of();
  }

  /** Opens the unpacked content. */
  public InputStream open() throws IOException {
    PushbackInputStream in = new PushbackInputStream(counted(openStored()), 2);
    try {
      byte[] magic = in.readNBytes(2);
      in.unread(magic);
      boolean gzipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
      return gzipped ? new GZIPInputStream(in, 1 << 13) : in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  /** Returns the first bytes of the unpacked content, one character each. */
  String head(int length) {
    try (InputStream in = open()) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  public InputException error(long line, String problem, String remedy) {
    return new InputException(name(), line, problem, remedy);
  }

  /** Describes a fault of the whole file that an exception may have shown. */
  public InputException error(String problem, String remedy, @Nullable Throwable cause) {
    InputException error = error(0, problem, remedy);
    error.initCause(cause);
    return error;
  }

  public InputException unreadable(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return error("no such file", "check the path", failure);
    }
    if (failure instanceof AccessDeniedException) {
      return error("permission denied", "make the file readable", failure);
    }
    if (failure instanceof EOFException) {
      return error("the file ends too early", "copy or download it again", failure);
    }
    if (failure instanceof ZipException) {
      return error(
          "the packed data is damaged (" + failure.getMessage() + ")",
          "copy or download the file again",
          failure);
    }
    return error(
        "cannot be read (" + failure.getMessage() + ")", "check the path and the file", failure);
  }

  private String unpackedName() {
    String name = fileName();
    return name.toLowerCase(Locale.ROOT).endsWith(".gz")
        ? name.substring(0, name.length() - 3)
        : name;
  }

  private InputStream openStored() throws IOException {
    if (entry != null) {
      return ZipArchive.open(path, entry.name());
    }
    if (Files.isDirectory(path)) {
      throw error(0, "this is a folder", "name the files in it");
    }
    if (Files.isRegularFile(path)) {
      return Files.newInputStream(path);
    }
    if (piped == null) {
      try (InputStream in = Files.newInputStream(path)) {
        piped = in.readAllBytes();
      }
    }
    return new ByteArrayInputStream(piped);
  }

  private InputStream counted(InputStream stored) {
    storedBytesRead = 0;
    return new FilterInputStream(stored) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        storedBytesRead += Math.max(read, 0);
        return read;
      }
    };
  }

  private String nameInArchive() {
    return entry == null ? "" : entry.name();
  }

  private static List<SourceFile> matching(Path archive, String glob) {
    Pattern pattern = Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    List<SourceFile> all = inZip(archive);
    List<SourceFile> found =
        all.stream().filter(source -> pattern.matcher(source.nameInArchive()).matches()).toList();
    if (found.isEmpty()) {
      List<String> names = all.stream().map(SourceFile::nameInArchive).toList();
      throw new InputException(
          archive.toString(),
          0,
          "no file in the archive is named " + MessageText.quote(glob),
          names.isEmpty()
              ? "it is empty, so give another"
              : "choose from " + MessageText.list(names));
    }
    return found;
  }
}
