package dev.biwolfe.formats.internal.graphs.edgelist;

import static dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns.NONE;

import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the columns of an edge list from their names, and failing that from their values. */
public final class EdgeColumnFinder {
  private final DelimitedFile delimited;
  private final RowSample data;
  private final OptionValues options;
  private final UnnamedColumns.Layers layers;
  private final List<Integer> free;
  private int layer;
  private int weight;
  private boolean doubtful;

  EdgeColumnFinder(DelimitedFile delimited, UnnamedColumns.Layers layers) {
    this.delimited = delimited;
    this.data = delimited.data();
    this.options = delimited.rows.options;
    this.layers = options.layerColumn() == null ? layers : UnnamedColumns.Layers.UNLIKELY;
    this.free = new ArrayList<>(delimited.usedColumns());
  }

  public static boolean isHeader(List<String> cells) {
    return cells.size() > 1
        && cells.stream().noneMatch(Numerals::isNumber)
        && Headings.find(cells, EdgeHeadings.SOURCE) >= 0
        && Headings.find(cells, EdgeHeadings.TARGET) >= 0;
  }

  /** Returns whether another reading was nearly as likely as the one that was found. */
  boolean isDoubtful() {
    return doubtful;
  }

  EdgeColumns find() {
    List<String> header = delimited.header();
    boolean twoLayers =
        options.layerColumn() == null
            && Headings.find(header, EdgeHeadings.SOURCE_LAYER) >= 0
            && Headings.find(header, EdgeHeadings.TARGET_LAYER) >= 0;
    layer =
        take(
            options.layerColumn(),
            "--layer-column",
            twoLayers ? EdgeHeadings.SOURCE_LAYER : EdgeHeadings.LAYER);
    weight = take(options.weightColumn(), "--weight-column", EdgeHeadings.WEIGHT);
    int targetLayer = twoLayers ? take(EdgeHeadings.TARGET_LAYER) : NONE;
    boolean named = isHeader(header);
    int source = named ? take(EdgeHeadings.SOURCE) : NONE;
    int target = named ? take(EdgeHeadings.TARGET) : NONE;
    free.removeIf(this::isNeverGuessed);
    placeTimes(named ? 0 : 2);
    if (named) {
      placeOthers();
      return new EdgeColumns(layer, source, target, weight, targetLayer);
    }
    UnnamedColumns unnamed = new UnnamedColumns(delimited, free, layer, weight, layers);
    EdgeColumns found = unnamed.find();
    doubtful = unnamed.isDoubtful();
    return new EdgeColumns(
        options.layerColumn() == null ? found.layer() : layer,
        found.source(),
        found.target(),
        options.weightColumn() == null ? found.weight() : weight,
        twoLayers ? targetLayer : found.targetLayer());
  }

  /** Makes a column of dates the layer or leaves it out, and leaves out times that are named so. */
  private void placeTimes(int nodeColumns) {
    List<String> header = delimited.header();
    for (int column : List.copyOf(free)) {
      boolean dates = DateColumn.holdsDates(data.values(column));
      if (free.size() <= nodeColumns
          || !(dates
              || (!header.isEmpty()
                  && DateColumn.isTimeName(header.get(column))
                  && new ColumnProfile(delimited).isTime(column)))) {
        continue;
      }
      free.remove(Integer.valueOf(column));
      boolean otherText =
          free.stream().filter(other -> !data.isNumeric(other)).count()
              > (nodeColumns == 0 || data.isNumeric(free.get(0)) ? 0 : nodeColumns);
      if (dates
          && layer == NONE
          && layers != UnnamedColumns.Layers.UNLIKELY
          && !otherText
          && DateColumn.isLayer(
              header, column, new ColumnProfile(delimited).distinct(column), delimited.rows)) {
        layer = column;
      }
    }
  }

  /** Gephi's exports have an empty Label, and a Type that gives each edge's direction. */
  private boolean isNeverGuessed(int column) {
    Set<String> values = data.values(column);
    if (!values.isEmpty()
        && values.stream()
            .allMatch(
                value ->
                    value.startsWith("{")
                        && value.endsWith("}")
                        && (value.length() == 2 || value.contains(":")))) {
      if (values.size() > 1 || !values.contains("{}")) {
        throw UnnamedColumns.error(
            delimited,
            delimited.describe(column) + " holds dicts of attributes",
            "save each attribute in a column of its own, or skip them with --columns");
      }
      return true;
    }
    return !delimited.header().isEmpty()
        && (EdgeHeadings.NEVER_GUESSED.contains(Headings.key(delimited.header().get(column)))
            || values.stream()
                .allMatch(
                    value ->
                        value.equalsIgnoreCase("directed")
                            || value.equalsIgnoreCase("undirected")));
  }

  /** Places the columns beside a named source and target whose own names say nothing. */
  private void placeOthers() {
    List<Integer> text = free.stream().filter(column -> !data.isNumeric(column)).toList();
    List<Integer> numeric = free.stream().filter(data::isNumeric).toList();
    boolean wantsLayer = layer == NONE && layers != UnnamedColumns.Layers.UNLIKELY;
    boolean wantsWeight = weight == NONE && options.weightColumn() == null;
    if (wantsLayer && text.size() == 1) {
      layer = text.get(0);
      wantsLayer = false;
      doubtful = true;
    }
    if (wantsWeight && numeric.size() == 1 && (!wantsLayer || data.hasFractions(numeric.get(0)))) {
      weight = numeric.get(0);
      numeric = List.of();
      doubtful = true;
    }
    if ((wantsLayer && !text.isEmpty()) || ((wantsLayer || wantsWeight) && !numeric.isEmpty())) {
      int column = numeric.isEmpty() ? text.get(0) : numeric.get(0);
      throw UnnamedColumns.error(
          delimited,
          delimited.describe(column) + " may be a layer, a weight or neither",
          "give --layer-column and --weight-column a name or none, or name each column in order with --columns");
    }
  }

  private int take(List<String> keys) {
    return take(null, "", keys);
  }

  private int take(@Nullable String wanted, String flag, List<String> keys) {
    int column =
        EdgeHeadings.find(
            delimited.header(), delimited.width(), wanted, flag, keys, delimited.rows.source);
    free.remove(Integer.valueOf(column));
    return column;
  }
}
