package dev.biwolfe.formats.internal.graphs;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the types of nodes from the names of columns and files. */
public final class NodeTypes {
  /** An id's suffix, and the one that pandas gives a repeated heading. */
  private static final Pattern SUFFIX =
      Pattern.compile("([-_ .](?i:id)|(?<=\\p{Ll})I[dD])?(\\.\\d+)?$");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern IN_FILE_NAME = Pattern.compile("-+|__");

  private NodeTypes() {}

  /** Returns the type that a column's heading names. */
  public static String of(String heading) {
    return SUFFIX.matcher(heading.strip()).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the first and the last part of a name such as paper-author, or nothing if it has one
   * part.
   */
  public static List<String> ofFile(String stem) {
    List<String> parts =
        IN_FILE_NAME
            .splitAsStream(IN_FILE_NAME.matcher(stem).find() ? stem : stem.replace('_', '-'))
            .map(NodeTypes::of)
            .toList();
    return parts.size() < 2 ? List.of() : List.of(parts.get(0), parts.get(parts.size() - 1));
  }

  /** Returns the words of a heading's type, in lower case. */
  public static List<String> words(String heading) {
    return BETWEEN_WORDS
        .splitAsStream(SUFFIX.matcher(heading.strip()).replaceFirst(""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
