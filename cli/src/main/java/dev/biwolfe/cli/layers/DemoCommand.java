package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.BlockModel.Density;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** Generates a small graph as files, and runs {@code layers} on them. */
@Command(
    name = "demo",
    description = {
      "Generate a small multilayer graph, and learn which layers matter.",
      "Any flag of 'layers' may be added."
    },
    footerHeading = "%nExample:%n",
    footer = "  biwolfe demo --out demo")
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
public final class DemoCommand implements Callable<Integer> {
  private static final BlockModel MODEL =
      BlockModel.of(
              400,
              4,
              List.of(
                  new Density(0.05, 0.004), new Density(0.045, 0.005), new Density(0.04, 0.006)))
          .withNoiseLayers(5)
          .withDrift(0.05);
  private static final double KNOWN_SHARE = 0.15;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the graph and the results (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("biwolfe-demo");

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the graph (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Unmatched private List<String> layersFlags = new ArrayList<>();

  @Override
  public Integer call() {
    List<String> args = new ArrayList<>();
    args.addAll(List.of("layers", file(GraphSample.GRAPH)));
    args.addAll(List.of("--labels", file(GraphSample.KNOWN)));
    args.addAll(List.of("--test-labels", file(GraphSample.TRUTH), "--out", out.toString()));
    args.addAll(layersFlags);
    try (OutputFolder folder = OutputFolder.open(out, List.of())) {
      GraphSample.write(folder, MODEL, KNOWN_SHARE, Optional.empty(), seed);
      folder.commit();
    }
    if (!args.contains("--json") && !args.contains("--quiet")) {
      spec.commandLine()
          .getOut()
          .printf(
              """
              Generated a graph in which %d of %d layers follow the classes. Now running
                biwolfe %s

              """,
              MODEL.plantedLayers(), MODEL.layers(), PlainText.oneLine(String.join(" ", args)));
    }
    return spec.root().commandLine().execute(args.toArray(String[]::new));
  }

  private String file(String name) {
    return out.resolve(name).toString();
  }
}
