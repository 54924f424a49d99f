package dev.biwolfe.spark.internal.files;

import dev.biwolfe.formats.internal.graphs.edgelist.EdgeHeadings;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.graph.ListedGraph;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.functions;

/**
 * Finds the columns of an edge list, by the flags or by their names. It never guesses from the
 * values.
 *
 * @param roles what each column holds, or nothing
 */
public record EdgeFiles(
    List<String> roles, Optional<String> layerColumn, Optional<String> weightColumn) {
  public EdgeFiles(OptionValues options) {
    this(
        options.columns(),
        Optional.ofNullable(options.layerColumn()),
        Optional.ofNullable(options.weightColumn()));
  }

  public ListedGraph.Columns columns(DataFile file) {
    Input input = file.table(first -> isHeader(file, first));
    List<String> names = input.columns();
    if (!roles.isEmpty() && roles.size() != names.size()) {
      throw file.error(
          "there are " + MessageText.count(names.size(), "column"),
          "give --columns a role for each");
    }
    Optional<String> source = find(input, "source", Optional.empty(), EdgeHeadings.SOURCE);
    Optional<String> target = find(input, "target", Optional.empty(), EdgeHeadings.TARGET);
    Optional<String> layer = find(input, "layer", layerColumn, EdgeHeadings.LAYER);
    Optional<String> weight = find(input, "weight", weightColumn, EdgeHeadings.WEIGHT);
    if (source.isEmpty() || target.isEmpty()) {
      throw file.error(
          "it is not clear which of " + MessageText.list(names) + " hold the edges' ends",
          "give their roles, as in --columns layer,source,target");
    }
    List<String> taken =
        Stream.of(source, target, layer, weight).flatMap(Optional::stream).toList();
    List<String> others =
        names.stream()
            .filter(
                name ->
                    !taken.contains(name)
                        && !EdgeHeadings.NEVER_GUESSED.contains(Headings.key(name)))
            .toList();
    boolean open =
        (layer.isEmpty() && layerColumn.isEmpty()) || (weight.isEmpty() && weightColumn.isEmpty());
    if (roles.isEmpty() && open && !others.isEmpty()) {
      throw file.error(
          "it is not clear what the column " + MessageText.quote(others.get(0)) + " holds",
          "give --layer-column and --weight-column each a column, or none");
    }
    return new ListedGraph.Columns(
        input,
        layer.map(input::text).orElseGet(() -> functions.lit(file.stem())),
        source.get(),
        target.get(),
        weight);
  }

  private boolean isHeader(DataFile file, List<String> first) {
    if (Headings.find(first, EdgeHeadings.SOURCE) >= 0
        && Headings.find(first, EdgeHeadings.TARGET) >= 0) {
      return true;
    }
    if (!roles.isEmpty() && first.stream().anyMatch(Numerals::isNumber)) {
      return false;
    }
    throw file.error(
        "it is not clear what the first row, " + MessageText.list(first) + ", and its columns hold",
        "give --header yes or no, and their roles, as in --columns layer,source,target");
  }

  private Optional<String> find(
      Input input, String role, Optional<String> flag, List<String> usualNames) {
    if (flag.isPresent()) {
      return flag.filter(name -> !name.equals(EdgeHeadings.NONE)).map(input::named);
    }
    int place = roles.isEmpty() ? Headings.find(input.columns(), usualNames) : roles.indexOf(role);
    return place < 0 ? Optional.empty() : Optional.of(input.columns().get(place));
  }
}
