package dev.biwolfe.cli.distill;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.cli.options.Ranges;
import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.options.SolverFlags.MethodName;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.LineChart;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.ExperimentFlags;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.distill.Distillation;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Quality;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.StepRule;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws the right panel of the paper's Figure 1. */
@Command(
    name = "distill",
    description = "Compare the three methods on BlogFeedback as the paper does, and draw the gap.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe reproduce distill BlogFeedback.zip --out figure")
@SuppressWarnings("NullAway.Init") // picocli fills the archive.
public final class ReproduceDistillCommand implements Runnable {
  private static final String FIGURE = "distill-gap.svg";
  private static final String DATA = "distill-gap.csv";
  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @Parameters(paramLabel = "ZIP", description = "BlogFeedback.zip, from the UCI repository.")
  private Path archive;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "The most steps of a method" + DEFAULT)
  private int maxIterations = DistillPresets.PAPER_ITERATIONS;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice" + DEFAULT)
  private long seed;

  @Mixin private final ExperimentFlags experiment = new ExperimentFlags();

  /** One method's run, with the test accuracy of its largest weights and that of random rows. */
  private record Outcome(MethodName method, Result result, double accuracy, double chance) {}

  @Override
  public void run() {
    try (OutputFolder folder = experiment.openFolder(List.of(archive));
        ProgressLine progress = experiment.openProgress()) {
      folder.reserve(FIGURE, DATA);
      progress.show("reading");
      List<Outcome> outcomes = compare(BlogFeedback.read(archive), progress);
      LineChart chart = LineChart.logarithmic("Frank-Wolfe gap on BlogFeedback");
      for (Outcome outcome : outcomes) {
        var gaps = outcome.result().trace().stream().mapToDouble(row -> row.gap());
        chart.add(outcome.method().toString(), gaps.toArray());
      }
      folder.write(FIGURE, LineChart.figure(List.of(chart)));
      folder.write(DATA, writer -> writeData(writer, outcomes));
      experiment.finish(folder, progress, table(outcomes));
    }
  }

  private List<Outcome> compare(BlogFeedback blog, ProgressLine progress) {
    Distiller distiller =
        Distiller.paper(blog.budget()).withValidation(blog.validation()).withSeed(seed);
    List<Outcome> outcomes = new ArrayList<>();
    OptionalDouble lipschitz = OptionalDouble.empty();
    try (Backend backend = experiment.openBackend(blog.entries(), progress);
        Distillation job = distiller.open(backend, blog.training())) {
      for (MethodName method : ExperimentFlags.METHODS) {
        Result result = solve(job, method, lipschitz, progress);
        lipschitz = result.lipschitz();
        var scores = job.compare(job.round(result.point()), blog.test()).test().orElseThrow();
        outcomes.add(
            new Outcome(method, result, accuracy(scores.selected()), accuracy(scores.random())));
      }
    }
    return outcomes;
  }

  /** Runs one method, with the Lipschitz estimate of an earlier one if there is any. */
  private Result solve(
      Distillation job, MethodName method, OptionalDouble lipschitz, ProgressLine progress) {
    SolverFlags settings = DistillPresets.defaults();
    DistillPresets.paper(settings);
    experiment.applyTo(settings).method(method).maxIterations(maxIterations);
    FrankWolfe solver =
        settings.tolerance(0).applyTo(FrankWolfe.defaults()).withSeed(seed).withStart(job.start());
    if (lipschitz.isPresent()) {
      solver = solver.withStepRule(StepRule.shortStep(lipschitz.getAsDouble()));
    }
    try (BilevelObjective objective = settings.hypergradient().of(job.problem())) {
      return solver
          .withListener(
              iterate -> {
                progress.show(method.toString(), iterate);
                return true;
              })
          .minimize(objective, job.set());
    }
  }

  private static double accuracy(Quality quality) {
    return ((Quality.Classification) quality).accuracy();
  }

  private static void writeData(Writer out, List<Outcome> outcomes) throws IOException {
    out.write("method,iteration,objective,gap,step_kind\n");
    for (Outcome outcome : outcomes) {
      for (var row : outcome.result().trace()) {
        out.write(
            "%s,%s,%s,%s,%s\n"
                .formatted(
                    outcome.method(),
                    row.iteration(),
                    row.objective(),
                    row.gap(),
                    row.stepKind().label()));
      }
    }
  }

  private static Section table(List<Outcome> outcomes) {
    List<List<String>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Result result = outcome.result();
      rows.add(
          List.of(
              outcome.method().toString(),
              Numbers.count(result.iterations()),
              Numbers.brief(result.objective()),
              Numbers.brief(result.gap()),
              Numbers.brief(result.verifiedGap().orElse(Double.NaN)),
              Numbers.fixed(outcome.accuracy())));
    }
    return new Section.Table(
        "At the last iterate",
        List.of("method", "steps", "objective", "gap", "verified gap", "test accuracy"),
        rows,
        List.of(
            "The figure draws a gap of 0 on its lower edge.",
            "The verified gap is that of an exact inner solve.",
            "The accuracy is that of the largest weights' rows; random rows give "
                + Numbers.fixed(outcomes.get(0).chance())
                + "."));
  }
}
