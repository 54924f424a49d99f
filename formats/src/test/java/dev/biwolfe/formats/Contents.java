package dev.biwolfe.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** What was read, as lines of text that a test can spell out. */
final class Contents {
  private Contents() {}

  /** Returns each edge as {@code layer: source-target weight}. */
  static List<String> edges(InputGraph graph) {
    List<String> layers = graph.layerNames();
    List<String> ids = graph.nodeIds();
    List<String> edges = new ArrayList<>();
    graph.forEachEdge(
        (layer, source, target, weight) ->
            edges.add(edge(layers.get(layer), ids.get(source), ids.get(target), weight)));
    return edges;
  }

  static String edge(String layer, String source, String target, double weight) {
    return layer + ": " + source + "-" + target + " " + Numerals.format(weight);
  }

  /** Returns each label in a file as {@code node=label}. */
  static List<String> labels(InputGraph graph, Source file) {
    return spelled(graph, graph.readLabels(file));
  }

  static List<String> ownLabels(InputGraph graph) {
    return spelled(graph, graph.ownLabels().orElseThrow());
  }

  /** Returns each row as {@code feature feature: class}, with ? for a class that training lacks. */
  static List<String> rows(Tables tables, InputTable table) {
    List<String> rows = new ArrayList<>();
    double[] features = new double[table.columns()];
    int[] classes = table.classes();
    for (int row = 0; row < table.rows(); row++) {
      table.copyRow(row, features, 0);
      rows.add(row(features, classes[row] < 0 ? "?" : tables.classNames().get(classes[row])));
    }
    return rows;
  }

  static List<String> rows(Tables tables) {
    return rows(tables, tables.training());
  }

  static List<String> testRows(Tables tables) {
    return rows(tables, tables.test().orElseThrow());
  }

  static String row(double[] features, String label) {
    return Arrays.stream(features).mapToObj(Numerals::format).collect(Collectors.joining(" "))
        + ": "
        + label;
  }

  /** Asserts a refusal on a line, or on none if that is 0, whose message has these parts. */
  static void assertRefused(Executable reading, long line, String... parts) {
    InputException refusal = assertThrows(InputException.class, reading);
    assertClear(refusal);
    assertThat(refusal.getMessage()).contains(parts);
    assertThat(refusal.line()).as(refusal.getMessage()).isEqualTo(line);
  }

  /** Asserts one line with the file, any line number, the cause and the remedy. */
  static void assertClear(InputException refusal) {
    assertThat(refusal.getMessage())
        .startsWith(
            MessageText.oneLine(refusal.file())
                + (refusal.line() > 0 ? ", line " + refusal.line() : "")
                + ": ")
        .contains("; ")
        .doesNotContain("\n", "\r", "\u001b", "Exception");
  }

  private static List<String> spelled(InputGraph graph, NodeLabels labels) {
    return IntStream.range(0, labels.size())
        .mapToObj(i -> graph.nodeIds().get(labels.node(i)) + "=" + labels.label(i))
        .toList();
  }

  /** Returns some training rows as they are copied. */
  static String copied(Tables tables, int... rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      tables.copyRows(rows, out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return out.toString(UTF_8);
  }
}
