package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.delimited.FirstRow;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.NodeNumbers;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.TotalRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads a single column, which has a label for each node in order. */
final class LabelsInOrder {
  private final DelimitedFile delimited;
  private final GraphDraft graph;
  private final int nodes;

  /** Each line up to the last label, with "" for a blank one. */
  private final List<String> lines = new ArrayList<>();

  private int filled;

  private LabelsInOrder(DelimitedFile delimited, GraphDraft graph) {
    this.delimited = delimited;
    this.graph = graph;
    this.nodes = NodeNumbers.span(graph);
  }

  static MatchedLabels read(DelimitedFile delimited, GraphDraft graph) {
    return new LabelsInOrder(delimited, graph).read();
  }

  private MatchedLabels read() {
    RowCursor rows = delimited.rows;
    String wanted = graph.options.labelColumn();
    if (wanted != null && graph.firstClasses.isEmpty() && !delimited.header().isEmpty()) {
      Headings.require(delimited.header(), 1, wanted, "--label-column", rows.source);
    }
    FirstRow first = new FirstRow(delimited, "--labels-header");
    for (delimited.begin(); delimited.next(); filled++) {
      SizeLimit.NODES.check(filled + 1L + delimited.blankLines(), rows.source, rows.line);
      lines.addAll(Collections.nCopies((int) (filled + delimited.blankLines() - lines.size()), ""));
      lines.add(rows.text(0));
    }
    if ((first.countsColumns() || first.hasNewWords())
        && !lines.get(0).isEmpty()
        && isHeader(first)) {
      lines.remove(0);
      filled--;
    }
    if (filled == nodes + 1 && TotalRow.isWord(lines.get(lines.size() - 1))) {
      rows.warn(TotalRow.skipped(lines.remove(lines.size() - 1), rows.line));
      filled--;
    }
    // A blank line is a node with no label, unless the other lines alone give each node one.
    if (filled == nodes && lines.size() > nodes) {
      rows.warn("skipped its blank lines, as the others give each node a label");
      lines.removeIf(String::isEmpty);
    }
    while (lines.size() < Math.min(nodes, filled + delimited.blankLines())) {
      lines.add("");
    }
    return LabelMatcher.inOrder(lines, rows.source, graph);
  }

  private boolean isHeader(FirstRow first) {
    boolean fitsWith = fits(0);
    first.asData.addIf(fitsWith, Evidence.STRONG);
    first.asHeader.addIf(!fitsWith && fits(1), Evidence.STRONG);
    if (!fitsWith) {
      int edges = EdgeAgreement.compare(classes(0), classes(1), graph.edges);
      first.asData.addIf(edges > 0, Evidence.DECISIVE);
      first
          .asHeader
          .addIf(edges < 0, Evidence.DECISIVE)
          .addIf(lines.lastIndexOf(lines.get(0)) == 0 && fits(1), Evidence.FAIR);
    }
    return first.isHeader();
  }

  /** Returns whether there is a line for each node, once some at the top are skipped. */
  private boolean fits(int skipped) {
    return filled - skipped == nodes
        || lines.size() - skipped == nodes
        || filled + delimited.blankLines() - skipped == nodes;
  }

  /** Returns the class of each node, once some lines at the top are skipped. */
  private int[] classes(int skipped) {
    int[] classOf = new int[graph.nodes.size()];
    Arrays.fill(classOf, EdgeAgreement.NO_LABEL);
    NameIndex names = NameIndex.texts();
    int base = graph.nodes.findNumber(0) >= 0 ? 0 : 1;
    for (int line = skipped; line < lines.size(); line++) {
      int node = graph.nodes.findNumber(base + line - skipped);
      if (node >= 0 && !MissingValue.is(lines.get(line))) {
        classOf[node] = names.index(lines.get(line));
      }
    }
    return classOf;
  }
}
