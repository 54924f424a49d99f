package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Headings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that people give to the columns and attributes of edges, as their keys. */
public final class EdgeHeadings {
  public static final List<String> SOURCE =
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
          "i",
          "subject");
  public static final List<String> TARGET =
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
          "j",
          "object");
  public static final List<String> LAYER =
      List.of(
          "layer",
          "layerid",
          "layername",
          "layers",
          "relation",
          "relationship",
          "network",
          "view",
          "predicate",
          "edgetype",
          "etype");

  /** Where each end has a layer of its own. */
  static final List<String> SOURCE_LAYER =
      List.of("sourcelayer", "layerfrom", "fromlayer", "layer1", "srclayer");

  static final List<String> TARGET_LAYER =
      List.of("targetlayer", "layerto", "tolayer", "layer2", "dstlayer");
  public static final List<String> WEIGHT =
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

  /** Columns that are taken for a layer or a weight only if a flag names them. */
  public static final List<String> NEVER_GUESSED =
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

  /** The value of a flag that says there is no such column. */
  public static final String NONE = "none";

  private EdgeHeadings() {}

  /** Returns the column that a flag names, or without the flag one with a common name, or -1. */
  static int find(
      List<String> names,
      int width,
      @Nullable String wanted,
      String flag,
      List<String> keys,
      SourceFile source) {
    if (wanted == null) {
      return Headings.find(names, keys);
    }
    return wanted.equals(NONE) ? -1 : Headings.require(names, width, wanted, flag, source);
  }
}
