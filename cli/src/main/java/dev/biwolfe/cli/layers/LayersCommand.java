package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.input.GraphFlags;
import dev.biwolfe.cli.json.JsonWriter;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.cli.run.Garbage;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.formats.CsvWriter;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.Source;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Learns the layer weights of a graph, and classifies its nodes. */
@Command(
    name = "layers",
    description = "Learn which layers of a graph matter, and classify its nodes.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe layers graph.csv --labels known.csv --test-labels truth.csv")
public final class LayersCommand implements Callable<Integer> {
  private static final String PREDICTIONS = "predictions.csv";

  /** So many edges take long enough to merge for the kernels to be compiled meanwhile. */
  private static final long MANY_EDGES = 200_000;

  @Parameters(
      paramLabel = "GRAPH",
      arity = "1..*",
      description = "One table of layer,source,target[,weight], or one file a layer.")
  private List<Path> graphFiles = new ArrayList<>();

  @Mixin private final LabelFiles labelFiles = new LabelFiles();
  @Mixin private final ClassifierFlags classifierFlags = new ClassifierFlags();

  @ListedUnder(Topic.ESSENTIAL)
  @Option(names = "--describe", description = "Say what the files hold, and stop. Needs no labels.")
  private boolean describe;

  @Mixin private final GraphFlags graphFlags = new GraphFlags();

  @Mixin
  private final RunOptions options = new RunOptions(LayersPresets.defaults(), LayersPresets::paper);

  private final HeapBudget heap = new HeapBudget();

  private record Input(Network network, MultilayerGraph graph) {}

  /** All that outlives the reading. The edges are now the model's alone. */
  private record Job(
      NodeClassifier classifier,
      LayersFindings findings,
      MultilayerModel model,
      WeightsFormat format) {}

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
    try (CommandRun run = CommandRun.begin(options, PREDICTIONS)) {
      Job job = prepare(run);
      Garbage.reclaim();
      Classification fit =
          job.classifier().fit(job.model(), job.findings().split(), run.supervisor(job.format()));
      conclude(run, job, fit);
      run.finish(fit.result(), fit.result().seconds());
    }
  }

  private void describe() throws IOException {
    Network network;
    try (ProgressLine progress =
        new ProgressLine(options.commandLine().getErr(), options.quiet())) {
      progress.show("reading");
      InputGraph input = read();
      network = merge(input, labelFiles.read(input, progress::warn)).network();
    }
    PrintWriter out = options.commandLine().getOut();
    if (options.json()) {
      JsonWriter.write(network.counts(), out);
    } else {
      out.print(PlainText.render(List.of(network.summary(), network.edgesByLayer())));
    }
  }

  private InputGraph read() {
    return InputGraph.read(
        Source.allOf(graphFiles),
        graphFlags.options().withThreads(options.backend().options().threads()));
  }

  private Input merge(InputGraph input, Optional<LabelFiles.Given> labels) {
    int nodes = labels.map(given -> given.training().nodes()).orElseGet(input::nodeCount);
    heap.checkBeforeMerging(input.edgeCount());
    MultilayerGraph graph =
        MultilayerGraph.of(
            nodes, input.layerNames().size(), edges -> input.forEachEdge(edges::edge));
    input.discardEdges();
    Garbage.reclaim();
    return new Input(Network.of(input, graph, labels), graph);
  }

  private Job prepare(CommandRun run) {
    boolean perClassStart =
        run.startPoint().filter(p -> p.has(WeightsFormat.CLASS_BETA)).isPresent();
    NodeClassifier classifier = classifierFlags.classifier(options, perClassStart);
    Recipe recipe = classifier.recipe();
    InputGraph files = read();
    Optional<LabelFiles.Given> given = labelFiles.read(files, run::warn);
    Optional<Split> drawn = given.map(labels -> split(run, labels, classifier));
    if (files.edgeCount() >= MANY_EDGES) {
      drawn.ifPresent(this::warmUp);
    }
    Input input = merge(files, given);
    Network network = input.network();
    String title = graphFiles.get(0) + (graphFiles.size() > 1 ? " and others" : "");
    UsageException.require(
        network.edges() > 0, title + ": no edge of positive weight joins two different nodes");
    UsageException.require(
        network.labels().isPresent(),
        title + ": read " + network.size() + ", but no labels; add --labels FILE, or --describe");
    LabelFiles.Given labels = network.labels().orElseThrow();
    Split split = drawn.orElseThrow();

    int classes = labels.classes().size();
    Backend backend = run.openBackend(network.edges());
    if (!backend.name().equals("cuda")) {
      int betas = recipe.perClassWeights() ? classes : 1;
      heap.checkBeforeSolving(
          split.known().nodes(), network.edges(), classes, split.folds(), betas);
    }
    LayersFindings findings = new LayersFindings(run.findings(), network, labels, split);
    findings.input(title, recipe);
    stopInTime(findings, classifier.tolerance(network.edges()));
    return new Job(
        classifier,
        findings,
        classifier.load(backend, input.graph()),
        new WeightsFormat(network.layerNames(), labels.classes(), recipe.perClassWeights()));
  }

  private void warmUp(Split split) {
    int classes = split.known().classes();
    options.backend().warmUp(classes, classes * split.folds());
  }

  /** Takes the classifier's tolerance for this graph, unless the user has given one. */
  private void stopInTime(LayersFindings findings, double tolerance) {
    if (!options.given("--tolerance") && tolerance > NodeClassifier.TOLERANCE) {
      options.settings().tolerance(tolerance);
      findings.samplingError(tolerance);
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
      run.warn("no class has two known labels, so none can validate and nothing is learned");
    }
    return split;
  }

  private void conclude(CommandRun run, Job job, Classification fit) {
    LayersFindings findings = job.findings();
    Prediction prediction = fit.prediction();
    if (!prediction.converged()) {
      run.warn("the final solve did not converge; scale the weights down, or use --normalize");
    }
    boolean tuned = fit.result().iterations() > 0 || options.settings().starts() > 1;
    findings.weights(fit.weights());
    fit.baselines().ifPresent(baselines -> findings.baselines(baselines, tuned));
    findings.prediction(prediction);
    List<String> nodeIds = findings.network().nodeIds();
    run.folder().write(PREDICTIONS, out -> write(out, prediction, nodeIds, job.format().classes()));
  }

  private static void write(
      Writer out, Prediction prediction, List<String> nodeIds, List<String> classes)
      throws IOException {
    // Printing a double takes longer than all the rest of a row.
    String[] thousandths = new String[1001];
    Arrays.setAll(thousandths, k -> BigDecimal.valueOf(k, 3).stripTrailingZeros().toPlainString());
    CsvWriter csv = new CsvWriter(out);
    csv.row("node", "label", "confidence");
    for (int node = 0; node < nodeIds.size(); node++) {
      int label = prediction.classOf(node);
      csv.text(nodeIds.get(node))
          .text(label == Labels.NONE ? "" : classes.get(label))
          .text(thousandths[(int) Math.round(1000 * prediction.confidence(node))])
          .endRow();
    }
  }
}
