package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.report.Section.Bar;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.multilayer.Baselines;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.MultilayerProblem;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tells people and result.json what a run of {@code layers} read, learned and predicted. */
record LayersFindings(
    Findings findings,
    Network network,
    LabelFiles.Given labels,
    Split split,
    OptionalInt positive) {
  static final String NOTHING_HELD_OUT =
      "no class has two known labels, so none can validate and nothing is learned";

  private static final int LAYERS_IN_SUMMARY = 12;
  private static final int LAYERS_BY_CLASS = 3;

  void input(String title, Recipe recipe) {
    network.counts().forEach(findings::data);
    findings
        .title("The layers of " + title)
        .setting("smoothing", recipe.smoothing())
        .setting("normalize", recipe.normalizesLayers())
        .setting("per_class", recipe.perClassWeights())
        .setting("shrinkage", recipe.shrinkage())
        .setting("self_training", recipe.selfTrainingRounds())
        .setting("blend", recipe.blends())
        .setting("estimate_class_sizes", recipe.estimatesClassSizes())
        .setting("folds", split.folds())
        .field("notes", network.notes())
        .show(network.summary());
  }

  /**
   * Tells that the solve stops at a looser gap, and how that compares with the held-out loss's
   * sampling error.
   */
  void samplingError(double tolerance, int heldOut) {
    double error = 2 / Math.sqrt(heldOut);
    String losses =
        String.format(Locale.ROOT, "the sampling error of the %,d held-out losses", heldOut);
    findings
        .field("stopping_rule", "sampling-error")
        .solverNote(
            (Math.round(10 * tolerance / error) <= 10
                    ? "A gap below " + Numbers.brief(tolerance) + " is within " + losses
                    : String.format(
                        Locale.ROOT,
                        "A large graph stops at a gap of %s, which is %.1f times %s",
                        Numbers.brief(tolerance),
                        tolerance / error,
                        losses))
                + "; --tolerance goes further.");
  }

  /** Adds all that a fit found. Weights that took no step were not tuned in this run. */
  void fit(
      Classification fit,
      Recipe recipe,
      WeightsFormat format,
      boolean tuned,
      Consumer<String> warnings) {
    if (!fit.prediction().converged()) {
      warnings.accept(
          "the final solve did not converge; scale the weights down, or use --normalize");
    }
    weights(fit.weights(), fit.rejectedSolve().map(first -> format.write(first.point())));
    fit.baselines().ifPresent(baselines -> baselines(baselines, tuned));
    BlendFindings blend = new BlendFindings(findings, format.layers());
    fit.blend().ifPresent(parts -> blend.contributions(parts, recipe.estimatesClassSizes()));
    fit.estimate()
        .ifPresent(
            estimate -> accuracy().heldOut(fit, estimate, fit.heldOut().orElseThrow(), warnings));
    prediction(fit.prediction());
    findings.field("switches", fit.switches());
  }

  private AccuracyFindings accuracy() {
    return new AccuracyFindings(findings, labels.classes(), positive);
  }

  /** Adds the weights, and the point of a first solve that did no better than equal ones. */
  private void weights(LayerWeights weights, Optional<Map<String, ?>> rejected) {
    List<Bar> bars = ranked(weights.beta());
    String title = weights.isPerClass() ? "Layer weights, mean of the classes" : "Layer weights";
    List<String> notes = new ArrayList<>(meanAndReach(weights));
    if (rejected.isPresent()) {
      findings.field("rejected_point", rejected.get());
      notes.add(
          "Learned weights did no better than equal ones on the held-out labels, so these stay near equal.");
    }
    findings.reportOnly(new Section.Bars(title, bars, List.copyOf(notes)));
    int shown = Math.min(bars.size(), LAYERS_IN_SUMMARY);
    if (shown < bars.size()) {
      double rest = bars.stream().skip(shown).mapToDouble(Bar::value).sum();
      String more = Numbers.count(bars.size() - shown, "more layer");
      notes.set(0, more + ": " + Numbers.fixed(rest) + " in all; " + notes.get(0));
    }
    findings.summaryOnly(new Section.Bars(title, bars.subList(0, shown), notes));
    if (bars.size() > 1 && rejected.isEmpty()) {
      findings.headline("Heaviest layer", bars.get(0).label());
    }
    if (weights.isPerClass()) {
      findings.show(byClass(weights));
    }
  }

  /** The exponent of a mean means nothing where one layer has all the weight. */
  private static List<String> meanAndReach(LayerWeights weights) {
    boolean mixes = Arrays.stream(weights.beta()).filter(share -> share > 0).count() > 1;
    String alpha = mixes ? "alpha " + Numbers.brief(weights.alpha()) + ", " : "";
    String values = alpha + "lambda " + Numbers.brief(weights.lambda()) + ".";
    return weights.lambda() < MultilayerProblem.MAX_LAMBDA
        ? List.of(values)
        : List.of(
            values,
            "That is lambda's bound: labels are far apart, or neighbors say little of a class.");
  }

  private Section byClass(LayerWeights weights) {
    Map<String, String> facts = new LinkedHashMap<>();
    for (int label = 0; label < labels.classes().size(); label++) {
      List<String> heaviest =
          ranked(weights.beta(label)).stream()
              .limit(LAYERS_BY_CLASS)
              .filter(bar -> bar.value() > 0)
              .map(bar -> bar.label() + " " + Numbers.fixed(bar.value()))
              .toList();
      facts.put(labels.classes().get(label), String.join(", ", heaviest));
    }
    return new Section.Facts("Heaviest layers by class", facts, List.of());
  }

  private List<Bar> ranked(double[] beta) {
    return IntStream.range(0, beta.length)
        .mapToObj(layer -> new Bar(layerName(layer), beta[layer]))
        .sorted(Comparator.comparingDouble(Bar::value).reversed())
        .toList();
  }

  private String layerName(int layer) {
    String name = network.layerNames().get(layer);
    return network.layerEdges().get(layer) == 0 ? name + " (empty)" : name;
  }

  private void baselines(Baselines baselines, boolean tuned) {
    String best = network.layerNames().get(baselines.bestLayer());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("held_out", split.heldOut().size());
    fields.put("learned", baselines.learned());
    fields.put("equal_weights", baselines.equal());
    fields.put("best_layer", best);
    fields.put("best_layer_accuracy", baselines.bestLayerAccuracy());
    fields.put("layers_tried", baselines.layersTried());
    String kind = split.folds() > 1 ? "Cross-validated accuracy" : "Validation accuracy";
    String learned = tuned ? "learned weights (tuned)" : "weights of the start";
    List<Bar> bars =
        List.of(
            new Bar(learned, baselines.learned()),
            new Bar("equal weights", baselines.equal()),
            new Bar("best layer, " + best + " (tuned)", baselines.bestLayerAccuracy()));
    List<String> notes = new ArrayList<>();
    notes.add(
        "All have the same lambda. A tuned figure was chosen on these same labels, so it flatters.");
    if (baselines.layersTried() < network.layerNames().size()) {
      int tried = baselines.layersTried();
      notes.add(
          "Only the "
              + (tried == 1 ? "heaviest layer was" : tried + " heaviest layers were")
              + " tried alone.");
    }
    String title =
        kind + " of diffusion alone, on " + Numbers.count(split.heldOut().size(), "held-out label");
    findings.field("baselines", fields);
    if (network.layerEdges().stream().filter(edges -> edges > 0).count() > 1) {
      findings.show(new Section.Bars(title, bars, notes));
    }
  }

  private void prediction(Prediction prediction) {
    int unreached =
        (int)
            IntStream.range(0, network.nodeIds().size())
                .filter(node -> prediction.classOf(node) == Labels.NONE)
                .count();
    int classified = network.nodeIds().size() - split.known().size() - unreached;
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("classified", Numbers.count(classified, "node") + " without a known label");
    if (unreached > 0) {
      facts.put("no class", Numbers.count(unreached, "node") + " that no label reaches");
    }
    findings.field("unreached_nodes", unreached);
    Optional<LabelFiles.TestLabels> test = labels.test().filter(given -> given.size() > 0);
    test.ifPresent(given -> accuracy().test(prediction, given, facts));
    findings.show(new Section.Facts("Predictions", facts, List.of()));
    test.ifPresent(given -> accuracy().testClasses(prediction, given));
    findings.reportOnly(network.edgesByLayer());
  }
}
