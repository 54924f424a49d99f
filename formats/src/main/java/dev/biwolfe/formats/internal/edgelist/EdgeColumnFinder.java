package dev.biwolfe.formats.internal.edgelist;

import static dev.biwolfe.formats.internal.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.ArrayList;
import java.util.List;

/** Works out the columns of an edge list from their names, and failing that from their values. */
public final class EdgeColumnFinder {
  private static final List<String> SOURCE =
      List.of(
          "source",
          "src",
          "from",
          "sourceid",
          "sourcenode",
          "srcid",
          "fromid",
          "fromnode",
          "fromnodeid",
          "nodefrom",
          "node1",
          "nodea",
          "nodei",
          "node1id",
          "id1",
          "vertex1",
          "actor1",
          "user1",
          "usera",
          "origin",
          "sender",
          "start",
          "head",
          "u",
          "i");
  private static final List<String> TARGET =
      List.of(
          "target",
          "dst",
          "tgt",
          "dest",
          "destination",
          "to",
          "targetid",
          "targetnode",
          "dstid",
          "toid",
          "tonode",
          "tonodeid",
          "nodeto",
          "node2",
          "nodeb",
          "nodej",
          "node2id",
          "id2",
          "vertex2",
          "actor2",
          "user2",
          "userb",
          "receiver",
          "recipient",
          "end",
          "tail",
          "v",
          "j");
  private static final List<String> LAYER =
      List.of(
          "layer", "layerid", "layername", "layers", "relation", "relationship", "network", "view");
  private static final List<String> WEIGHT =
      List.of(
          "weight",
          "weights",
          "edgeweight",
          "w",
          "strength",
          "value",
          "count",
          "score",
          "similarity");

  /** Columns that are never taken for a layer or a weight unless the user says so. */
  private static final List<String> BYSTANDERS =
      List.of(
          "id",
          "edgeid",
          "index",
          "unnamed0",
          "time",
          "timestamp",
          "date",
          "datetime",
          "year",
          "comment",
          "comments",
          "note",
          "notes",
          "remark",
          "remarks",
          "description",
          "directed",
          "direction");

  /** Where an edge list may name its layers. */
  enum Layers {
    /** It is the only file, so it may or may not. */
    MAYBE,
    /** It is one of several, each of which is most likely a layer. */
    UNLIKELY,
    /** It comes with a layers file. */
    CERTAINLY
  }

  private final DelimitedFile delimited;
  private final RowSample data;
  private final Layers layers;
  private final List<Integer> free;
  private int layer;
  private int weight;

  private EdgeColumnFinder(DelimitedFile delimited, Layers layers) {
    this.delimited = delimited;
    this.data = delimited.data();
    this.layers = layers;
    this.free = new ArrayList<>(delimited.usedColumns());
  }

  public static boolean isHeader(List<String> cells) {
    return cells.size() > 1
        && cells.stream().noneMatch(Numerals::isNumber)
        && Headings.find(cells, SOURCE) >= 0
        && Headings.find(cells, TARGET) >= 0;
  }

  static EdgeColumns find(DelimitedFile delimited, Layers layers) {
    return new EdgeColumnFinder(delimited, layers).find();
  }

  private EdgeColumns find() {
    layer = take(LAYER);
    weight = take(WEIGHT);
    boolean named = isHeader(delimited.header());
    int source = named ? take(SOURCE) : NONE;
    int target = named ? take(TARGET) : NONE;
    if (!delimited.header().isEmpty()) {
      free.removeIf(this::isBystander);
    }
    if (named) {
      placeOthers();
      return new EdgeColumns(layer, source, target, weight);
    }
    if (free.size() == 4 && layer == NONE && weight == NONE && data.isNumeric(free.get(3))) {
      weight = free.remove(3);
    }
    if (free.size() == 3) {
      placeThird();
    }
    if (free.size() != 2) {
      throw free.size() < 2
          ? error(
              "an edge needs a source and a target, and the rows have too few columns",
              "check the file, or name its --delimiter")
          : error(
              "it is not clear what the " + delimited.width() + " columns hold",
              "name them in order, as in --columns source,target,skip,layer,weight");
    }
    return new EdgeColumns(layer, free.get(0), free.get(1), weight);
  }

  /** Gephi's exports have an empty Label, and a Type that gives each edge's direction. */
  private boolean isBystander(int column) {
    return BYSTANDERS.contains(Headings.key(delimited.header().get(column)))
        || data.values(column).stream()
            .allMatch(
                value ->
                    value.equalsIgnoreCase("directed") || value.equalsIgnoreCase("undirected"));
  }

  /** Places the columns beside a named source and target whose own names say nothing. */
  private void placeOthers() {
    List<Integer> text = free.stream().filter(column -> !data.isNumeric(column)).toList();
    List<Integer> numeric = free.stream().filter(data::isNumeric).toList();
    boolean wantsLayer = layer == NONE && layers != Layers.UNLIKELY;
    if (wantsLayer && text.size() == 1) {
      layer = text.get(0);
      wantsLayer = false;
    }
    if (weight == NONE
        && numeric.size() == 1
        && (!wantsLayer || data.hasFractions(numeric.get(0)))) {
      weight = numeric.get(0);
      numeric = List.of();
    }
    if ((wantsLayer && !text.isEmpty()) || ((wantsLayer || weight == NONE) && !numeric.isEmpty())) {
      int column = numeric.isEmpty() ? text.get(0) : numeric.get(0);
      throw error(
          delimited.describe(column) + " may be a layer, a weight or neither",
          "name each column in order with --columns, from layer, source, target, weight and skip");
    }
  }

  /** Tells which of three columns is not a node, and what it is. */
  private void placeThird() {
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
        weight = free.remove(2);
      } else if (layerFirst) {
        layer = free.remove(0);
      } else {
        throw error(
            "three unnamed columns may be layer,source,target or source,target,weight",
            "pass --columns layer,source,target or --columns source,target,weight");
      }
    } else if (layer == NONE) {
      boolean layerLast =
          data.isNumeric(last)
              ? textFirst && textMiddle
              : (!textFirst && !textMiddle)
                  || (data.shareValues(first, middle) && !data.shareValues(middle, last));
      if (layerLast || textFirst || layers != Layers.UNLIKELY) {
        layer = free.remove(layerLast ? 2 : 0);
      }
    }
  }

  private int take(List<String> keys) {
    int column = Headings.find(delimited.header(), keys);
    free.remove(Integer.valueOf(column));
    return column;
  }

  private InputException error(String problem, String remedy) {
    return delimited.rows.source.error(
        delimited.headerLine() > 0 ? delimited.headerLine() : data.get(0).line(), problem, remedy);
  }
}
