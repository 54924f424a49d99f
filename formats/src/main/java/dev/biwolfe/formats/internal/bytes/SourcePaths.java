package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.user.MessageText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the files that paths name. A path may lead into an archive, a workbook or a file of arrays.
 */
public final class SourcePaths {
  private SourcePaths() {}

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

  /** Returns the files that paths name. Within an archive, a {@code *} stands for any text. */
  public static List<SourceFile> allOf(List<Path> paths) {
    List<SourceFile> sources = new ArrayList<>();
    for (Path path : paths) {
      Path file = path;
      while (file != null && !Files.isRegularFile(file)) {
        file = file.getParent();
      }
      if (file == null) {
        sources.add(SourceFile.at(path));
        continue;
      }
      String inside = file.relativize(path).toString().replace('\\', '/');
      if (ZipArchive.isAt(file)) {
        sources.addAll(matching(file, inside.isEmpty() ? "*" : inside));
      } else {
        sources.add(inside.isEmpty() ? SourceFile.at(path) : SourceFile.at(file).withPart(inside));
      }
    }
    return List.copyOf(sources);
  }

  private static List<SourceFile> matching(Path archive, String glob) {
    Pattern pattern = Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    List<SourceFile> all = SourceFile.inZip(archive);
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
