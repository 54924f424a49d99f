package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.options.Ranges;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.BlockModel.Density;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a synthetic multilayer graph with its labels. */
@Command(
    name = "graph",
    description =
        "Write a multilayer graph from the paper's block model, with known and true labels.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe generate graph --nodes 100000 --classes 8 --noise-layers 7 --out big")
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
public final class GenerateGraphCommand implements Runnable {
  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @Spec private CommandSpec spec;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      converter = Ranges.PositiveCount.class,
      description = "The number of nodes" + DEFAULT)
  private int nodes = 1000;

  @Option(
      names = "--classes",
      paramLabel = "C",
      converter = Ranges.PositiveCount.class,
      description = "The number of equally large classes" + DEFAULT)
  private int classes = 5;

  @Option(
      names = "--planted-layers",
      paramLabel = "K",
      converter = Ranges.PositiveCount.class,
      description = "Layers that follow the classes" + DEFAULT)
  private int plantedLayers = 3;

  @Option(
      names = "--noise-layers",
      paramLabel = "K",
      converter = Ranges.Count.class,
      description = "Random layers of the same density" + DEFAULT)
  private int noiseLayers = 3;

  @Option(
      names = "--degree",
      paramLabel = "D",
      converter = Ranges.Positive.class,
      description = "A node's mean number of edges in one layer" + DEFAULT)
  private double degree = 8;

  @Option(
      names = "--mixing",
      paramLabel = "SHARE",
      converter = Ranges.NonNegative.class,
      description = "The share of a planted layer's edges that join different classes" + DEFAULT)
  private double mixing = 0.3;

  @Option(
      names = "--inside",
      paramLabel = "P",
      split = ",",
      converter = Ranges.NonNegative.class,
      description =
          "Each planted layer's chance of an edge within a class. With --across, it replaces"
              + " --planted-layers, --degree and --mixing.")
  private List<Double> inside = new ArrayList<>();

  @Option(
      names = "--across",
      paramLabel = "P",
      split = ",",
      converter = Ranges.NonNegative.class,
      description = "Each planted layer's chance of an edge between classes.")
  private List<Double> across = new ArrayList<>();

  @Option(
      names = "--drift",
      paramLabel = "SHARE",
      converter = Ranges.NonNegative.class,
      description = "The share of nodes that change community between planted layers" + DEFAULT)
  private double drift = 0.1;

  @Option(
      names = "--unlike",
      paramLabel = "K",
      converter = Ranges.Count.class,
      description = "How many planted layers join each class to the next, not to itself" + DEFAULT)
  private int unlike;

  @Option(
      names = "--features",
      paramLabel = "D",
      converter = Ranges.Count.class,
      description = "The number of features in features.csv" + DEFAULT)
  private int features;

  @Option(
      names = "--signal",
      paramLabel = "X",
      converter = Ranges.NonNegative.class,
      description =
          "How far a class's features lie from the origin, in units of their noise" + DEFAULT)
  private double signal = 1.5;

  @Option(
      names = "--known",
      paramLabel = "SHARE",
      converter = Ranges.Fraction.class,
      description = "The share of the labels that known.csv reveals" + DEFAULT)
  private double known = 0.1;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the sample" + DEFAULT)
  private long seed;

  @Option(names = "--out", paramLabel = "DIR", description = "The output folder" + DEFAULT)
  private Path out = Path.of("biwolfe-graph");

  @Option(names = "--quiet", description = "Print nothing.")
  private boolean quiet;

  @Override
  public void run() {
    UsageException.require(classes >= 2, "--classes must be 2 or more");
    UsageException.require(nodes >= 2L * classes, "--nodes must be at least twice --classes");
    UsageException.require(drift <= 1, "--drift is a share, and cannot be above 1");
    new HeapBudget().checkBeforeSampling(nodes);
    List<Density> planted = densities();
    UsageException.require(
        unlike <= planted.size(),
        "--unlike cannot be above the " + Numbers.count(planted.size(), "planted layer"));
    BlockModel model =
        BlockModel.of(nodes, classes, planted)
            .withNoiseLayers(noiseLayers)
            .withDrift(drift)
            .withUnlikeLayers(unlike);
    Optional<FeatureSample> rows =
        features > 0 ? Optional.of(new FeatureSample(features, signal)) : Optional.empty();
    try (OutputFolder folder = OutputFolder.open(out, List.of())) {
      long edges = GraphSample.write(folder, model, known, rows, seed);
      String files = String.join(", ", folder.commit());
      if (!quiet) {
        spec.commandLine()
            .getOut()
            .printf(
                "Drew %s in %s on %s.\nWrote to %s: %s\n",
                Numbers.count(edges, "edge"),
                Numbers.count(model.layers(), "layer"),
                Numbers.count(nodes, "node"),
                out,
                files);
      }
    }
  }

  private List<Density> densities() {
    UsageException.require(
        inside.size() == across.size(),
        "--inside and --across each need one chance a planted layer");
    if (inside.isEmpty()) {
      UsageException.require(mixing <= 1, "--mixing is a share, and cannot be above 1");
      double classmates = (double) nodes / classes - 1;
      double within = degree * (1 - mixing) / classmates;
      double between = degree * mixing / (nodes - 1 - classmates);
      UsageException.require(
          Math.max(within, between) <= 1,
          "there are too few nodes for so many edges: lower --degree, or raise --nodes");
      return Collections.nCopies(plantedLayers, new Density(within, between));
    }
    UsageException.require(
        Math.max(Collections.max(inside), Collections.max(across)) <= 1,
        "--inside and --across are chances, and cannot be above 1");
    return IntStream.range(0, inside.size())
        .mapToObj(layer -> new Density(inside.get(layer), across.get(layer)))
        .toList();
  }
}
