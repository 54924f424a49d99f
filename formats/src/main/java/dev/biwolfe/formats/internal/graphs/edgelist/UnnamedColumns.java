package dev.biwolfe.formats.internal.graphs.edgelist;

import static dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Finds the roles of an edge list's columns from their values. The two that share the most values
 * are the nodes, and each other one must then be plausible where it stands. If no two stand out,
 * the usual column order decides. If that fails too, the error lists each reading that fits.
 */
final class UnnamedColumns {
  /** Where an edge list may name its layers. */
  enum Layers {
    /** It is the only file, so it may or may not. */
    MAYBE,
    /** It is one of several, each of which is most likely a layer. */
    UNLIKELY,
    /** It comes with a layers file. */
    CERTAINLY
  }

  /**
   * The overlap that two node columns need. Counts and layer numbers also overlap with node ids,
   * but little.
   */
  private static final double LEAST_OVERLAP = 0.3;

  private static final String BY_HAND =
      "name each in order with --columns, from layer, source, target, weight, target-layer and skip";

  private final DelimitedFile delimited;
  private final RowSample data;
  private final List<Integer> free;
  private final Layers layers;
  private int layer;
  private int weight;
  private boolean doubtful;

  /** Takes the columns that are left once names have given any layer or weight. */
  UnnamedColumns(
      DelimitedFile delimited, List<Integer> free, int layer, int weight, Layers layers) {
    this.delimited = delimited;
    this.data = delimited.data();
    this.free = new ArrayList<>(free);
    this.layer = layer;
    this.weight = weight;
    this.layers = layers;
  }

  boolean isDoubtful() {
    return doubtful;
  }

  EdgeColumns find() {
    if (free.size() < 2) {
      throw error(
          delimited,
          "an edge needs a source and a target, and the rows have too few columns",
          "check the file, or name its --delimiter");
    }
    if (delimited.header().isEmpty()
        && 2 * data.rows().stream().filter(row -> row.cells().size() == delimited.width()).count()
            < data.size()) {
      throw error(
          delimited,
          "the rows differ in length, as those of an adjacency list do",
          "write one edge in each row");
    }
    if (isKonect()) {
      return new EdgeColumns(NONE, 0, 1, free.contains(2) ? 2 : NONE);
    }
    if (free.size() == 2) {
      return new EdgeColumns(layer, free.get(0), free.get(1), weight);
    }
    ColumnProfile profile = new ColumnProfile(delimited);
    if (hasLayerAfterEachNode(profile)) {
      return new EdgeColumns(1, 0, 2, free.size() > 4 ? 4 : NONE, 3);
    }
    return aroundEvidentNodes(profile).orElseGet(() -> byUsualOrder(profile));
  }

  /** Recognises KONECT's files by their first line. A weight and a time may follow the nodes. */
  private boolean isKonect() {
    String first = delimited.firstLine();
    if (first.startsWith("% bip ")) {
      throw delimited.rows.source.error(
          1,
          "this KONECT graph is bipartite, and each side numbers its nodes from 1",
          "remove this line, name the file after the two sides, like user-item, and pass --typed");
    }
    return (first.startsWith("% sym ") || first.startsWith("% asym "))
        && layer == NONE
        && weight == NONE;
  }

  /** In muxViz's extended list, nearly every edge stays in its layer or joins a node to itself. */
  private boolean hasLayerAfterEachNode(ColumnProfile profile) {
    if (free.size() != delimited.width()
        || free.size() < 4
        || free.size() > 5
        || (free.size() == 5 && !data.isNumeric(4))) {
      return false;
    }
    double within = profile.shareOfRows(row -> row.cell(1).equals(row.cell(3)));
    double usual =
        profile.shareOfRows(
            row -> row.cell(1).equals(row.cell(3)) || row.cell(0).equals(row.cell(2)));
    boolean fewLayers = profile.isFew(1, 0, 2) && profile.isFew(3, 0, 2);
    return free.size() == 5
        ? within > 0 && (usual >= 0.9 || (fewLayers && within > 0.5))
        : usual >= 0.9 && fewLayers;
  }

