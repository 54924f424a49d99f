package dev.biwolfe.formats.internal.edgelist;

import dev.biwolfe.formats.internal.messages.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Which column of an edge list holds what; {@link #NONE} for a layer or a weight that it lacks. */
public record EdgeColumns(int layer, int source, int target, int weight) {
  static final int NONE = -1;
  private static final List<String> ROLES = List.of("layer", "source", "target", "weight");

  /** Reads the value of {@code --columns}. */
  public static EdgeColumns of(List<String> roles) {
    List<String> keys = roles.stream().map(role -> role.strip().toLowerCase(Locale.ROOT)).toList();
    for (String key : keys) {
      if (!key.equals("skip")
          && (!ROLES.contains(key) || keys.indexOf(key) != keys.lastIndexOf(key))) {
        throw new IllegalArgumentException(
            "a column is layer, source, target or weight, each at most once, or skip; not "
                + MessageText.quote(key));
      }
    }
    if (!keys.contains("source") || !keys.contains("target")) {
      throw new IllegalArgumentException("the columns must include source and target");
    }
    return new EdgeColumns(
        keys.indexOf("layer"),
        keys.indexOf("source"),
        keys.indexOf("target"),
        keys.indexOf("weight"));
  }

  /** Returns the number of columns that a row needs. */
  int width() {
    return 1 + Math.max(Math.max(layer, weight), Math.max(source, target));
  }

  /** Returns the value of {@code --columns} that says the same. */
  String spelled(int width) {
    List<Integer> positions = List.of(layer, source, target, weight);
    List<String> roles = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      roles.add(positions.contains(column) ? ROLES.get(positions.indexOf(column)) : "skip");
    }
    return String.join(",", roles);
  }
}
