package dev.biwolfe.formats.internal.graphs.labels;

import static dev.biwolfe.formats.internal.graphs.labels.LabelEntries.UNKNOWN;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.NodeNumbers;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The labels of one file while they are read, and their matching to a graph's nodes. */
public final class LabelMatcher {
  private final SourceFile source;
  private final GraphDraft graph;
  private final LabelEntries entries = new LabelEntries();
  private NameIndex classes = NameIndex.texts();

  public LabelMatcher(SourceFile source, GraphDraft graph) {
    this.source = source;
    this.graph = graph;
  }

  /** Matches one label a node, in the order of a matrix's rows or of numbered nodes. */
  public static MatchedLabels inOrder(List<String> labels, SourceFile source, GraphDraft graph) {
    int rows = graph.matrixNodes.length;
    int base =
        rows > 0
            ? graph.matrixBase
            : NodeNumbers.first(
                labels.size(),
                "label",
                "give node,label rows, or name the --delimiter between them",
                source,
                graph);
    if (rows > 0 && labels.size() != rows) {
      throw source.error(
          0,
          "there are "
              + MessageText.count(labels.size(), "label")
              + " for "
              + MessageText.count(rows, "node"),
          "give one a node, with NA or NaN where it is unknown, or give node,label rows");
    }
    LabelMatcher matcher = new LabelMatcher(source, graph);
    for (int i = 0; i < labels.size(); i++) {
      matcher.add(Integer.toString(base + i), labels.get(i), 0);
    }
    return matcher.match(0);
  }

  /** Describes a file in which several columns, or none, may hold the labels. */
  public static InputException whichColumn(SourceFile source, List<String> names) {
    return source.error(
        0,
        "it is not clear which column holds the labels",
        names.isEmpty()
            ? "give its position with --label-column"
            : "give --label-column one of " + MessageText.list(names));
  }

  public void add(String node, String label, long line) {
    entries.add(node, classOf(label, line), line);
  }

  /** Adds the current row, and makes no string of a numbered node or of a known class. */
  void add(RowCursor rows, int nodeCell, int labelCell) {
    int number = NameIndex.smallNumber(rows.bytes, rows.starts[nodeCell], rows.ends[nodeCell]);
    int known = rows.findPlain(labelCell, classes);
    int label = known >= 0 ? known : classOf(rows.text(labelCell), rows.line);
    if (number >= 0) {
      entries.add(number, label, rows.line);
    } else {
      entries.add(rows.text(nodeCell), label, rows.line);
    }
  }

  /** Matches labels that name their nodes. */
  MatchedLabels byId() {
    settleIds();
    if (graph.matrixNodes.length > 0) {
      checkMatrixBase();
      return match(0);
    }
    return match(shiftToEdgeList());
  }

  /** Matches labels from the file that named the nodes, so that both count alike. */
  public MatchedLabels asNamed() {
    return match(0);
  }

  private int classOf(String label, long line) {
    int index =
        MissingValue.isLabel(label, graph.options.unknown()) ? UNKNOWN : classes.index(label);
    SizeLimit.CLASSES.check(classes.size(), source, line);
    return index;
  }

  private MatchedLabels match(int shift) {
    settleClasses();
    requireMatch(shift);
    int before = graph.nodes.size();
    int[] nodes = new int[entries.size()];
    int known = 0;
    for (int entry = 0; entry < nodes.length; entry++) {
      if (entries.label(entry) != UNKNOWN) {
        nodes[entry] = entries.indexNode(entry, shift, graph.nodes);
        known++;
      }
    }
    SizeLimit.NODES.check(graph.nodes.size(), source, 0);
    MatchedLabels matched = inNodeOrder(labelOfEachNode(nodes), known);
    note(entries.size() - known, "left out ", "unknown label", "");
    note(known - matched.nodes().length, "merged ", "repeated label", "");
    if (graph.nodes.size() > before) {
      note(
          graph.nodes.size() - before,
          "added ",
          "isolated node",
          " that no edge names, such as " + MessageText.quote(graph.nodes.get(before)));
    }
    if (graph.firstClasses.isEmpty()) {
      graph.firstClasses = matched.classNames();
    }
    return matched;
  }

