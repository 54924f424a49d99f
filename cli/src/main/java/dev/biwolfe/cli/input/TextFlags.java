package dev.biwolfe.cli.input;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.formats.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every delimited text file. Without them, each is found from the file. */
@ListedUnder(Topic.READING)
abstract class TextFlags {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of text files with no byte-order mark, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells: comma, semicolon, tab, space or one character.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark; the other one separates thousands.")
  private @Nullable String decimal;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row of an edge list or a table is a header.")
  private @Nullable String header;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Lines to skip at the top of an edge list or a table.")
  private @Nullable Integer skipLines;

  @Option(
      names = "--comment",
      paramLabel = "CHARS|none",
      description = "The characters that begin a comment line (default: # and %%).")
  private @Nullable String comment;

  @Option(
      names = "--text-columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "Feature columns that hold categories, even where these look like numbers.")
  private @Nullable List<String> textColumns;

  @Option(
      names = "--number-columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "Feature columns that hold quantities, even where these look like ids.")
  private @Nullable List<String> numberColumns;

  @Option(
      names = "--unknown",
      split = ",",
      paramLabel = "VALUE",
      description = "Labels that mean unknown, besides an empty cell, NA and the like.")
  private @Nullable List<String> unknown;

  @Option(
      names = "--ignore-columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "Columns that are not features, such as ids.")
  private @Nullable List<String> ignoreColumns;

  final ReadOptions textOptions() {
    ReadOptions options = ReadOptions.defaults();
    options = set(options, "--encoding", encoding, (o, name) -> o.withEncoding(charset(name)));
    options = set(options, "--delimiter", delimiter, (o, name) -> o.withDelimiter(character(name)));
    options = set(options, "--decimal", decimal, (o, name) -> o.withDecimal(character(name)));
    options = set(options, "--header", header, (o, answer) -> o.withHeader(isYes(answer)));
    options = set(options, "--text-columns", textColumns, ReadOptions::withTextColumns);
    options = set(options, "--ignore-columns", ignoreColumns, ReadOptions::withIgnoreColumns);
    options = set(options, "--number-columns", numberColumns, ReadOptions::withNumberColumns);
    options = set(options, "--unknown", unknown, ReadOptions::withUnknown);
    options = set(options, "--skip-lines", skipLines, ReadOptions::withSkipLines);
    return set(
        options,
        "--comment",
        comment,
        (o, marks) -> o.withComment(marks.equals("none") ? "" : marks));
  }

  /** Applies a flag if it was given, and names it if its value is refused. */
  static <T> ReadOptions set(
      ReadOptions options,
      String flag,
      @Nullable T value,
      BiFunction<ReadOptions, T, ReadOptions> change) {
    try {
      return value == null ? options : change.apply(options, value);
    } catch (IllegalArgumentException refused) {
      throw new UsageException(flag + ": " + refused.getMessage());
    }
  }

  static boolean isYes(String answer) {
    return switch (answer.toLowerCase(Locale.ROOT)) {
      case "yes", "true" -> true;
      case "no", "false" -> false;
      default -> throw new IllegalArgumentException("give yes or no, not '" + answer + "'");
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "no encoding is named '" + name + "'; try UTF-8, windows-1252 or Shift_JIS", unknown);
    }
  }

  private static char character(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "point" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new IllegalArgumentException(
              "give one character or a name such as comma, not '" + name + "'");
        }
        yield name.charAt(0);
      }
    };
  }
}
