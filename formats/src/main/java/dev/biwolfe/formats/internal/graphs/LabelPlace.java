package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import java.util.List;
import java.util.Set;

/**
 * The column from which a run takes its labels, and which is therefore no feature.
 *
 * @param heading its name, which is empty if it has none
 */
public record LabelPlace(SourceFile file, int column, String heading) {
  /** Names that two files may share by chance. */
  private static final Set<String> COMMON = Set.of("y", "value");

  /** Returns whether a column of a file is this one, or has its name. */
  public boolean is(SourceFile other, List<String> headings, int otherColumn) {
    if (heading.isEmpty() || headings.isEmpty()) {
      return file.isSameAs(other) && otherColumn == column;
    }
    return headings.get(otherColumn).equals(heading)
        && (file.isSameAs(other)
            || !(COMMON.contains(Headings.key(heading)) || Numerals.isNumber(heading)));
  }
}