  /** Fails unless some known label belongs to a node of the graph. */
  private void requireMatch(int shift) {
    int first = -1;
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.label(entry) != UNKNOWN) {
        if (entries.findNode(entry, shift, graph.nodes) >= 0) {
          return;
        }
        first = first < 0 ? entry : first;
      }
    }
    if (first < 0) {
      throw source.error(
          0, "no node has a known label", "add labels, or name another --label-column");
    }
    throw source.error(
        entries.line(first),
        "no label matches a node: this file has ids such as "
            + MessageText.quote(entries.id(first))
            + ", and the graph "
            + MessageText.quote(graph.nodes.get(0)),
        "use the same ids in both, or name the right --node-column");
  }

  private int[] labelOfEachNode(int[] nodeOfEntry) {
    int[] labelOf = new int[graph.nodes.size()];
    Arrays.fill(labelOf, UNKNOWN);
    for (int entry = 0; entry < nodeOfEntry.length; entry++) {
      int label = entries.label(entry);
      if (label == UNKNOWN) {
        continue;
      }
      int earlier = labelOf[nodeOfEntry[entry]];
      if (earlier != UNKNOWN && earlier != label) {
        throw source.error(
            entries.line(entry),
            "the node "
                + MessageText.quote(entries.id(entry))
                + " has two labels, "
                + MessageText.quote(classes.get(earlier))
                + " and "
                + MessageText.quote(classes.get(label)),
            "keep one");
      }
      labelOf[nodeOfEntry[entry]] = label;
    }
    return labelOf;
  }

  private MatchedLabels inNodeOrder(int[] labelOf, int most) {
    int[] nodes = new int[most];
    int[] labels = new int[most];
    int size = 0;
    for (int node = 0; node < labelOf.length; node++) {
      if (labelOf[node] != UNKNOWN) {
        nodes[size] = node;
        labels[size++] = labelOf[node];
      }
    }
    return new MatchedLabels(
        source.name(),
        Arrays.copyOf(nodes, size),
        Arrays.copyOf(labels, size),
        List.copyOf(classes));
  }

  private void settleClasses() {
    NameIndex settled = NameIndex.texts();
    List<String> names = new ClassNames(source, graph).of(classes);
    BitSet used = entries.labels();
    entries.relabel(
        IntStream.range(0, names.size())
            .map(
                label ->
                    names.get(label).isEmpty() || !used.get(label)
                        ? UNKNOWN
                        : settled.index(names.get(label)))
            .toArray());
    classes = settled;
    LookalikeNames.among(classes, "classes")
        .ifPresent(note -> graph.notes.warn(source.fileName(), note));
  }

  /** Drops a last row of totals, and gives each node the id that the graph has for it. */
  private void settleIds() {
    int last = entries.size() - 1;
    if (last > 0 && TotalRow.isWord(entries.id(last)) && !graph.aliases.knows(entries.id(last))) {
      graph.notes.warn(source.fileName(), TotalRow.skipped(entries.id(last), entries.line(last)));
      entries.dropLast();
    }
    if (!entries.areNumbers() && (graph.nodes.areNumbers() || entries.hasExponents())) {
      entries.rename(id -> NodeNumbers.plain(id, graph.nodes));
    }
    graph
        .aliases
        .translation(entries.size(), entries::id, source, graph.notes)
        .ifPresent(entries::rename);
  }

  /** A matrix has no other nodes than its rows, so a label beyond them is a fault. */
  private void checkMatrixBase() {
    int first = graph.matrixBase;
    int last = first + graph.matrixNodes.length - 1;
    for (int entry = 0; entry < entries.size(); entry++) {
      if (entries.findNode(entry, 0, graph.nodes) < 0) {
        boolean otherBase = entries.id(entry).equals(Integer.toString(first == 1 ? 0 : last + 1));
        throw source.error(
            entries.line(entry),
            "the node "
                + MessageText.quote(entries.id(entry))
                + " is not in the matrix, whose nodes count from "
                + first
                + " to "
                + last,
            otherBase
                ? "if the labels count from " + (1 - first) + ", pass --index-base " + (1 - first)
                : "use these numbers, or name the right --node-column");
      }
    }
    if (graph.options.indexBase() == null && !graph.baseShown) {
      guessMatrixBase(first, last);
    }
  }

  /**
   * Labels that name neither the first node nor the last may count from 0 or from 1. The edges can
   * decide.
   */
  private void guessMatrixBase(int first, int last) {
    int other = 1 - first;
    boolean shown = entries.names(first == 0 ? 0 : last);
    int edges =
        shown
            ? 0
            : EdgeAgreement.compare(
                classOfEachNode(0), classOfEachNode(first - other), graph.edges);
    String meaning = "its nodes to count from " + first + ", as the matrix does";
    graph.baseShown = shown || edges > 0;
    if (graph.baseShown) {
      graph.notes.withdraw(meaning);
      return;
    }
    // Programs that count from 0 write MATLAB and Matrix Market files too, but hardly the reverse.
    Guess<Boolean> guess = new Guess<>(source, graph.notes);
    guess
        .offer(true, meaning, "pass --index-base " + first + " if they do")
        .add(Evidence.WEAK)
        .addIf(first == 0, Evidence.WEAK);
    guess
        .offer(
            false,
            "them to count from " + other + (edges < 0 ? ", which fits the edges better" : ""),
            "pass --index-base " + other)
        .addIf(edges < 0, first == 0 ? Evidence.FAIR : Evidence.WEAK);
    guess.choose();
  }

  private int[] classOfEachNode(int shift) {
    int[] classOf = new int[graph.nodes.size()];
    Arrays.fill(classOf, EdgeAgreement.NO_LABEL);
    for (int entry = 0; entry < entries.size() && entries.areNumbers(); entry++) {
      int node = entries.findNode(entry, shift, graph.nodes);
      if (node >= 0 && entries.label(entry) != UNKNOWN) {
        classOf[node] = entries.label(entry);
      }
    }
    return classOf;
  }

  /** Returns what to add to a label's node number, if it and an edge list count differently. */
  private int shiftToEdgeList() {
    if (!graph.nodes.areNumbers() || !entries.areNumbers()) {
      return 0;
    }
    int[] numbers = graph.nodes.numbers();
    int graphBase = Math.min(numbers[0], 1);
    Integer base = graph.options.indexBase();
    if (base != null) {
      return NodeNumbers.shift(base, source, graph);
    }
    int last = numbers[numbers.length - 1];
    int other = 1 - graphBase;
    boolean beyond =
        graphBase == 1
            ? entries.names(0) && !entries.names(last)
            : entries.names(last + 1) && !entries.names(0);
    if (beyond && numbers.length == last + other) {
      String problem =
          "the labels may count nodes from " + other + " and the edges from " + graphBase;
      if (entries.size() == numbers.length) {
        throw source.error(
            0, problem, "pass --index-base " + other + " if so, or else --index-base " + graphBase);
      }
      graph.notes.warn(source.fileName(), problem + "; if so, pass --index-base " + other);
    }
    return 0;
  }

  private void note(long count, String verb, String noun, String rest) {
    if (count > 0) {
      graph.notes.add(source.fileName(), verb + MessageText.count(count, noun) + rest);
    }
  }
}
