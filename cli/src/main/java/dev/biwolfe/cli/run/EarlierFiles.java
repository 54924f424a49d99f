package dev.biwolfe.cli.run;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.json.JsonValue;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that a folder's result.json lists as its run's own. */
final class EarlierFiles {
  /** The member of result.json with the size of each file that not every run writes. */
  static final String KEY = "files";

  private EarlierFiles() {}

  /** Returns those that are still there. One of another size has become the user's. */
  static List<String> in(Path folder) {
    Path result = folder.resolve(RunOutcome.RESULT);
    if (!Files.isRegularFile(result)) {
      return List.of();
    }
    try (Stream<Path> present = Files.list(folder)) {
      JsonValue sizes = JsonValue.readMember(result, KEY).orElse(null);
      if (sizes == null) {
        return List.of();
      }
      return present
          .map(Path::toFile)
          .filter(
              file ->
                  file.isFile()
                      && sizes.has(file.getName())
                      && sizes.get(file.getName()).number() == file.length())
          .map(File::getName)
          .toList();
    } catch (IOException | UncheckedIOException | UsageException unlisted) {
      return List.of();
    }
  }
}
