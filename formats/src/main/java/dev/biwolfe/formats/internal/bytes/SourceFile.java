package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Opens a file or an entry of a zip archive, unpacks it, and builds the errors about it. */
public final class SourceFile {
  /** Deflate, which gzip and MATLAB use, packs at most this many bytes into one. */
  public static final int MOST_PACKING = 1032;

  private static final int LARGEST_CONTENT = Integer.MAX_VALUE - 16;

  private final Path path;
  private final ZipArchive.@Nullable Entry entry;
  private @Nullable String part;
  private @Nullable TextView view;
  private long storedBytesRead;

  /** The files of a folder that are read as one text, or none. */
  private List<SourceFile> joined = List.of();

  /** The content of a pipe, which cannot be opened twice. */
  private byte @Nullable [] piped;

  private SourceFile(Path path, ZipArchive.@Nullable Entry entry) {
    this.path = path;
    this.entry = entry;
  }

  /** Returns a file or a folder, which need not exist. */
  public static SourceFile at(Path path) {
    return new SourceFile(path, null);
  }

  /** Returns content that is already in memory, under a file's name. */
  public static SourceFile holding(String name, byte[] content) {
    SourceFile file = at(Path.of(name));
    file.piped = content;
    return file;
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
    return path + (entry == null ? "" : "/" + entry.name()) + (part == null ? "" : "/" + part);
  }

  /** Returns the sheet or the variable that is meant, if the path names one. */
  public @Nullable String part() {
    return part;
  }

  public SourceFile withPart(String name) {
    SourceFile copy = copy();
    copy.part = name;
    return copy;
  }

  /** Returns the text that stands for the content, if any does. */
  public @Nullable TextView view() {
    return view;
  }

  public SourceFile viewedAs(TextView text) {
    SourceFile copy = copy();
    copy.view = text;
    return copy;
  }

  SourceFile joining(List<SourceFile> files) {
    SourceFile copy = copy();
    copy.joined = files;
    return copy;
  }

  /** Returns whether two paths lead to one file, or to one part of it. */
  public boolean isSameAs(SourceFile other) {
    return path.toAbsolutePath().normalize().equals(other.path.toAbsolutePath().normalize())
        && nameInArchive().equals(other.nameInArchive())
        && Objects.equals(part, other.part);
  }

  /** Returns the options that fit the content. */
  public OptionValues adapt(OptionValues options) {
    return view == null ? options : view.adapt(options);
  }

  /** Returns the path, if this is a folder. */
  public Optional<Path> folder() {
    return Optional.of(path).filter(folder -> joined.isEmpty() && Files.isDirectory(folder));
  }

  /** Returns the path, if the content can be read there in any order. */
  public Optional<Path> plainFile() {
    return Optional.of(path)
        .filter(file -> entry == null && Files.isRegularFile(file) && mostBytes() == storedSize());
  }

  /** Returns the name without its folders. */
  public String fileName() {
    return part == null ? bareName() : bareName() + "/" + part;
  }

  private String bareName() {
    return entry == null
        ? String.valueOf(path.getFileName())
        : entry.name().substring(entry.name().lastIndexOf('/') + 1);
  }

  /** Returns the name of the part, or of the file without its extensions of format and packing. */
  public String stem() {
    String name = unpackedName();
    return part != null
        ? part
        : name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** Returns the extension before any of packing, in lower case and without its dot. */
  public String extension() {
    String name = unpackedName();
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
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

  /** Returns the size before any unpacking. */
  public long storedSize() {
    if (view != null) {
      return view.length();
    }
    if (!joined.isEmpty()) {
      return joined.stream().mapToLong(SourceFile::storedSize).sum();
    }
    return entry != null ? entry.size() : piped != null ? piped.length : path.toFile().length();
  }

  /**
   * Returns how much of {@link #storedSize} has been read since the file was last opened, other
   * than for a look at its start.
   */
  public long storedBytesRead() {
    return storedBytesRead;
  }

  /** Returns a bound on the size of the unpacked content. */
  public double mostBytes() {
    try (InputStream in = open()) {
      return (double) storedSize() * Packing.mostGrowth(in);
    } catch (IOException failure) {
      throw unreadable(failure);
    } finally {
      storedBytesRead = 0;
    }
  }

  /** Returns a value that changes when the file does. */
  public List<Long> version() {
    if (!joined.isEmpty()) {
      return joined.stream().flatMap(file -> file.version().stream()).toList();
    }
    return piped == null
        ? List.of(path.toFile().length(), path.toFile().lastModified())
        : List.of();
  }

  /** Fails if the file has changed since it had this {@link #version}. */
  public void requireVersion(List<Long> version) {
    if (!version.equals(version())) {
      throw changed();
    }
  }

  public InputException changed() {
    return error(
        0,
        "the file has changed since it was read",
        "run again, and leave it as it is until the end");
  }

  /** Opens the unpacked content, or the text of a view. */
  public InputStream open() throws IOException {
    return view != null ? view.text() : Packing.unpack(counted(openStored()));
  }

  /** Returns all the unpacked content. */
  public byte[] content() {
    try (InputStream in = open()) {
      byte[] content = in.readNBytes(LARGEST_CONTENT);
      if (in.read() >= 0) {
        throw error(
            0,
            "the file has more than the 2 GB that are read in this form",
            "save the data as CSV or Parquet, outside any archive");
      }
      return content;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** Returns the first bytes of the unpacked content, one character each. */
  String head(int length) {
    try (InputStream in = open()) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    } catch (IOException failure) {
      throw unreadable(failure);
    } finally {
      storedBytesRead = 0;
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
    return Packing.withoutSuffix(bareName());
  }

  private SourceFile copy() {
    SourceFile copy = new SourceFile(path, entry);
    copy.part = part;
    copy.piped = piped;
    copy.joined = joined;
    return copy;
  }

  private InputStream openStored() throws IOException {
    if (piped != null) {
      return new ByteArrayInputStream(piped);
    }
    if (entry != null) {
      return ZipArchive.open(path, entry.name());
    }
    if (!joined.isEmpty()) {
      return new JoinedStream(joined);
    }
    if (Files.isDirectory(path)) {
      throw error(0, "this is a folder", "name the files in it");
    }
    if (Files.isRegularFile(path)) {
      return Files.newInputStream(path);
    }
    try (InputStream in = Files.newInputStream(path)) {
      piped = in.readAllBytes();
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

  String nameInArchive() {
    return entry == null ? "" : entry.name();
  }
}
