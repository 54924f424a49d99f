package dev.biwolfe.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Runs both models on generated files, for the launcher to record the classes that real runs load.
 */
@Command(name = "sample-runs", hidden = true)
final class SampleRuns implements Runnable {
  /** The graph is large enough to take the paths of large ones. */
  private static final List<String> COMMANDS =
      List.of(
          "generate graph --nodes 15000 --classes 8 --features 8 --out @",
          "layers @/graph.csv --labels @/known.csv --test-labels @/truth.csv --out @/out",
          "layers @/graph.csv --labels @/known.csv --features @/features.csv --max-iterations 0 --out @/out",
          "generate table --rows 2000 --out @",
          "distill @/train.csv --test @/test.csv --budget 20 --effort 0.1 --out @/out");

  @Parameters(description = "A folder to work in.")
  private String folder = "";

  @Override
  public void run() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String command : COMMANDS) {
      Main.run(
          nowhere,
          nowhere,
          Stream.of(command.split(" "))
              .map(word -> word.replace("@", folder))
              .toArray(String[]::new));
    }
  }
}
