package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;

/**
 * A text format of table files: how to recognise one, and how to read it. It has no state, and is
 * listed in {@link TableFormats}. A format overrides those of the two tests that suit it.
 */
interface TableFormat {
  /** Returns the format's name in messages. */
  String title();

  /**
   * Returns whether one of the first lines of a text shows this format.
   *
   * @param words the line's first one to four words
   * @param expected whether the run's training file has this format
   */
  default boolean matchesLine(List<String> words, boolean expected) {
    return false;
  }

  /**
   * Returns whether a text is taken for this format although no line shows any.
   *
   * @param lines what {@link #matchesLine} was asked about
   * @param expected whether the run's training file has this format
   */
  default boolean isLikely(String extension, List<List<String>> lines, boolean expected) {
    return false;
  }

  /** Returns a new reader, for all files of one run. */
  TableReader reader(OptionValues options, ReadNotes notes, KeyColumn key);
}
