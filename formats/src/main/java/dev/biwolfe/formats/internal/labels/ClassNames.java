package dev.biwolfe.formats.internal.labels;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.text.Numerals;
import java.util.List;

/** Settles what the distinct labels of one file mean: which are one class, and which are none. */
record ClassNames(SourceFile source, GraphDraft graph) {
  private static final String MINUS_ONE = "-1";

  /** Returns the class of each label, which is empty for one that marks an unknown label. */
  List<String> of(List<String> labels) {
    List<String> classes = asInFirstFile(withoutDecimalPoints(labels));
    if (classes.contains(MINUS_ONE) && isMinusOneUnknown(classes)) {
      graph.notes.warn(
          source.fileName(), "took -1 for an unknown label; with --unknown NA it is a class");
      return classes.stream().map(name -> name.equals(MINUS_ONE) ? "" : name).toList();
    }
    return classes;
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

  /** The first file decides, since a later one may have only some of the classes. */
  private boolean isMinusOneUnknown(List<String> classes) {
    List<String> deciding = graph.firstClasses.isEmpty() ? classes : graph.firstClasses;
    List<String> others =
        deciding.stream().filter(name -> !name.equals(MINUS_ONE)).distinct().toList();
    return graph.options.unknown().isEmpty()
        && !graph.firstClasses.contains(MINUS_ONE)
        && others.size() > 1
        && others.stream().noneMatch(name -> Numerals.parse(name) < 0);
  }
}
