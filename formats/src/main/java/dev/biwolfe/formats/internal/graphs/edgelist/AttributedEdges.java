package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edges with named attributes. Which are the layer and the weight shows only once all are read. */
public final class AttributedEdges {
  private static final int MOST_ATTRIBUTES = 1000;

  /** Attributes that are never weights: edge keys, and how an edge is drawn. */
  private static final Set<String> NO_WEIGHTS =
      Set.of("key", "graph", "label", "color", "width", "r", "g", "b");

  /** A text for each edge, which is empty unless it was set. */
  private static final class Column {
    final NameIndex texts = NameIndex.texts();
    private int[] codes = {};

    Column() {
      texts.index("");
    }

    void set(int edge, String text) {
      if (edge >= codes.length) {
        codes = Arrays.copyOf(codes, edge + edge / 2 + 16);
      }
      codes[edge] = texts.index(text);
    }

    int code(int edge) {
      return edge < codes.length ? codes[edge] : 0;
    }

    List<String> values() {
      return texts.subList(1, texts.size());
    }

    boolean isNumeric() {
      return values().stream().allMatch(Numerals::isNumber);
    }
  }

  private final RowCursor rows;
  private final GraphDraft graph;
  private final NameIndex ids = NameIndex.ids();
  private final IntStream.Builder endsAndLines = IntStream.builder();
  private final Map<String, Column> attributes = new LinkedHashMap<>();
  private int size;

  public AttributedEdges(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
  }

  public void add(String source, String target, Map<String, String> values, long line) {
    if (source.isEmpty() || target.isEmpty()) {
      throw rows.source.error(line, "an edge has no source or no target", "give it both");
    }
    endsAndLines
        .add(ids.index(source))
        .add(ids.index(target))
        .add((int) Math.min(line, Integer.MAX_VALUE));
    values.forEach(
        (name, value) -> attributes.computeIfAbsent(name, key -> new Column()).set(size, value));
    SizeLimit.EDGES.check(++size, rows.source, line);
    if (attributes.size() > MOST_ATTRIBUTES) {
      throw rows.source.error(
          line,
          "the edges have more than " + MessageText.count(MOST_ATTRIBUTES, "attribute"),
          "keep their layer and weight alone");
    }
  }

  /** Adds the edges to the graph, with the node that each id stands for. */
  public void finish(UnaryOperator<String> nodeOfId) {
    int[] nodes = ids.stream().map(nodeOfId).mapToInt(graph.nodes::index).toArray();
    SizeLimit.NODES.check(graph.nodes.size(), rows.source, 0);
    Optional<String> weightName =
        named(graph.options.weightColumn(), "--weight-column", EdgeHeadings.WEIGHT);
    Optional<String> layerName =
        named(graph.options.layerColumn(), "--layer-column", EdgeHeadings.LAYER)
            .or(() -> likelyLayer(weightName));
    Column layers = layerName.map(attributes::get).orElseGet(Column::new);
    Column weights = weightName.map(attributes::get).orElseGet(Column::new);
    int[] layerOf =
        layers.texts.stream()
            .mapToInt(
                name ->
                    name.isEmpty() && layerName.isPresent()
                        ? -1
                        : graph.layer(
                            name.isEmpty() ? graph.layerName(rows.source) : name, rows.source))
            .toArray();
    double[] weightOf =
        weights.texts.stream()
            .mapToDouble(text -> text.isEmpty() ? 1 : Numerals.parse(text))
            .toArray();
    PrimitiveIterator.OfInt stored = endsAndLines.build().iterator();
    long unweighted = 0;
    for (int edge = 0; edge < size; edge++) {
      int source = nodes[stored.nextInt()];
      int target = nodes[stored.nextInt()];
      int line = stored.nextInt();
      int weight = weights.code(edge);
      if (layerOf[layers.code(edge)] < 0) {
        throw rows.source.error(
            line,
            "this edge has no "
                + MessageText.quote(layerName.orElse(""))
                + ", which is the layer of the others",
            "give it one, or pass --layer-column none");
      }
      if (Double.isNaN(weightOf[weight])) {
        throw rows.source.error(
            line,
            "the weight "
                + MessageText.quote(weights.texts.get(weight))
                + " is not a finite number",
            "correct it, or name another --weight-column");
      }
      unweighted += weight == 0 ? 1 : 0;
      graph.add(layerOf[layers.code(edge)], source, target, weightOf[weight], rows.source, line);
    }
    layerName.ifPresent(name -> rows.note("layers from the attribute " + MessageText.quote(name)));
    if (weightName.isPresent()) {
      rows.note(
          "weights from the attribute "
              + MessageText.quote(weightName.get())
              + (unweighted > 0
                  ? ", and 1 for " + MessageText.count(unweighted, "edge") + " without it"
                  : ""));
    }
    warnOfNumbers(layerName, weightName);
  }

  private Optional<String> named(@Nullable String wanted, String flag, List<String> keys) {
    List<String> names = List.copyOf(attributes.keySet());
    int found = EdgeHeadings.find(names, names.size(), wanted, flag, keys, rows.source);
    return found < 0 ? Optional.empty() : Optional.of(names.get(found));
  }

  /** Takes the one attribute with a few recurring texts, unless each file is a layer. */
  private Optional<String> likelyLayer(Optional<String> weightName) {
    if (graph.options.layerColumn() != null || graph.hasSeveralFiles()) {
      return Optional.empty();
    }
    List<String> names =
        others(
            weightName,
            Optional.empty(),
            (name, column) ->
                !name.equals("color")
                    && !column.isNumeric()
                    && column.values().size() <= Math.min(ColumnProfile.FEW, size / 2)
                    && (!DateColumn.holdsDates(column.values())
                        || DateColumn.isLayer(List.of(name), 0, column.values().size(), rows)));
    if (names.size() > 1) {
      throw rows.source.error(
          0,
          "each of the edge attributes " + MessageText.list(names) + " may be the layer",
          "name one with --layer-column, or pass --layer-column none");
    }
    names.forEach(
        name ->
            rows.warn(
                "took the edge attribute "
                    + MessageText.quote(name)
                    + " for the layer; --layer-column names another, or none"));
    return names.stream().findFirst();
  }

  private void warnOfNumbers(Optional<String> layerName, Optional<String> weightName) {
    boolean settled =
        (weightName.isPresent() || graph.options.weightColumn() != null)
            && (layerName.isPresent()
                || graph.options.layerColumn() != null
                || graph.hasSeveralFiles());
    List<String> names =
        others(
            layerName,
            weightName,
            (name, column) -> !NO_WEIGHTS.contains(name) && column.isNumeric());
    if (!settled && !names.isEmpty()) {
      rows.warn(
          "ignored the edge attributes "
              + MessageText.list(names)
              + "; --weight-column or --layer-column names one");
    }
  }

  /** Returns the unused attributes that vary and pass a test. */
  private List<String> others(
      Optional<String> used, Optional<String> alsoUsed, BiPredicate<String, Column> test) {
    return attributes.entrySet().stream()
        .filter(
            entry ->
                Stream.concat(used.stream(), alsoUsed.stream()).noneMatch(entry.getKey()::equals))
        .filter(
            entry ->
                entry.getValue().values().size() > 1
                    && !EdgeHeadings.NEVER_GUESSED.contains(Headings.key(entry.getKey()))
                    && test.test(entry.getKey(), entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
