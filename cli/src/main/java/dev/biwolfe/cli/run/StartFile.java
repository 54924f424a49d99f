package dev.biwolfe.cli.run;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.InfeasiblePointException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The file of {@code --start}: a result, a checkpoint, a bare point, or an output folder. */
record StartFile(Path file, JsonValue root, JsonValue point) {
  /** Reads the file. Of a folder it takes the checkpoint, since a finished run leaves none. */
  static StartFile read(Path given, Consumer<String> warnings) {
    Path file = given;
    if (Files.isDirectory(given)) {
      Path checkpoint = given.resolve(RunOutcome.CHECKPOINT);
      file = Files.exists(checkpoint) ? checkpoint : given.resolve(RunOutcome.RESULT);
      UsageException.require(
          Files.exists(file),
          given
              + " holds no checkpoint or result yet, so there is nothing to resume; run again without --start");
    } else if (given.endsWith(RunOutcome.RESULT)) {
      Path checkpoint = given.resolveSibling(RunOutcome.CHECKPOINT);
      if (Files.exists(checkpoint) && Files.exists(given)) {
        warnings.accept(
            "a later run did not finish; to resume that one, use --start " + checkpoint);
      } else if (Files.exists(checkpoint)) {
        warnings.accept("the run did not get to write " + given + "; resuming from " + checkpoint);
        file = checkpoint;
      }
    }
    JsonValue root = JsonValue.read(file);
    if (root.has("format") && root.get("format").number() > RunOutcome.FORMAT) {
      throw root.get("format").error("a newer biwolfe wrote this file: upgrade, or give its point");
    }
    return new StartFile(file, root, root.has("point") ? root.get("point") : root);
  }

  /** Refuses an output that would replace this file, unless it is the file's own successor. */
  void protectFrom(Path output) {
    boolean successor =
        output.endsWith(RunOutcome.RESULT) || output.endsWith(RunOutcome.CHECKPOINT);
    UsageException.require(
        successor || !OutputFolder.sameFile(file, output),
        output + " is the start and would be overwritten: choose another folder with --out");
  }

  /** Returns the coordinates, if they lie in the set. */
  double[] coordinates(PointFormat format, FeasibleSet set) {
    try {
      return set.admit(format.read(point));
    } catch (InfeasiblePointException e) {
      throw point.error(
          "the start is infeasible: " + e.getMessage() + "; correct it, or leave out --start");
    }
  }
}
