package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.NodeTypes;
import dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumnFinder;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads each file on its own, and then gives its sources and its targets the ids of their types.
 */
public final class TypedRelations {
  /** One file's edges, and the types of their two ends. */
  public record Relation(SourceFile file, GraphDraft read, List<String> types) {}

  public final List<Relation> relations = new ArrayList<>();

  /** The nodes of each type, as a graph without edges. */
  public final Map<String, GraphDraft> types = new LinkedHashMap<>();

  private final OptionValues options;
  private final ReadNotes notes = new ReadNotes();

  private TypedRelations(List<SourceFile> files, OptionValues options) {
    this.options = options;
    List<SourceFile> tables = GraphLoader.edgeTables(files, notes);
    for (SourceFile file : tables) {
      GraphDraft read = new GraphDraft(tables, options, notes);
      read.typed = true;
      GraphFormats.of(file, options).read(file, read);
      Relation relation = new Relation(file, read, typesOf(file, read));
      relations.add(relation);
      addNodes(relation, 0);
      addNodes(relation, 1);
    }
    types.values().forEach(GraphDraft::sortNodes);
  }

  public static TypedRelations read(List<SourceFile> files, OptionValues options) {
    return HeapGuard.reading(files, () -> new TypedRelations(files, options));
  }

  private static List<String> typesOf(SourceFile file, GraphDraft read) {
    List<String> named =
        read.endNames.isEmpty() || EdgeColumnFinder.isHeader(read.endNames)
            ? NodeTypes.ofFile(Objects.requireNonNullElse(file.part(), file.stem()))
            : read.endNames.stream().map(NodeTypes::of).toList();
    if (named.isEmpty() || named.contains("")) {
      throw file.error(
          0,
          "nothing names the types of its nodes, which --typed needs",
          "head its columns like paper_id,author_id, or name the file like paper-author");
    }
    return named;
  }

  private void addNodes(Relation relation, int end) {
    GraphDraft read = relation.read;
    GraphDraft type =
        types.computeIfAbsent(
            relation.types.get(end), name -> new GraphDraft(List.of(), options, notes));
    if (read.shape.isEmpty()) {
      BitSet used = new BitSet();
      read.edges.forEach((layer, source, target, weight) -> used.set(end == 0 ? source : target));
      used.stream().forEach(node -> type.nodes.index(read.nodes.get(node)));
      return;
    }
    long size = read.shape.get(end);
    if (type.matrixNodes.length > 0 && type.matrixNodes.length != size) {
      throw relation.file.error(
          0,
          "it has "
              + MessageText.count(size, "node")
              + " of the type "
              + MessageText.quote(relation.types.get(end))
              + ", and an earlier matrix has "
              + MessageText.number(type.matrixNodes.length),
          "name the type of its rows first, and that of its columns last");
    }
    type.matrix(size, size, read.matrixBase, relation.file, 0);
  }

  /** Returns the type that the node column of some labels names. */
  public String typeOf(SourceFile labels) {
    SourceFile table = GraphLoader.labelTable(labels, new ReadNotes());
    List<String> named = List.of();
    if (GraphFormats.of(table, options.forLabels()) instanceof EdgeListFormat) {
      try (RowCursor rows = new RowCursor(table, options.forLabels(), new ReadNotes())) {
        List<String> header =
            new DelimitedFile(rows, cells -> !typesAmong(cells).isEmpty()).header();
        String column = options.nodeColumn();
        int chosen = column == null ? -1 : Headings.find(header, header.size(), column);
        named = typesAmong(chosen < 0 ? header : header.subList(chosen, chosen + 1));
      }
    }
    if (named.isEmpty() && types.size() > 1) {
      throw labels.error(
          0,
          "it does not say which type of node it labels: "
              + MessageText.list(List.copyOf(types.keySet())),
          "give a table whose node column is headed like " + firstType() + "_id");
    }
    return named.isEmpty() ? firstType() : named.get(0);
  }

  public String firstType() {
    return relations.get(0).types.get(0);
  }

  private List<String> typesAmong(List<String> headings) {
    return headings.stream().map(NodeTypes::of).filter(types::containsKey).toList();
  }
}
