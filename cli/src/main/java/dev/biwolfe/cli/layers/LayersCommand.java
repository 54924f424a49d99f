package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.json.JsonWriter;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.output.ParallelText;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.cli.run.Garbage;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.solver.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Learns the layer weights of a graph, and classifies its nodes. */
@Command(
    name = "layers",
    description = "Learn which layers of a graph matter, and classify its nodes.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe layers graph.csv --labels known.csv --test-labels truth.csv")
public final class LayersCommand implements Callable<Integer> {
  /** So many edges take long enough to merge for the kernels to be compiled meanwhile. */
  private static final long MANY_EDGES = 200_000;

  @Mixin private final LayersInput input = new LayersInput();
  @Mixin private final ClassifierFlags classifierFlags = new ClassifierFlags();
  @Mixin private final DecisionFlags decisions = new DecisionFlags();

  @ListedUnder(Topic.ESSENTIAL)
  @Option(names = "--describe", description = "Say what the files hold, and stop. Needs no labels.")
  private boolean describe;

  @ListedUnder(Topic.OUTPUT)
  @Option(names = "--probabilities", description = "Write each node's class probabilities too.")
  private boolean probabilities;

  @Mixin
  private final RunOptions options = new RunOptions(LayersPresets.defaults(), LayersPresets::paper);

  private final HeapBudget heap = new HeapBudget();
  private final GraphSite site;

  /** Creates the command for edges in this process. */
  public LayersCommand() {
    site = new LocalGraphs(heap);
  }

  /** Creates the command for edges that are kept elsewhere. */
  public LayersCommand(GraphSite site) {
    this.site = site;
  }

  /** All that outlives the reading. The edges are now the model's alone. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Job(
      NodeClassifier classifier,
      LayersFindings findings,
      MultilayerModel model,
      WeightsFormat format,
      int[] explained) {}

  @Override
  public Integer call() throws IOException {
    if (describe) {
      describe();
    } else {
      heap.guard(this::solve);
    }
    return ExitCode.OK;
  }

  private void solve() {
    try (CommandRun run = CommandRun.begin(options, PredictionFiles.PREDICTIONS)) {
      if (probabilities) {
        run.reserve(PredictionFiles.PROBABILITIES);
      }
      if (writesHeldOut()) {
        run.reserve(PredictionFiles.HELD_OUT);
      }
      Job job = prepare(run);
      Garbage.reclaim();
      Classification fit =
          job.classifier().fit(job.model(), job.findings().split(), run.supervisor(job.format()));
      conclude(run, job, fit);
      run.finish(
          fit.result(),
          fit.result().seconds() + fit.rejectedSolve().map(Result::seconds).orElse(0.0));
    }
  }

  private void describe() throws IOException {
    Network network;
    try (ProgressLine progress =
        new ProgressLine(options.commandLine().getErr(), options.quiet())) {
      progress.show("reading");
      boolean ownFeatures = classifierFlags.blends(options, input.namesFeatures());
      network =
          input
              .read(site, heap, threads(), ownFeatures, /* needsLabels= */ false, progress::warn)
              .merge(threads())
              .network();
    }
    PrintWriter out = options.commandLine().getOut();
    if (options.json()) {
      JsonWriter.write(network.counts(), out);
    } else {
      out.print(PlainText.render(List.of(network.summary(), network.edgesByLayer())));
    }
  }

  private boolean writesHeldOut() {
    return probabilities || decisions.hasThreshold();
  }

  private int threads() {
    return options.backend().options().threads();
  }

  private Job prepare(CommandRun run) {
    boolean perClassStart =
        run.startPoint().filter(p -> p.has(WeightsFormat.CLASS_BETA)).isPresent();
    NodeClassifier classifier =
        classifierFlags.classifier(options, perClassStart, input.namesFeatures());
    Recipe recipe = classifier.recipe();
    decisions.check(recipe);
    LayersInput.Files files =
        input.read(site, heap, threads(), recipe.blends(), /* needsLabels= */ true, run::warn);
    Optional<Split> drawn = files.labels().map(labels -> split(run, labels, classifier));
    if (files.edges().graph().edgeCount() >= MANY_EDGES && threads() > 1) {
      drawn.ifPresent(this::warmUp);
    }
    LayersInput.Merged merged = files.merge(threads());
    Network network = merged.network();
    String title = input.title();
    UsageException.require(
        network.edges() > 0, title + ": no edge of positive weight joins two different nodes");
    UsageException.require(
        network.labels().isPresent(),
        title + ": read " + network.size() + ", but no labels; add --labels FILE, or --describe");
    LabelFiles.Given labels = network.labels().orElseThrow();
    Split split = drawn.orElseThrow();

    int[] explained = decisions.explained(network);
    NodeClassifier complete =
        decisions
            .applyTo(
                files.features().map(classifier::withFeatures).orElse(classifier), labels, split)
            .withExplanations(explained);
    LayersFindings findings =
        new LayersFindings(run.findings(), network, labels, split, decisions.positive(labels));
    findings.input(title, recipe);
    stopInTime(
        findings, split, classifier.tolerance((int) Math.min(network.edges(), Integer.MAX_VALUE)));
    return new Job(
        complete,
        findings,
        merged.graph().load(run, complete, split),
        new WeightsFormat(network.layerNames(), labels.classes(), recipe.perClassWeights()),
        explained);
  }

  private void warmUp(Split split) {
    int classes = split.known().classes();
    options.backend().warmUp(classes, classes * split.folds());
  }

  /** Takes the classifier's tolerance for this graph, unless the user has given one. */
  private void stopInTime(LayersFindings findings, Split split, double tolerance) {
    if (!options.given("--tolerance") && tolerance > NodeClassifier.TOLERANCE) {
      options.settings().tolerance(tolerance);
      findings.samplingError(tolerance, split.heldOut().size());
    }
  }

  private Split split(CommandRun run, LabelFiles.Given labels, NodeClassifier classifier) {
    if (labels.validation().isPresent() && options.given("--folds")) {
      run.warn("--folds has no effect with --validation-labels");
    }
    Split split =
        labels
            .validation()
            .map(classifier::withValidation)
            .orElse(classifier)
            .split(labels.training());
    if (split.heldOut().size() == 0 && options.settings().maxIterations() > 0) {
      run.warn(LayersFindings.NOTHING_HELD_OUT);
    }
    return split;
  }

  private void conclude(CommandRun run, Job job, Classification fit) {
    LayersFindings findings = job.findings();
    Prediction prediction = fit.prediction();
    boolean tuned = fit.result().iterations() > 0 || options.settings().starts() > 1;
    findings.fit(fit, job.classifier().recipe(), job.format(), tuned, run::warn);
    List<String> classes = job.format().classes();
    new ExplanationFindings(run.findings(), findings.network(), classes).add(fit, job.explained());
    PredictionFiles files =
        new PredictionFiles(
            prediction, findings.network().nodeIds(), classes, new ParallelText(threads()));
    run.writeUnlessStored(
        PredictionFiles.PREDICTIONS,
        files::writeClasses,
        site.store(prediction, files.nodeIds(), classes));
    if (probabilities) {
      run.folder().write(PredictionFiles.PROBABILITIES, files::writeProbabilities);
    }
    fit.heldOut()
        .filter(rows -> writesHeldOut())
        .ifPresent(
            rows ->
                run.folder().write(PredictionFiles.HELD_OUT, out -> files.writeHeldOut(rows, out)));
  }
}
