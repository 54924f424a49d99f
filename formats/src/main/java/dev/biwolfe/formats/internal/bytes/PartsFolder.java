package dev.biwolfe.formats.internal.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.user.MessageText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder of parts, as Spark, Dask and Arrow write it. */
public final class PartsFolder {
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /**
   * One file of a table.
   *
   * @param partition the columns that folders such as {@code layer=work} give to all its rows
   */
  public record Part(SourceFile file, Map<String, String> partition) {}

  private static final Pattern PART_NAME = Pattern.compile("(?i)(.*[^a-z])?part([^a-z].*)?");

  private PartsFolder() {}

  public static boolean isParquet(FileSignature signature) {
    String head = signature.text();
    // Text may begin with the same letters, but a page header follows them with a control code.
    return (head.startsWith("PAR1") || head.startsWith("PARE"))
        && (head.startsWith("\u0015", 4) || signature.source().extension().equals("parquet"));
  }

  /** Returns the parts by name, with their numbers in rising order. */
  public static List<Part> parts(SourceFile source, Path folder) {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files =
          all.filter(Files::isRegularFile)
              .map(folder::relativize)
              .filter(PartsFolder::isData)
              .sorted(Comparator.comparing(PartsFolder::sortKey))
              .toList();
    } catch (IOException failure) {
      throw source.unreadable(failure);
    } catch (UncheckedIOException failure) {
      throw source.unreadable(Objects.requireNonNull(failure.getCause()));
    }
    List<Part> parts =
        files.stream()
            .map(file -> new Part(SourceFile.at(folder.resolve(file)), partition(file)))
            .toList();
    boolean named =
        Files.exists(folder.resolve("_SUCCESS"))
            || parts.stream().allMatch(part -> PART_NAME.matcher(part.file().fileName()).matches());
    if (parts.isEmpty() || !(named || areParquet(parts))) {
      throw source.error(
          0, "this is a folder, and not one of the parts of a table", "name the files in it");
    }
    return parts;
  }

  public static boolean areParquet(List<Part> parts) {
    return isParquet(new FileSignature(parts.get(0).file()));
  }

  /**
   * Returns parts in text as one file. A header that each repeats is skipped like any other repeat.
   */
  public static SourceFile joined(SourceFile source, List<Part> parts) {
    Set<String> keys = parts.get(0).partition().keySet();
    if (!keys.isEmpty()) {
      throw source.error(
          0,
          "its subfolders give the column "
              + MessageText.list(keys)
              + ", which is read only from Parquet",
          "save it as Parquet, or without partitions");
    }
    return source.joining(parts.stream().map(Part::file).toList());
  }

  /** Markers such as _SUCCESS, checksums and unfinished work are hidden. */
  private static boolean isData(Path file) {
    return IntStream.range(0, file.getNameCount())
        .mapToObj(level -> file.getName(level).toString())
        .noneMatch(name -> name.startsWith(".") || (name.startsWith("_") && !name.contains("=")));
  }

  /** Puts part.2 before part.10. */
  private static String sortKey(Path file) {
    return Pattern.compile("[0-9]+")
        .matcher(file.toString())
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }

  private static Map<String, String> partition(Path file) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (int level = 0; level < file.getNameCount() - 1; level++) {
      String[] halves = file.getName(level).toString().split("=", 2);
      if (halves.length == 2) {
        columns.put(unescape(halves[0]), halves[1].equals(NO_VALUE) ? "" : unescape(halves[1]));
      }
    }
    return columns;
  }

  private static String unescape(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?![0-9A-Fa-f]{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
