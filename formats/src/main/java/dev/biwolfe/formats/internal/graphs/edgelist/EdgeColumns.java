package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Which column of an edge list holds what; {@link #NONE} for what it lacks.
 *
 * @param targetLayer the layer of the target, where {@code layer} is only that of the source
 */
public record EdgeColumns(int layer, int source, int target, int weight, int targetLayer) {
  static final int NONE = -1;
  private static final List<String> ROLES =
      List.of("layer", "source", "target", "weight", "target-layer");

  EdgeColumns(int layer, int source, int target, int weight) {
    this(layer, source, target, weight, NONE);
  }

  /** Reads the value of {@code --columns}. */
  public static EdgeColumns of(List<String> roles) {
    List<String> keys = roles.stream().map(role -> role.strip().toLowerCase(Locale.ROOT)).toList();
    for (String key : keys) {
      if (!key.equals("skip")
          && (!ROLES.contains(key) || keys.indexOf(key) != keys.lastIndexOf(key))) {
        throw new IllegalArgumentException(
            "a column is layer, source, target, weight or target-layer, each at most once, or skip; not "
                + MessageText.quote(key));
      }
    }
    if (!keys.contains("source") || !keys.contains("target")) {
      throw new IllegalArgumentException("the columns must include source and target");
    }
    if (keys.contains("target-layer") && !keys.contains("layer")) {
      throw new IllegalArgumentException("beside target-layer, the source's column must be layer");
    }
    int[] at = ROLES.stream().mapToInt(keys::indexOf).toArray();
    return new EdgeColumns(at[0], at[1], at[2], at[3], at[4]);
  }

  /** Returns the number of columns that a row needs. */
  int width() {
    return 1 + Collections.max(positions());
  }

  /** Returns the value of {@code --columns} that says the same. */
  String spelled(int width) {
    List<Integer> positions = positions();
    List<String> roles = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      roles.add(positions.contains(column) ? ROLES.get(positions.indexOf(column)) : "skip");
    }
    return String.join(",", roles);
  }

  private List<Integer> positions() {
    return List.of(layer, source, target, weight, targetLayer);
  }
}
