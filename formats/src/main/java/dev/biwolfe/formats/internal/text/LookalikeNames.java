package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.internal.user.MessageText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Finds names that are probably typing errors. Each becomes a warning, and nothing within one file
 * is merged.
 */
public final class LookalikeNames {
  /** An error that affects a whole column shows among its first ids. */
  private static final int IDS_INSPECTED = 1000;

  private LookalikeNames() {}

  /** Describes two classes or layers that differ only as {@code Yes} and {@code yes.} do. */
  public static Optional<String> among(List<String> names, String plural) {
    Map<String, String> byKey = new HashMap<>();
    for (String name : names) {
      String other = byKey.putIfAbsent(key(name), name);
      if (other != null) {
        return Optional.of(
            MessageText.list(List.of(other, name))
                + " are two "
                + plural
                + "; if they are one, spell them alike");
      }
    }
    return Optional.empty();
  }

  /** Describes an id that a data frame or a spreadsheet has likely made of another. */
  public static Optional<String> amongIds(NameIndex ids) {
    if (ids.areNumbers()) {
      return Optional.empty();
    }
    for (String id : ids.subList(0, Math.min(ids.size(), IDS_INSPECTED))) {
      double number =
          id.contains(".") || id.contains("E+") || id.contains("e+")
              ? Numerals.parse(id)
              : Double.NaN;
      String plain = Numerals.isExactWhole(number) ? Numerals.format(number) : typed(id);
      if (!plain.equals(id) && ids.find(plain) >= 0) {
        return Optional.of(
            MessageText.list(List.of(id, plain))
                + " are two nodes, as ids are text; if they are one, spell them alike");
      }
      if (number >= 1e11 && id.contains("E+")) {
        return Optional.of(
            "a spreadsheet seems to have rounded ids such as "
                + MessageText.quote(id)
                + ", which merges nodes; export them again as text");
      }
    }
    return MissingValue.marks().stream()
        .filter(mark -> ids.find(mark) >= 0)
        .findFirst()
        .map(
            mark -> "took " + MessageText.quote(mark) + " for a node's id, not for an unknown one");
  }

  /**
   * Spells the classes of a later file as the first file does, where they differ only as {@code
   * Yes} and {@code yes.} do and no other class is as close.
   */
  public static List<String> respelled(
      List<String> later, List<String> first, Consumer<String> warnings) {
    Set<String> known = new HashSet<>(first);
    if (first.isEmpty() || known.containsAll(later)) {
      return later;
    }
    Map<String, List<String>> byKey =
        first.stream().collect(Collectors.groupingBy(LookalikeNames::key));
    List<String> changed = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String name : later) {
      List<String> twins =
          known.contains(name) ? List.of() : byKey.getOrDefault(key(name), List.of());
      names.add(twins.size() == 1 ? twins.get(0) : name);
      if (twins.size() == 1) {
        changed.add(name);
      }
    }
    if (!changed.isEmpty()) {
      warnings.accept(
          "took "
              + MessageText.list(changed)
              + " for "
              + MessageText.list(
                  changed.stream().map(name -> names.get(later.indexOf(name))).toList())
              + ", as the training labels have it");
    }
    return names;
  }

  private static String key(String name) {
    String key = typed(name).toLowerCase(Locale.ROOT);
    return key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }

  /** Undoes full-width letters and curly apostrophes. */
  private static String typed(String name) {
    return name.chars().allMatch(c -> c < 128)
        ? name
        : Normalizer.normalize(name, Normalizer.Form.NFKC).replace('\u2019', '\'');
  }
}
