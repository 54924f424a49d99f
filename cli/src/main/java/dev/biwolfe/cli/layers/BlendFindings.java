package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.report.Section.Bar;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.multilayer.Blend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells what a prediction is made of. */
record BlendFindings(Findings findings, List<String> layers) {
  private static final int LAYERS_IN_SUMMARY = 4;

  void contributions(Blend blend, boolean sizesEstimated) {
    Map<String, Object> scores = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Blend.Part part : blend.parts()) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("weight", part.weight());
      fields.put("share", blend.share(part));
      fields.put("accuracy_alone", part.accuracy());
      scores.put(part.name(), fields);
      rows.add(
          List.of(
              part.name(),
              Numbers.fixed(blend.share(part)),
              AccuracyFindings.figure(part.accuracy())));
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
}
