package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.report.Section.Bar;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.multilayer.Blend;
import dev.biwolfe.multilayer.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tells what a prediction is made of, and how accurate it is likely to be. */
record BlendFindings(Findings findings, List<String> layers, List<String> classes) {
  private static final int LAYERS_IN_SUMMARY = 4;
  private static final int CLASSES_IN_SUMMARY = 12;

  void contributions(Blend blend, boolean sizesEstimated) {
    Map<String, Object> scores = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Blend.Part part : blend.parts()) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("weight", part.weight());
      fields.put("share", blend.share(part));
      fields.put("accuracy_alone", part.accuracy());
      scores.put(part.name(), fields);
      rows.add(List.of(part.name(), Numbers.fixed(blend.share(part)), figure(part.accuracy())));
    }
    double[] shares = blend.layerShares();
    Map<String, Object> byLayer = new LinkedHashMap<>();
    IntStream.range(0, shares.length).forEach(k -> byLayer.put(layers.get(k), shares[k]));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("scores", scores);
    fields.put("features", blend.featureShare());
    fields.put("layers", byLayer);
    fields.put("labels_are_quota", blend.labelsAreQuota());

    List<Bar> bars =
        IntStream.range(0, shares.length)
            .mapToObj(k -> new Bar(layers.get(k), shares[k]))
            .sorted(Comparator.comparingDouble(Bar::value).reversed())
            .toList();
    List<String> header = List.of("score", "share", "held-out accuracy alone");
    findings
        .field("contributions", fields)
        .show(new Section.Table("Contributions", header, rows, notes(blend, bars, sizesEstimated)));
    if (bars.size() > 1) {
      findings.reportOnly(new Section.Bars("Layers' shares in those scores", bars, List.of()));
    }
  }

  private static List<String> notes(Blend blend, List<Bar> layers, boolean sizesEstimated) {
    List<String> notes = new ArrayList<>();
    if (blend.parts().stream().anyMatch(Blend.Part::usesFeatures)) {
      notes.add(
          "Scores that use the features have " + Numbers.fixed(blend.featureShare()) + " in all.");
    }
    List<String> largest =
        layers.stream()
            .filter(bar -> bar.value() > 0)
            .limit(LAYERS_IN_SUMMARY)
            .map(bar -> bar.label() + " " + Numbers.fixed(bar.value()))
            .toList();
    if (layers.size() > 1 && !largest.isEmpty()) {
      notes.add("Largest shares in those that use the graph: " + String.join(", ", largest) + ".");
    }
    if (blend.labelsAreQuota()) {
      notes.add(
          "Each class has as many labels, but their sizes seem to differ, so self-training is off.");
      if (!sizesEstimated) {
        notes.add("--estimate-class-sizes lets the predictions follow those sizes.");
      }
    }
    return notes;
  }

  void estimate(Estimate estimate, Consumer<String> warnings) {
    String accuracy = Numbers.fixed(estimate.accuracy());
    String largest = Numbers.fixed(estimate.largestClassShare());
    String labels = Numbers.count(estimate.size(), "held-out label");
    if (!estimate.beatsLargestClass()) {
      warnings.accept(
          "the result is no better than guessing the largest class, as far as "
              + labels
              + " can tell: "
              + accuracy
              + " against "
              + largest);
    }
    Map<String, Object> byClass = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (int label = 0; label < classes.size(); label++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("held_out", estimate.count(label));
      fields.put("precision", estimate.precision(label));
      fields.put("recall", estimate.recall(label));
      byClass.put(classes.get(label), fields);
      rows.add(
          List.of(
              classes.get(label),
              Numbers.count(estimate.count(label)),
              figure(estimate.precision(label)),
              figure(estimate.recall(label))));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("held_out", estimate.size());
    fields.put("accuracy", estimate.accuracy());
    fields.put("lower", estimate.lowerBound());
    fields.put("upper", estimate.upperBound());
    fields.put("largest_class", estimate.largestClassShare());
    fields.put("classes", byClass);

    String range =
        Numbers.fixed(estimate.lowerBound()) + " to " + Numbers.fixed(estimate.upperBound());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("accuracy", accuracy + " (" + range + ", at 95% confidence)");
    facts.put("largest class", largest);
    String caveat = "This holds as far as the labelled nodes are a random sample of all.";
    findings
        .field("estimate", fields)
        .headline("Estimated accuracy", accuracy)
        .show(new Section.Facts("What to expect, from " + labels, facts, List.of(caveat)))
        .reportOnly(classTable(rows, rows.size()))
        .summaryOnly(classTable(rows, Math.min(rows.size(), CLASSES_IN_SUMMARY)));
  }

  private static Section classTable(List<List<String>> rows, int shown) {
    return new Section.Table(
        "Classes",
        List.of("class", "held out", "precision", "recall"),
        rows.subList(0, shown),
        shown < rows.size() ? List.of("The report has all " + rows.size() + ".") : List.of());
  }

  private static String figure(double share) {
    return Double.isNaN(share) ? "-" : Numbers.fixed(share);
  }
}
