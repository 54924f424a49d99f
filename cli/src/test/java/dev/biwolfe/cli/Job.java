package dev.biwolfe.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A solving command on a tiny input, for tests of what both commands must do alike. */
enum Job {
  LAYERS("predictions.csv") {
    /**
     * Two classes of alternate nodes. The first layer links like with like, the second is noise.
     */
    @Override
    List<Object> write(Path input, String... names) throws IOException {
      List<String> edges = new ArrayList<>(List.of("layer,source,target"));
      List<String> labels = new ArrayList<>(List.of("node,label"));
      Random random = new Random(1);
      for (int node = 0; node < SIZE; node++) {
        edges.add(quoted(names[0]) + ",n" + node + ",n" + (node + 2) % SIZE);
        edges.add(quoted(names[1]) + ",n" + node + ",n" + random.nextInt(SIZE));
        if (node % 4 < 2) {
          labels.add("n" + node + "," + quoted(names[node % 2]));
        }
      }
      Path known = Files.write(input.resolveSibling("known.csv"), labels);
      return List.of("layers", Files.write(input, edges), "--labels", known);
    }
  },

  DISTILL("weights.csv", "selected.csv", "model.csv") {
    /** Two classes of alternate rows, which overlap. The rows also validate. */
    @Override
    List<Object> write(Path input, String... names) throws IOException {
      List<String> rows = new ArrayList<>(List.of("x,y,label"));
      Random random = new Random(1);
      for (int row = 0; row < SIZE; row++) {
        int x = 6 * (row % 2) + random.nextInt(10);
        rows.add(x + "," + random.nextInt(10) + "," + quoted(names[row % 2]));
      }
      return List.of("distill", Files.write(input, rows), "--validation", input, "--budget", 4);
    }
  };

  private static final int SIZE = 40;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  final List<String> ownFiles;

  Job(String... ownFiles) {
    this.ownFiles = List.of(ownFiles);
  }

  /** Writes an input whose layers and classes have these two names, and returns the arguments. */
  abstract List<Object> write(Path input, String... names) throws IOException;

  /** Writes an input with plain names into a folder, and returns the arguments. */
  List<Object> in(Path dir) throws IOException {
    return write(dir.resolve("input.csv"), "work", "lunch");
  }

  /** Runs on the scalar backend, which needs no compiler to warm up. */
  static Invocation run(List<Object> command, Path out, Object... flags) {
    return Invocation.of(command, "--backend", "scalar", "--out", out, List.of(flags));
  }

  private static String quoted(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }
}
