package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.CellLists;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Settles what the distinct labels of one file mean: which are one class, and which are none. */
record ClassNames(SourceFile source, GraphDraft graph) {
  private static final String MINUS_ONE = "-1";

  /** Returns the class of each label, which is empty for one that marks an unknown label. */
  List<String> of(List<String> labels) {
    CellLists.find(labels).stream()
        .findFirst()
        .ifPresent(
            cell -> {
              throw source.error(
                  0,
                  MessageText.quote(cell) + " holds several labels, and a node has one class",
                  "keep one label a node, or run once for each class with yes or no");
            });
    Set<String> marks = new HashSet<>();
    labels.stream()
        .filter(label -> mayMeanUnknown(label) && meansUnknown(label, labels))
        .forEach(marks::add);
    List<String> known = labels.stream().filter(label -> !marks.contains(label)).toList();
    Iterator<String> classes = asInFirstFile(withoutDecimalPoints(known)).iterator();
    return labels.stream().map(label -> marks.contains(label) ? "" : classes.next()).toList();
  }

  /**
   * Reads the classes 1.0 and 2.0 as 1 and 2. A data frame writes them so in a file with unknown
   * labels, and without the point in a file that has none.
   */
  private static List<String> withoutDecimalPoints(List<String> labels) {
    return labels.stream().mapToDouble(Numerals::parse).allMatch(Numerals::isExactWhole)
        ? labels.stream()
            .map(name -> name.contains(".") ? Numerals.format(Numerals.parse(name)) : name)
            .toList()
        : labels;
  }

  private List<String> asInFirstFile(List<String> labels) {
    return LookalikeNames.respelled(
        labels, graph.firstClasses, warning -> graph.notes.warn(source.fileName(), warning));
  }

  private static boolean mayMeanUnknown(String label) {
    return Numerals.parse(label) == -1
        || MissingValue.amongNumbers(label)
        || MissingValue.saysUnknown(label);
  }

  /** The first file decides, since a later one may have only some of the classes. */
  private boolean meansUnknown(String label, List<String> labels) {
    boolean number = Numerals.parse(label) == -1;
    String name = number ? MINUS_ONE : label;
    List<String> others =
        (graph.firstClasses.isEmpty() ? labels : graph.firstClasses)
            .stream().filter(other -> !mayMeanUnknown(other)).toList();
    boolean amongNumbers = others.stream().allMatch(Numerals::isNumber);
    boolean telling =
        number
            ? others.stream().noneMatch(other -> Numerals.parse(other) < 0)
            : amongNumbers || MissingValue.saysUnknown(label);
    Guess<Boolean> guess = new Guess<>(source, graph.notes);
    guess
        .offer(false, MessageText.quote(name) + " for a class", "pass --unknown NA")
        .add(Evidence.WEAK)
        .obviousIf(true);
    guess
        .offer(
            true,
            (number ? name : MessageText.quote(name)) + " for an unknown label",
            "pass --unknown " + name)
        .add(Evidence.FAIR)
        .addIf(!number && amongNumbers, Evidence.FAIR)
        .ruleOutIf(
            !telling
                || withoutDecimalPoints(others).stream().distinct().count() < 2
                || !graph.options.unknown().isEmpty()
                || graph.firstClasses.contains(name));
    return guess.choose().orElse(false);
  }
}
