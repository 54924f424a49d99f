package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Explanation;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells why some nodes have their classes. */
record ExplanationFindings(Findings findings, Network network, List<String> classes) {
  private static final int SHOWN = 5;

  /** Says too why a node that was asked for has no explanation. */
  void add(Classification fit, int[] asked) {
    Map<String, Object> all = new LinkedHashMap<>();
    for (int node : asked) {
      int label = fit.prediction().classOf(node);
      String id = network.nodeIds().get(node);
      fit.explanations().stream()
          .filter(found -> found.node() == node)
          .findAny()
          .ifPresentOrElse(
              found -> all.put(id, explain(found, fit.prediction())),
              () ->
                  findings.show(
                      new Section.Facts(
                          "Node " + id,
                          Map.of(),
                          List.of(
                              label == Labels.NONE
                                  ? "It has no class: no label reaches it, and it has no features."
                                  : "Its label '" + classes.get(label) + "' was given."))));
    }
    if (asked.length > 0) {
      findings.field("explanations", all);
    }
  }

  private Map<String, Object> explain(Explanation found, Prediction prediction) {
    Map<String, Double> layers = new LinkedHashMap<>();
    IntStream.range(0, found.layers().size())
        .forEach(k -> layers.put(network.layerNames().get(k), found.layers().get(k)));
    List<List<String>> rows = new ArrayList<>();
    heaviest(found.scores())
        .forEach(score -> rows.add(List.of(score.getKey(), signed(score.getValue()))));
    rows.add(List.of("the classes' sizes", signed(found.base())));
    List<String> notes = new ArrayList<>();
    if (!found.sources().isEmpty()) {
      notes.add(
          "Known nodes with the largest shares in its diffusion: "
              + found.sources().stream()
                  .limit(SHOWN)
                  .map(
                      source ->
                          network.nodeIds().get(source.node())
                              + " ('"
                              + classes.get(source.label())
                              + "') "
                              + Numbers.fixed(source.share()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (layers.size() > 1 && heaviest(layers).findAny().isPresent()) {
      notes.add(
          "Layers that pull diffusion towards the class (+) or away: "
              + heaviest(layers)
                  .limit(SHOWN)
                  .map(layer -> layer.getKey() + " " + signed(layer.getValue()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    IntFunction<String> chance =
        label ->
            "'"
                + classes.get(label)
                + "' ("
                + Numbers.fixed(prediction.probability(found.node(), label))
                + ")";
    findings.show(
        new Section.Table(
            "Why node "
                + network.nodeIds().get(found.node())
                + " is "
                + chance.apply(found.label())
                + " and not "
                + chance.apply(found.rival()),
            List.of("score", "log-odds"),
            rows,
            notes));
    Map<String, Double> sources = new LinkedHashMap<>();
    found
        .sources()
        .forEach(source -> sources.put(network.nodeIds().get(source.node()), source.share()));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("label", classes.get(found.label()));
    fields.put("rival", classes.get(found.rival()));
    fields.put("scores", found.scores());
    fields.put("base", found.base());
    fields.put("known_nodes", sources);
    fields.put("layers", layers);
    return fields;
  }

  private static Stream<Map.Entry<String, Double>> heaviest(Map<String, Double> parts) {
    return parts.entrySet().stream()
        .filter(part -> part.getValue() != 0)
        .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getValue())));
  }

  private static String signed(double value) {
    return (value < 0 ? "-" : "+") + Numbers.fixed(Math.abs(value));
  }
}
