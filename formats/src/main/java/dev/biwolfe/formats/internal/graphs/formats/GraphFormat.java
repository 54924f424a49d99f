package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import java.util.Optional;

/**
 * A format of graph files: how to recognise one, and how to read it. It has no state, and is listed
 * in {@link GraphFormats}. A format overrides those of the three tests that suit it.
 */
interface GraphFormat {
  /** Returns whether a file is of this format, before any file is taken for text. */
  default boolean matchesSignature(FileSignature signature) {
    return false;
  }

  /**
   * Returns whether a line shows this format. It is asked about the comments at the top of a text
   * and the first line after them, trimmed and in lower case.
   */
  default boolean matchesLine(String line) {
    return false;
  }

  /** Returns whether an extension names this format, for a text whose lines show none. */
  default boolean matchesExtension(String extension) {
    return false;
  }

  /**
   * Adds a file's nodes, layers and edges, and sets {@code ownLabels} and {@code ownFeatures} if it
   * holds any.
   */
  void read(SourceFile source, GraphDraft graph);

  /** Reads a file that was given for the labels of a graph's nodes. */
  default MatchedLabels readLabels(SourceFile source, GraphDraft graph) {
    throw source.error(
        0,
        "this is a graph, and labels are needed",
        "give node,label rows or a .npy file; labels inside a graph's own file need no --labels");
  }

  /**
   * Reads a file that was given for the features of a graph's nodes, of which the labels' column is
   * none.
   */
  default MatchedFeatures readFeatures(
      SourceFile source, Optional<LabelPlace> labels, GraphDraft graph) {
    throw source.error(
        0,
        "this is a graph, and features are needed",
        "give a table or a matrix; features inside a graph's own file need no --features");
  }
}