  private Optional<EdgeColumns> aroundEvidentNodes(ColumnProfile profile) {
    List<Integer> whole =
        free.stream()
            .filter(column -> !data.isNumeric(column) || profile.isWhole(column))
            .limit(ColumnProfile.FEW)
            .toList();
    int source = NONE;
    int target = NONE;
    int most = 0;
    int second = 0;
    for (int one : whole) {
      for (int other : whole) {
        int shared = one < other ? profile.shared(one, other) : 0;
        second = Math.max(second, Math.min(most, shared));
        if (shared > most) {
          most = shared;
          source = one;
          target = other;
        }
      }
    }
    if (most < 2 || most < 2 * second || layers == Layers.CERTAINLY) {
      return Optional.empty();
    }
    boolean doubt =
        data.isNumeric(source)
            && target != free.get(1)
            && (profile.overlap(source, target) < LEAST_OVERLAP
                || (layers == Layers.UNLIKELY && free.size() == 3 && source != free.get(0)));
    return doubt ? Optional.empty() : around(source, target, profile);
  }

  /** Returns nothing if some column makes no sense beside these nodes. */
  private Optional<EdgeColumns> around(int source, int target, ColumnProfile profile) {
    int found = layer;
    boolean timed = false;
    List<Integer> numbers = new ArrayList<>();
    for (int column : free) {
      boolean text = !data.isNumeric(column);
      if (column == source || column == target) {
        continue;
      }
      if (profile.isTime(column)) {
        timed = true;
      } else if (text || (column < target && profile.isWhole(column))) {
        boolean mayBeLayer =
            profile.isFew(column, source, target)
                || (text && (column < source || column > target || !data.isNumeric(source)));
        if (found != NONE || !mayBeLayer) {
          return Optional.empty();
        }
        found = column;
      } else {
        numbers.add(column);
      }
    }
    layer = found;
    doubtful = timed;
    placeNumbers(numbers, source, target, timed, profile);
    return Optional.of(new EdgeColumns(layer, source, target, weight));
  }

  /** Places the numbers beside the nodes, each of which may be a weight, a layer or neither. */
  private void placeNumbers(
      List<Integer> numbers, int source, int target, boolean timed, ColumnProfile profile) {
    if (numbers.isEmpty()) {
      return;
    }
    int first = numbers.get(0);
    int last = numbers.get(numbers.size() - 1);
    IntPredicate mayBeLayer =
        column ->
            layer == NONE
                && profile.isWhole(column)
                && profile.distinct(column) <= ColumnProfile.FEW;
    boolean named = !data.isNumeric(source);
    if (numbers.size() > 2 || (numbers.size() == 2 && weight != NONE)) {
      throw unclear();
    }
    if (weight != NONE) {
      layer = mayBeLayer.test(first) ? first : layer;
      doubtful = true;
    } else if (numbers.size() == 1) {
      boolean either =
          mayBeLayer.test(first) && !data.hasFractions(first) && layers != Layers.UNLIKELY;
      if (either && !named && !timed) {
        throw oneOf(
            new EdgeColumns(NONE, source, target, first),
            new EdgeColumns(first, source, target, NONE));
      }
      weight = first;
      doubtful |= either;
    } else if (named && mayBeLayer.test(first) && !profile.isYear(last)) {
      layer = first;
      weight = last;
      doubtful = true;
    } else {
      throw oneOf(
          new EdgeColumns(layer, source, target, first),
          mayBeLayer.test(first)
              ? new EdgeColumns(first, source, target, last)
              : mayBeLayer.test(last)
                  ? new EdgeColumns(last, source, target, first)
                  : new EdgeColumns(layer, source, target, last));
    }
  }

