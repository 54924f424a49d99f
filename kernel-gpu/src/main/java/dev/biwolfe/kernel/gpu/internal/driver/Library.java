package dev.biwolfe.kernel.gpu.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biwolfe.kernel.BackendUnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A library of NVIDIA's, with JCuda's binding to it. Each is loaded once, when it is first needed.
 */
public enum Library {
  DRIVER("the NVIDIA driver", "jcuda.driver.JCudaDriver", "libcuda.so.1", "nvcuda.dll", ""),
  NVRTC(
      "NVRTC from CUDA 12",
      "jcuda.nvrtc.JNvrtc",
      "libnvrtc.so.12",
      "nvrtc64_120_0.dll",
      "*nvrtc-builtins{.so.12,64_12}*"),
  CUBLAS(
      "cuBLAS from CUDA 12",
      "jcuda.jcublas.JCublas2",
      "libcublas.so.12",
      "cublas64_12.dll",
      "*cublasLt{.so.12,64_12.dll}");

  /**
   * Why each library that was asked for cannot be used, or nothing. A JCuda class fails to
   * initialize only once.
   */
  private static final Map<Library, Optional<String>> OBSTACLES = new ConcurrentHashMap<>();

  private final String title;
  private final String binding;
  private final String fileName;

  /**
   * Matches what it needs beside it, which the system's loader would not find in an unlisted
   * folder.
   */
  private final String companion;

  Library(String title, String binding, String onLinux, String onWindows, String companion) {
    this.title = title;
    this.binding = binding;
    this.fileName = LibraryFolders.WINDOWS ? onWindows : onLinux;
    this.companion = companion;
  }

  /** Returns its file, without loading anything. */
  public Optional<Path> find() {
    return LibraryFolders.find(fileName, /* ofToolkit= */ this != DRIVER, System.getenv());
  }

  /** Returns whether its file is there and looks like a library. */
  public boolean isInstalled() {
    return find().filter(Library::isBinary).isPresent();
  }

  /** Loads it, and returns whether that worked. */
  public boolean load() {
    return obstacle().isEmpty();
  }

  /** Loads it, or throws {@link BackendUnavailableException}. */
  public void require() {
    obstacle()
        .ifPresent(
            reason -> {
              throw new BackendUnavailableException(reason);
            });
  }

  /** Returns the obstacle, if JCuda has no natives for this system and processor. */
  public static Optional<String> checkPlatform(String system, String processor) {
    return system.matches("Linux|Windows.*") && processor.matches("amd64|x86_64")
        ? Optional.empty()
        : Optional.of("it needs Linux or Windows on x86-64, not " + system + " on " + processor);
  }

  private Optional<String> obstacle() {
    return OBSTACLES.computeIfAbsent(
        this,
        library ->
            checkPlatform(System.getProperty("os.name"), System.getProperty("os.arch"))
                .or(() -> tryToLoad().map(cause -> "it needs " + title + " (" + cause + ")")));
  }

  private Optional<String> tryToLoad() {
    Optional<Path> file = find();
    if (file.isEmpty() || !isBinary(file.get())) {
      return Optional.of(file.map(path -> path + " is no library").orElse("found no " + fileName));
    }
    try {
      LibraryFolders.matching(Objects.requireNonNull(file.get().getParent()), companion).stream()
          .limit(1)
          .forEach(Library::preload);
      preload(file.get());
      Bindings.initialize(binding);
      return Optional.empty();
    } catch (IOException | ClassNotFoundException | LinkageError failure) {
      return Optional.of(Bindings.cause(failure));
    }
  }

  /** The binding then finds the library by its name, wherever it lies. */
  private static void preload(Path file) {
    try {
      System.load(file.toString());
    } catch (UnsatisfiedLinkError failure) {
      if (!String.valueOf(failure.getMessage()).contains("already loaded")) {
        throw failure;
      }
    }
  }

  private static boolean isBinary(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), ISO_8859_1)
          .startsWith(LibraryFolders.WINDOWS ? "MZ" : "\u007fELF");
    } catch (IOException unreadable) {
      return false;
    }
  }
}
