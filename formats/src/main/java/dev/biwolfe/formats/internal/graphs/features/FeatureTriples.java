package dev.biwolfe.formats.internal.graphs.features;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.formats.KeyedTable;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads features that are listed as {@code node,feature,value}, a row for each that is not 0. */
final class FeatureTriples {
  private static final List<String> FEATURE =
      List.of(
          "feature",
          "featureid",
          "featurename",
          "attribute",
          "variable",
          "word",
          "wordid",
          "term",
          "token",
          "col",
          "column");
  private static final int WIDTH = 3;

  /** Where a file has the three. */
  private record Columns(int node, int feature, int value) {
    /** Goes by their names, or else by their order. */
    static Columns of(List<String> header) {
      Columns named =
          new Columns(
              Headings.find(header, Headings.NODE),
              Headings.find(header, FEATURE),
              Headings.find(header, List.of("value")));
      return named.node < 0 || named.feature < 0 || named.value < 0 ? new Columns(0, 1, 2) : named;
    }
  }

  private FeatureTriples() {}

  /** Returns nothing for a file that is an ordinary table. */
  static Optional<KeyedTable> read(SourceFile source, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(source, graph.options.forFeatures(), new ReadNotes())) {
      if (!holdsTriples(open(rows), graph)) {
        return Optional.empty();
      }
    }
    try (RowCursor rows = new RowCursor(source, graph.options.forFeatures(), graph.notes)) {
      return Optional.of(read(open(rows), graph));
    }
  }

  private static DelimitedFile open(RowCursor rows) {
    return new DelimitedFile(rows, cells -> Headings.NODE.contains(Headings.key(cells.get(0))));
  }

  private static boolean holdsTriples(DelimitedFile delimited, GraphDraft graph) {
    RowSample data = delimited.data();
    List<String> header = delimited.header();
    Columns at = Columns.of(header);
    boolean allNamed =
        Headings.find(header, List.of("value")) == at.value
            && Headings.find(header, FEATURE) == at.feature;
    if ((delimited.width() != WIDTH && !allNamed)
        || !data.isNumeric(at.value)
        || data.hasFractions(at.feature)) {
      return false;
    }
    Set<String> nodes = data.values(at.node);
    boolean named = !header.isEmpty() && FEATURE.contains(Headings.key(header.get(at.feature)));
    boolean pairsDiffer =
        data.rows().stream()
                .map(row -> List.of(row.cell(at.node), row.cell(at.feature)))
                .distinct()
                .count()
            == data.size();
    if (!pairsDiffer
        || 2 * nodes.stream().filter(graph.aliases::knows).count() <= nodes.size()
        || (!named && !header.isEmpty() && !Headings.key(header.get(at.value)).equals("value"))) {
      return false;
    }
    boolean repeats = nodes.size() < data.size();
    long rows = repeats || named ? delimited.countRows() : 0;
    Guess<Boolean> guess = new Guess<>(delimited.rows.source, graph.notes);
    guess
        .offer(false, "each row for one node", "name its columns otherwise")
        .add(Evidence.FAIR)
        .addIf(rows == graph.nodes.size(), Evidence.DECISIVE)
        .obviousIf(true);
    guess
        .offer(true, "its rows for node,feature,value", "head it node,feature,value")
        .add(Evidence.STRONG)
        .addIf(named && repeats, Evidence.DECISIVE)
        .ruleOutIf(!repeats && (!named || rows <= graph.nodes.size()));
    return guess.choose().orElse(false);
  }

  private static KeyedTable read(DelimitedFile delimited, GraphDraft graph) {
    RowCursor rows = delimited.rows;
    Columns columns = Columns.of(delimited.header());
    RowLabels nodes = RowLabels.ofKeys();
    NameIndex features = NameIndex.texts();
    IntStream.Builder places = IntStream.builder();
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (delimited.begin(); delimited.next(); ) {
      String node = rows.text(columns.node);
      double value = rows.number(columns.value);
      if (MissingValue.is(node)
          || rows.isEmpty(columns.feature)
          || (Double.isNaN(value) && !MissingValue.amongNumbers(rows.text(columns.value)))) {
        throw rows.error(
            "this row is not a node, a feature and a number, as the others are",
            "complete it, or remove it");
      }
      if (nodes.texts.find(node) < 0) {
        nodes.add(rows, node);
      }
      places.add(nodes.texts.find(node)).add(rows.name(columns.feature, features));
      numbers.add(value);
    }
    int[] at = places.build().toArray();
    double[] values = numbers.build().toArray();
    CellMatrix cells =
        new FeatureMatrix(nodes.size, features.size(), rows.source, graph)
            .cells(
                to -> {
                  for (int entry = 0; entry < values.length; entry++) {
                    to.entry(at[2 * entry], at[2 * entry + 1], values[entry]);
                  }
                });
    return new KeyedTable(List.copyOf(features), cells, nodes);
  }
}
