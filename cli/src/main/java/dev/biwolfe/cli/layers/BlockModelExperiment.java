package dev.biwolfe.cli.layers;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.options.SolverFlags.MethodName;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.MultilayerProblem;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One instance of the paper's experiment. Every method gets the same graph, labels and starts. */
final class BlockModelExperiment {
  /** Below this a gap is rounding. */
  static final double TOLERANCE = 1e-12;

  private static final int LAST_STEPS = 10;
  private static final double CLEAR_RISE = 1e-6;
  private static final double VALIDATION_SHARE = 0.2;
  private static final double REVEALED_SHARE = 0.1;

  /** The runs of one method, one a start. */
  record Outcome(long seed, MethodName method, List<Result> runs) {
    /** Returns the mean gap at each iteration. A run that has ended keeps its last gap. */
    double[] meanGaps() {
      double[] means =
          new double[runs.stream().mapToInt(run -> run.trace().size()).max().orElse(0)];
      for (Result run : runs) {
        var trace = run.trace();
        for (int i = 0; i < means.length; i++) {
          means[i] += trace.get(Math.min(i, trace.size() - 1)).gap() / runs.size();
        }
      }
      return means;
    }

    /**
     * Returns how many runs raised their objective in their last steps, and did not end at a
     * stationary point.
     */
    long cycling() {
      return runs.stream().filter(Outcome::risesAtItsEnd).count();
    }

    private static boolean risesAtItsEnd(Result run) {
      var trace = run.trace();
      return run.gap() > CLEAR_RISE
          && IntStream.range(Math.max(1, trace.size() - LAST_STEPS), trace.size())
              .anyMatch(i -> trace.get(i).objective() > trace.get(i - 1).objective() + CLEAR_RISE);
    }
  }

  private final long seed;
  private final MultilayerGraph graph;
  private final Split split;
  private final long startSeed;

  BlockModelExperiment(long seed) {
    this.seed = seed;
    BlockModel model = BlockModel.paper();
    graph = MultilayerGraph.of(model.nodes(), model.layers(), edges -> model.sample(seed, edges));
    Labels truth = model.sample(seed, (layer, source, target, weight) -> {});
    Random random = new Random(seed);
    Labels validation = share(truth, VALIDATION_SHARE, random);
    Labels training = truth.filter(node -> !validation.has(node));
    split = Split.of(share(training, REVEALED_SHARE, random), validation);
    startSeed = random.nextLong();
  }

  private static Labels share(Labels labels, double share, Random random) {
    return GraphSample.reveal(labels, (int) Math.round(share * labels.size()), random);
  }

  Outcome run(Backend backend, SolverFlags settings, MethodName method, ProgressLine progress) {
    String label = "seed " + seed + ", " + method;
    FrankWolfe solver =
        settings
            .method(method)
            .tolerance(TOLERANCE)
            .applyTo(FrankWolfe.defaults())
            .withStarts(1)
            .withSeed(seed)
            .withListener(
                iterate -> {
                  progress.show(label, iterate);
                  return true;
                });
    List<Result> runs = new ArrayList<>();
    Random starts = new Random(startSeed);
    try (MultilayerModel model = MultilayerModel.load(backend, graph, Recipe.paper());
        MultilayerProblem problem = model.problem(split);
        BilevelObjective objective = settings.hypergradient().of(problem)) {
      var set = problem.feasibleSet();
      while (runs.size() < settings.starts()) {
        Result run = solver.withStart(set.sample(starts)).minimize(objective, set);
        run.warnings().forEach(progress::warn);
        runs.add(run);
      }
    }
    return new Outcome(seed, method, runs);
  }
}
