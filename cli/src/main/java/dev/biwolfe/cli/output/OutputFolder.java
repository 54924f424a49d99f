package dev.biwolfe.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.cli.failure.Failures;
import dev.biwolfe.cli.failure.UsageException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A folder that gains a run's files all together. Each is written under a hidden name, and none
 * replaces an earlier file until {@link #commit}. Closing discards what was not committed.
 */
public final class OutputFolder implements AutoCloseable {
  /** Writes a file in UTF-8. */
  @FunctionalInterface
  public interface Text {
    /** Writes the content. */
    void writeTo(Writer out) throws IOException;
  }

  /** Writes a file byte by byte. */
  @FunctionalInterface
  public interface Bytes {
    /** Writes the content. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** A place beyond this machine that follows the folder. */
  public interface Mirror {
    String name();

    /** Takes a copy of a complete file, in place of any earlier one. */
    void put(Path file) throws IOException;

    void remove(String name) throws IOException;
  }

  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> createdFolders = new ArrayList<>();
  private final Map<String, Path> drafts = new LinkedHashMap<>();

  private Optional<FolderLock> lock = Optional.empty();
  private @Nullable Mirror mirror;

  private OutputFolder(Path folder, Collection<Path> inputs) {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
  }

  /**
   * Creates the folder if need be, and proves that it takes files.
   *
   * @param inputs files and folders that no output may replace or enter
   * @throws UsageException if the folder cannot be written, or another run is writing to it
   */
  public static OutputFolder open(Path folder, Collection<Path> inputs) {
    // An unset shell variable must not put the files in the current folder.
    UsageException.require(!folder.toString().isEmpty(), "--out is empty: give a folder, or '.'");
    OutputFolder output = new OutputFolder(folder, inputs);
    for (Path missing = folder.toAbsolutePath();
        missing != null && Files.notExists(missing, LinkOption.NOFOLLOW_LINKS);
        missing = missing.getParent()) {
      output.createdFolders.add(missing);
    }
    UsageException.require(
        !output.isInput(folder) || !Files.isDirectory(folder),
        folder + " is an input of this run: choose another folder with --out");
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      output.lock = FolderLock.tryTake(folder);
      UsageException.require(
          output.lock.isPresent(),
          "another run is writing to " + folder + "; wait for it, or choose another --out");
      Files.delete(Files.write(output.draftOf("probe"), new byte[1]));
    } catch (IOException e) {
      output.close();
      throw new UsageException(
          "cannot write to " + folder + ": " + Failures.reason(e) + "; choose another --out");
    }
    return output;
  }

  /** Has each file copied to a mirror as it gets its name. */
  public OutputFolder mirroredTo(@Nullable Mirror place) {
    mirror = place;
    return this;
  }

  /** Returns where the user finds the files. */
  public String name() {
    return mirror == null ? folder.toString() : mirror.name();
  }

  /** Returns where the folder is. */
  public Path path() {
    return folder;
  }

  /**
   * Checks, before any long work, that files of these names may be written.
   *
   * @throws UsageException if one is an input, or a folder
   */
  public void reserve(String... names) {
    for (String name : names) {
      Path target = folder.resolve(name);
      UsageException.require(
          !isInput(target),
          target + " is an input and would be overwritten: choose another folder with --out");
      UsageException.require(
          !Files.isDirectory(target), target + " is a folder: remove it, or choose another --out");
    }
  }

  /** Drafts a text file. */
  public void write(String name, Text content) {
    writeBytes(name, encoded(content));
  }

  /** Drafts a text file. */
  public void write(String name, String content) {
    write(name, out -> out.write(content));
  }

  /** Drafts a binary file. */
  public void writeBytes(String name, Bytes content) {
    Path draft;
    synchronized (this) {
      draft = drafts.computeIfAbsent(name, this::draftOf);
    }
    fill(draft, name, content);
  }

  /**
   * Gives the drafts their names, in the order in which they were written, and returns the names.
   */
  public synchronized List<String> commit() {
    List<String> names = List.copyOf(drafts.keySet());
    drafts.forEach(this::publish);
    drafts.clear();
    return names;
  }

  /** Returns the size of each draft, by its name. */
  public synchronized Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    drafts.forEach((name, draft) -> sizes.put(name, draft.toFile().length()));
    return sizes;
  }

  /** Replaces one file now, whatever becomes of the drafts. Any thread may call this. */
  public synchronized void replace(String name, Text content) {
    Path draft = draftOf(name);
    try {
      fill(draft, name, encoded(content));
      publish(name, draft);
    } finally {
      discard(draft);
    }
  }

  /** Removes a file that is out of date, if it is there and is no input. */
  public void remove(String name) {
    if (!isInput(folder.resolve(name))) {
      discard(folder.resolve(name));
    }
    try {
      if (mirror != null) {
        mirror.remove(name);
      }
    } catch (IOException e) {
      // As here, a file that stays must not hide the run's own outcome.
    }
  }

  /** Discards the drafts, and the folder too if this run made it and left it empty. */
  @Override
  public synchronized void close() {
    drafts.values().forEach(OutputFolder::discard);
    lock.ifPresent(FolderLock::close);
    createdFolders.forEach(OutputFolder::discard);
  }

  private Path draftOf(String name) {
    long unique = ThreadLocalRandom.current().nextLong();
    return folder.resolve("." + name + "." + Long.toHexString(unique) + ".part");
  }

  private void fill(Path draft, String name, Bytes content) {
    reserve(name);
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
        content.writeTo(out);
      }
      // Without this, a power cut after the rename could leave an empty file under the final name.
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    } catch (IOException e) {
      throw cannotWrite(name, e);
    } catch (UncheckedIOException e) {
      throw cannotWrite(name, Objects.requireNonNull(e.getCause()));
    }
  }

  private void publish(String name, Path draft) {
    try {
      Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      if (mirror != null) {
        mirror.put(folder.resolve(name));
      }
    } catch (IOException e) {
      throw cannotWrite(name, e);
    }
  }

  private UncheckedIOException cannotWrite(String name, IOException cause) {
    return new UncheckedIOException(
        "cannot write "
            + (mirror == null ? folder.resolve(name) : name() + "/" + name)
            + ": "
            + Failures.reason(cause),
        cause);
  }

  private boolean isInput(Path path) {
    return inputs.stream().anyMatch(input -> sameFile(input, path));
  }

  /** Returns whether both paths lead to one existing file, through whatever links. */
  public static boolean sameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  private static Bytes encoded(Text content) {
    return out -> {
      try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
        content.writeTo(writer);
      }
    };
  }

  private static void discard(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // A folder that holds files stays, and a stray draft must not hide the run's own outcome.
    }
  }
}
