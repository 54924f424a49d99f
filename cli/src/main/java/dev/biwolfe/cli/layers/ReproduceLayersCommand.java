package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.layers.BlockModelExperiment.Outcome;
import dev.biwolfe.cli.options.Ranges;
import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.options.SolverFlags.MethodName;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.LineChart;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.ExperimentFlags;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.solver.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Draws the left panel of the paper's Figure 1. */
@Command(
    name = "layers",
    description = "Compare the three methods on the paper's block model, and draw the gap.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe reproduce layers --step adaptive --out figure")
public final class ReproduceLayersCommand implements Runnable {
  private static final String FIGURE = "layers-gap.svg";
  private static final String DATA = "layers-gap.csv";
  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @Option(
      names = "--instances",
      paramLabel = "N",
      converter = Ranges.PositiveCount.class,
      description = "Draw N graphs, with seeds that count up from --seed, a panel each" + DEFAULT)
  private int instances = 6;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the first graph" + DEFAULT)
  private long seed;

  @Option(
      names = "--starts",
      paramLabel = "N",
      converter = Ranges.PositiveCount.class,
      description = "The random starts that a curve averages" + DEFAULT)
  private int starts = LayersPresets.STARTS;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "The most steps of a start" + DEFAULT)
  private int maxIterations = LayersPresets.ITERATIONS;

  @Mixin private final ExperimentFlags experiment = new ExperimentFlags();

  @Override
  public void run() {
    try (OutputFolder folder = experiment.openFolder(List.of());
        ProgressLine progress = experiment.openProgress();
        Backend backend = experiment.openBackend(1, progress)) {
      folder.reserve(FIGURE, DATA);
      List<Outcome> outcomes = new ArrayList<>();
      List<LineChart> panels = new ArrayList<>();
      for (int instance = 0; instance < instances; instance++) {
        BlockModelExperiment graph = new BlockModelExperiment(seed + instance);
        LineChart panel = LineChart.logarithmic("Mean Frank-Wolfe gap, seed " + (seed + instance));
        for (MethodName method : ExperimentFlags.METHODS) {
          Outcome outcome = graph.run(backend, settings(), method, progress);
          panel.add(method.toString(), outcome.meanGaps());
          outcomes.add(outcome);
        }
        panels.add(panel);
      }
      folder.write(FIGURE, LineChart.figure(panels));
      folder.write(DATA, writer -> writeData(writer, outcomes));
      experiment.finish(folder, progress, table(outcomes));
    }
  }

  private SolverFlags settings() {
    SolverFlags settings = new SolverFlags();
    LayersPresets.paper(settings);
    return experiment.applyTo(settings).starts(starts).maxIterations(maxIterations);
  }

  private static void writeData(Writer out, List<Outcome> outcomes) throws IOException {
    out.write("seed,method,start,iteration,objective,gap\n");
    for (Outcome outcome : outcomes) {
      for (int start = 0; start < outcome.runs().size(); start++) {
        String run = outcome.seed() + "," + outcome.method() + "," + (start + 1) + ",";
        for (var row : outcome.runs().get(start).trace()) {
          out.write(run + row.iteration() + "," + row.objective() + "," + row.gap() + "\n");
        }
      }
    }
  }

  private Section table(List<Outcome> outcomes) {
    List<List<String>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      var gaps = outcome.runs().stream().mapToDouble(Result::gap).summaryStatistics();
      var losses = outcome.runs().stream().mapToDouble(Result::objective).summaryStatistics();
      rows.add(
          List.of(
              Long.toString(outcome.seed()),
              outcome.method().toString(),
              Numbers.brief(gaps.getAverage()),
              Numbers.brief(gaps.getMin()),
              Numbers.brief(gaps.getMax()),
              Numbers.brief(losses.getAverage()),
              Long.toString(outcome.cycling())));
    }
    return new Section.Table(
        "At the last iterate of " + Numbers.count(starts, "start"),
        List.of("seed", "method", "mean gap", "least", "largest", "mean objective", "cycling"),
        rows,
        List.of(
            "A start ends early at a gap of " + Numbers.brief(BlockModelExperiment.TOLERANCE) + ".",
            "One that cycles still raises its objective near the end.",
            "Short steps do that when the sampled Lipschitz constant is too small."));
  }
}
