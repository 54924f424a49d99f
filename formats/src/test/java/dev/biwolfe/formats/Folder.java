package dev.biwolfe.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A temporary folder of input files, for JUnit's tests and jqwik's alike. */
final class Folder implements AutoCloseable {
  static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Path root = unchecked(() -> Files.createTempDirectory("formats"));

  Path path(String name) {
    return root.resolve(name);
  }

  Path write(String name, byte[] content) {
    return unchecked(
        () -> {
          Files.createDirectories(path(name).getParent());
          // Some file systems flush a file to disk when it is truncated and written again.
          Files.deleteIfExists(path(name));
          return Files.write(path(name), content);
        });
  }

  Source file(String name, byte[] content) {
    return Source.of(write(name, content));
  }

  Source file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  /** Returns a copy of a file that {@code write_fixtures.py} or {@code write_parquet.py} wrote. */
  Source fixture(String name) {
    return file(name, resource(name));
  }

  InputGraph graph(String text) {
    return graph(text, DEFAULTS);
  }

  InputGraph graph(String text, ReadOptions options) {
    return graph(file("graph.csv", text), options);
  }

  static InputGraph graph(Source file, ReadOptions options) {
    return InputGraph.read(List.of(file), options);
  }

  Tables table(String text) {
    return table(text, DEFAULTS);
  }

  Tables table(String text, ReadOptions options) {
    return table(file("train.txt", text), options);
  }

  static Tables table(Source file, ReadOptions options) {
    return Tables.read(file, List.of(), List.of(), options);
  }

  Tables tables(String training, String test) {
    return Tables.read(
        file("train.txt", training), List.of(), List.of(file("test.txt", test)), DEFAULTS);
  }

  static byte[] resource(String name) {
    return unchecked(
        () -> {
          try (InputStream in = Folder.class.getResourceAsStream(name)) {
            return in.readAllBytes();
          }
        });
  }

  static byte[] gzip(byte[] content) {
    return unchecked(
        () -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
          }
          return packed.toByteArray();
        });
  }

  static byte[] zip(Map<String, byte[]> files) {
    return unchecked(
        () -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
              ZipEntry entry = new ZipEntry(file.getKey());
              entry.setTime(0);
              out.putNextEntry(entry);
              out.write(file.getValue());
            }
          }
          return packed.toByteArray();
        });
  }

  static Map<String, byte[]> unzip(byte[] archive) {
    return unchecked(
        () -> {
          Map<String, byte[]> files = new TreeMap<>();
          try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
              files.put(entry.getName(), in.readAllBytes());
            }
          }
          return files;
        });
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  private static <T> T unchecked(Step<T> step) {
    try {
      return step.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
