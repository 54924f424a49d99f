package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.bytes.SourcePaths;
import java.nio.file.Path;
import java.util.List;

/**
 * A file to read, an entry of a zip archive, or a folder of one table's parts. A file may be packed
 * by gzip, bzip2, xz or zstd, whatever its name.
 */
public final class Source {
  private final SourceFile file;

  private Source(SourceFile file) {
    this.file = file;
  }

  /**
   * Returns a file. A path may lead into a zip archive, as {@code data.zip/train.csv} does, and an
   * archive with a single entry stands for that entry. It may also name a sheet or a variable, as
   * {@code book.xlsx/Edges} does.
   *
   * @throws InputException if the path names several entries of an archive, or none
   */
  public static Source of(Path path) {
    return new Source(SourcePaths.of(path));
  }

  /**
   * Returns files, in order. An archive stands for all its entries, and within one a {@code *}
   * stands for any text, as in {@code data.zip/test-*.csv}.
   *
   * @throws InputException if a path leads into an archive and matches nothing there
   */
  public static List<Source> allOf(List<Path> paths) {
    return wrap(SourcePaths.allOf(paths));
  }

  /**
   * Returns the files in a zip archive, sorted by name.
   *
   * @throws InputException if the archive cannot be read
   */
  public static List<Source> inZip(Path archive) {
    return wrap(SourceFile.inZip(archive));
  }

  /** Returns the name that messages use: the path as it was given. */
  public String name() {
    return file.name();
  }

  /** Returns the name without its folders. */
  public String fileName() {
    return file.fileName();
  }

  @Override
  public String toString() {
    return name();
  }

  SourceFile unwrap() {
    return file;
  }

  static List<SourceFile> unwrap(List<Source> sources) {
    return sources.stream().map(source -> source.file).toList();
  }

  private static List<Source> wrap(List<SourceFile> files) {
    return files.stream().map(Source::new).toList();
  }
}