  /** A layer comes first or last, and a weight last. */
  private EdgeColumns byUsualOrder(ColumnProfile profile) {
    int end = free.get(free.size() - 1);
    if (free.size() > 3
        && profile.isTime(end)
        && free.stream().filter(profile::isTime).count() == 1) {
      free.remove(free.size() - 1);
      doubtful = true;
    }
    if (free.size() == 4 && layer == NONE && weight == NONE && data.isNumeric(free.get(3))) {
      weight = free.remove(3);
    }
    if (free.size() != 3) {
      throw unclear();
    }
    int first = free.get(0);
    int middle = free.get(1);
    int last = free.get(2);
    boolean textFirst = !data.isNumeric(first);
    boolean textMiddle = !data.isNumeric(middle);
    if (weight == NONE && data.isNumeric(last)) {
      boolean layerFirst =
          layers == Layers.CERTAINLY || (textFirst && !textMiddle && !data.hasFractions(last));
      if (layer != NONE
          || (!layerFirst
              && (layers == Layers.UNLIKELY
                  || data.hasFractions(last)
                  || (textFirst && textMiddle)))) {
        doubtful |= profile.isTime(last);
        return new EdgeColumns(layer, first, middle, profile.isTime(last) ? NONE : last);
      }
      if (!layerFirst) {
        throw oneOf(
            textMiddle
                ? new EdgeColumns(middle, first, last, NONE)
                : new EdgeColumns(first, middle, last, NONE),
            new EdgeColumns(NONE, first, middle, profile.isTime(last) ? NONE : last));
      }
    }
    if (layer != NONE) {
      throw unclear();
    }
    layer = customaryLayer(first, middle, last, profile);
    free.remove(Integer.valueOf(layer));
    doubtful |=
        layers != Layers.CERTAINLY
            && free.stream()
                .anyMatch(
                    node ->
                        data.isNumeric(node) == data.isNumeric(layer)
                            && profile.distinct(node) <= profile.distinct(layer));
    return new EdgeColumns(layer, free.get(0), free.get(1), weight);
  }

  private int customaryLayer(int first, int middle, int last, ColumnProfile profile) {
    boolean textFirst = !data.isNumeric(first);
    boolean textMiddle = !data.isNumeric(middle);
    boolean textLast = !data.isNumeric(last);
    if (textMiddle
        && textFirst == textLast
        && profile.isFew(middle, first, last)
        && profile.shared(middle, last) == 0
        && profile.shared(first, middle) == 0) {
      return middle;
    }
    boolean layerLast =
        textLast
            ? (!textFirst && !textMiddle)
                || (profile.shared(middle, last) == 0
                    && (profile.shared(first, middle) > 0 || profile.isFew(last, first, middle)))
            : textFirst && textMiddle;
    if (layerLast) {
      return last;
    }
    if (!textFirst
        && layers != Layers.CERTAINLY
        && (layers == Layers.UNLIKELY
            || (!textMiddle
                && profile.isFew(last, first, middle)
                && profile.distinct(first) > 2))) {
      throw oneOf(
          new EdgeColumns(first, middle, last, weight),
          new EdgeColumns(NONE, first, middle, textLast ? NONE : last));
    }
    return first;
  }

  private InputException oneOf(EdgeColumns one, EdgeColumns other) {
    String first = one.spelled(delimited.width());
    String second = other.spelled(delimited.width());
    return error(
        delimited,
        "the unnamed columns may be " + first + " or " + second,
        "pass --columns " + first + " or --columns " + second);
  }

  private InputException unclear() {
    return error(
        delimited, "it is not clear what the " + delimited.width() + " columns hold", BY_HAND);
  }

  static InputException error(DelimitedFile delimited, String problem, String remedy) {
    return delimited.rows.source.error(
        delimited.headerLine() > 0 ? delimited.headerLine() : delimited.data().get(0).line(),
        problem,
        remedy);
  }
}
