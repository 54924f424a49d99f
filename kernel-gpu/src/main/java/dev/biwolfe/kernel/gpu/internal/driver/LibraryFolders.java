package dev.biwolfe.kernel.gpu.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds a library where the system's loader would, and then where the toolkit, conda and pip put
 * theirs. Every folder is the system's, or one that the user's environment names.
 */
public final class LibraryFolders {
  public static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

  private static final List<String> SYSTEM =
      List.of(
          "/usr/lib/x86_64-linux-gnu",
          "/usr/lib64",
          "/usr/lib",
          "/usr/lib/wsl/lib",
          "/run/opengl-driver/lib");

  private LibraryFolders() {}

  /** Returns the first file of this name. The driver is no part of a toolkit. */
  public static Optional<Path> find(
      String name, boolean ofToolkit, Map<String, String> environment) {
    Stream<Supplier<Stream<Path>>> places =
        Stream.of(
            () -> listedIn("/proc/self/maps", name),
            () -> named(environment, "SystemRoot").map(root -> root.resolve("System32")),
            () -> named(environment, WINDOWS ? "PATH" : "LD_LIBRARY_PATH"),
            () -> listedIn("/etc/ld.so.cache", name),
            () -> SYSTEM.stream().map(Path::of).filter(Path::isAbsolute),
            () -> ofToolkit ? installed(environment) : Stream.empty());
    return places
        .flatMap(Supplier::get)
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static Stream<Path> installed(Map<String, String> environment) {
    Stream<Path> chosen =
        Stream.of("CUDA_HOME", "CUDA_PATH", "VIRTUAL_ENV", "CONDA_PREFIX")
            .flatMap(variable -> named(environment, variable));
    Stream<Path> usual =
        WINDOWS
            ? named(environment, "ProgramFiles")
                .flatMap(
                    root ->
                        matching(root.resolve("NVIDIA GPU Computing Toolkit/CUDA"), "v12*")
                            .stream())
            : Stream.concat(
                matching(Path.of("/usr/local"), "cuda*").stream(),
                Stream.of("/opt/cuda", System.getProperty("user.home") + "/.local", "/usr/local")
                    .map(Path::of));
    return Stream.concat(chosen, usual.filter(Path::isAbsolute)).flatMap(LibraryFolders::below);
  }

  private static Stream<Path> below(Path prefix) {
    Stream<Path> pythons =
        Stream.concat(
            Stream.of(prefix.resolve("Lib")), matching(prefix.resolve("lib"), "python3*").stream());
    Stream<Path> wheels =
        pythons
            .flatMap(python -> matching(python, "*-packages").stream())
            .flatMap(packages -> matching(packages.resolve("nvidia"), "cu*").stream());
    return Stream.concat(Stream.of(prefix, prefix.resolve("Library")), wheels)
        .flatMap(root -> Stream.of("lib64", "lib", "bin").map(root::resolve));
  }

  /** Returns the entries of a folder that match a pattern, with the latest version first. */
  static List<Path> matching(Path folder, String glob) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
      entries.forEach(found::add);
    } catch (IOException | DirectoryIteratorException none) {
      return List.of();
    }
    found.sort(Comparator.reverseOrder());
    return found;
  }

  /** An empty entry would stand for the working folder, which may be anyone's. */
  private static Stream<Path> named(Map<String, String> environment, String variable) {
    return environment.entrySet().stream()
        .filter(
            entry ->
                WINDOWS
                    ? entry.getKey().equalsIgnoreCase(variable)
                    : entry.getKey().equals(variable))
        .flatMap(entry -> Stream.of(entry.getValue().split(File.pathSeparator, -1)))
        .filter(folder -> !folder.isEmpty())
        .flatMap(LibraryFolders::path);
  }

  /**
   * Returns the folders of the files of this name that the process has loaded, or that the loader's
   * cache lists.
   */
  private static Stream<Path> listedIn(String list, String name) {
    try {
      String text = WINDOWS ? "" : new String(Files.readAllBytes(Path.of(list)), ISO_8859_1);
      return Stream.of(text.split("[\0\n]", -1))
          .filter(entry -> entry.endsWith("/" + name))
          .flatMap(
              entry -> path(entry.substring(entry.indexOf('/'), entry.length() - name.length())));
    } catch (IOException none) {
      return Stream.empty();
    }
  }

  private static Stream<Path> path(String text) {
    try {
      return Stream.of(Path.of(text).toAbsolutePath());
    } catch (InvalidPathException none) {
      return Stream.empty();
    }
  }
}
