package dev.biwolfe.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Random delimited files in one style, whose ordinary rows are mixed with odd ones. */
final class UntidyText {
  /** An underscore stands for the delimiter. */
  private static final List<String> ODD_NAMES =
      List.of(
          "0",
          "007",
          "7.0",
          "9999999",
          "10000000",
          "4294967297",
          "-3",
          " 12",
          "n1 ",
          "\"12\"",
          "\" n1 \"",
          "\"a_b\"",
          "\"a\"\"b\"",
          "\"a\nb\"",
          "\"a\r\n1_2_3_4\n1_2_3\n1_2\n\"",
          "5\"",
          "'@ann",
          "''@ann",
          "@ann",
          "caf\u00e9",
          "cafe\u0301",
          "\u00a0n1",
          "n1\0");

  private static final List<String> ODD_NUMBERS =
      List.of(
          "0",
          "-0",
          "+2",
          "1.",
          ".5",
          "1e-3",
          "2147.483647",
          "3000",
          "4000000000",
          "0.123456789012345",
          "0.30000000000000004",
          "123456789012345678901234567890",
          " 2 ",
          "\"2.5\"",
          "50%",
          "$3");

  private static final List<String> FAULTS =
      List.of(
          "", "\"\"", "\" \"", "NA", "-1.5", "-", "1e999", "1_1", "\"open", "\"5\"x", "#", "#x");

  private final Random random;
  private final String delimiter;
  private final String lineEnd;
  private final boolean decimalComma;
  private final boolean textIds;
  private final double oddness;
  private final double faultiness;

  UntidyText(Random random) {
    this.random = random;
    this.delimiter = pick(List.of(",", ",", ";", "\t", " ", "  ", "|", ", "));
    this.lineEnd = pick(List.of("\n", "\n", "\n", "\r\n", "\r\n", "\r"));
    this.decimalComma = delimiter.equals(";") && random.nextBoolean();
    this.textIds = random.nextBoolean();
    this.oddness = pick(List.of(0.0, 0.01, 0.05, 0.2));
    this.faultiness = pick(List.of(0.0, 0.0, 0.002));
  }

  String edgeList() {
    List<String> header =
        pick(
            List.of(
                List.of("source", "target"),
                List.of("source", "target", "weight"),
                List.of("layer", "source", "target", "weight"),
                List.of("weight", "target", "note", "source", "layer")));
    return text(header, () -> header.stream().map(this::edgeCell).toList());
  }

  String table() {
    return text(
        List.of("x", "y", "colour", "label"),
        () ->
            List.of(
                chance(oddness) ? pick(List.of("NA", "?", "-0")) : "-" + decimal(),
                number(),
                name("c", 3),
                chance(oddness) ? pick(List.of("NA", "1.0", "\"1\"")) : "" + random.nextInt(3)));
  }

  private String edgeCell(String role) {
    return switch (role) {
      case "weight" -> number();
      case "layer" -> name("layer", 2);
      default -> name(textIds ? "n" : "", 200);
    };
  }

  private String text(List<String> header, Supplier<List<String>> cells) {
    List<String> lines = new ArrayList<>(List.of(String.join("_", header)));
    for (int row = 100 + random.nextInt(400); row > 0; row--) {
      String line =
          cells.get().stream()
              .map(cell -> chance(faultiness) ? pick(FAULTS) : cell)
              .collect(Collectors.joining("_"));
      lines.add(chance(oddness) ? oddLine(line, lines.get(0)) : line);
    }
    return String.join(lineEnd, lines).replace("_", delimiter) + pick(List.of("", lineEnd));
  }

  private String oddLine(String line, String header) {
    return pick(
        List.of("", "___", header, "# " + line, " % " + line, " " + line, line + "_", line + "\r"));
  }

  private String name(String prefix, int distinct) {
    return chance(oddness) ? pick(ODD_NAMES) : prefix + random.nextInt(distinct);
  }

  private String number() {
    return chance(oddness) ? pick(ODD_NUMBERS) : decimal();
  }

  private String decimal() {
    return random.nextInt(20) + (decimalComma ? "," : ".") + random.nextInt(10_000);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
