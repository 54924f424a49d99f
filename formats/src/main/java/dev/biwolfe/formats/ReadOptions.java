package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.graphs.edgelist.EdgeColumns;
import dev.biwolfe.formats.internal.user.OptionAccess;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Options for reading. By default everything is detected from the files. Each option has the
 * command-line flag of the same name, which messages use. Instances are immutable.
 *
 * <p>A column is given by its name, or by its position from 1.
 */
public final class ReadOptions {
  /** Small enough for a core's cache, and large enough that threads rarely wait for each other. */
  private static final int RANGE_BYTES = 1 << 17;

  static {
    OptionAccess.grant(ReadOptions::values);
  }

  private @Nullable Charset encoding;
  private @Nullable Character delimiter;
  private @Nullable Character decimal;
  private @Nullable String comment;
  private @Nullable Boolean header;
  private @Nullable Boolean labelsHeader;
  private @Nullable Boolean featuresHeader;
  private @Nullable Integer indexBase;
  private @Nullable String nodeColumn;
  private @Nullable String labelColumn;
  private @Nullable String layerColumn;
  private @Nullable String weightColumn;
  private int skipLines;
  private List<String> columns = List.of();
  private List<String> textColumns = List.of();
  private List<String> numberColumns = List.of();
  private List<String> ignoreColumns = List.of();
  private List<String> unknown = List.of();
  private int threads = Runtime.getRuntime().availableProcessors();
  private int rangeBytes = RANGE_BYTES;

  private ReadOptions() {}

  /** Returns the options that leave everything to be found from the files. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Sets the encoding of text files that have no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** Sets the ASCII character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions withDelimiter(char delimiter) {
    require(
        delimiter == '\t' || (delimiter >= ' ' && delimiter < 127 && delimiter != '"'),
        "the delimiter must be a tab or a printable ASCII character other than a quote");
    return with(copy -> copy.delimiter = delimiter);
  }

  /** Sets the decimal mark, a point or a comma. The other one then separates thousands. */
  public ReadOptions withDecimal(char mark) {
    require(mark == '.' || mark == ',', "the decimal mark must be a point or a comma");
    return with(copy -> copy.decimal = mark);
  }

  /** Sets the ASCII characters that begin a comment line; with none, no line is a comment. */
  public ReadOptions withComment(String characters) {
    require(
        characters.chars().allMatch(c -> c > ' ' && c < 127),
        "a comment must begin with a printable ASCII character");
    return with(copy -> copy.comment = characters);
  }

  /** Says whether the first row of each edge list or table is a header. */
  public ReadOptions withHeader(boolean header) {
    return with(copy -> copy.header = header);
  }

  /** Says whether the first row of each file of node labels is a header. */
  public ReadOptions withLabelsHeader(boolean header) {
    return with(copy -> copy.labelsHeader = header);
  }

  /** Says whether the first row of a table of node features is a header. */
  public ReadOptions withFeaturesHeader(boolean header) {
    return with(copy -> copy.featuresHeader = header);
  }

  /** Skips that many lines at the top of each delimited edge list or table. */
  public ReadOptions withSkipLines(int lines) {
    require(lines >= 0, "the number of lines to skip cannot be negative");
    return with(copy -> copy.skipLines = lines);
  }

  /** Says whether labels count a graph's nodes, or LIBSVM files their features, from 0 or 1. */
  public ReadOptions withIndexBase(int base) {
    require(base == 0 || base == 1, "the index base must be 0 or 1");
    return with(copy -> copy.indexBase = base);
  }

  /**
   * Says what each column of an edge list holds, in order: {@code layer}, {@code source}, {@code
   * target}, {@code weight} or {@code skip}. Further columns are skipped. Where each end has its
   * own layer, the second is {@code target-layer}.
   */
  public ReadOptions withColumns(List<String> roles) {
    EdgeColumns.of(roles);
    return with(copy -> copy.columns = List.copyOf(roles));
  }

  /** Sets the column of a label or feature file that names the node. */
  public ReadOptions withNodeColumn(String column) {
    return with(copy -> copy.nodeColumn = column);
  }

  /** Sets the column or the attribute that holds the edges' layers, or {@code none}. */
  public ReadOptions withLayerColumn(String column) {
    return with(copy -> copy.layerColumn = column);
  }

  /** Sets the column or the attribute that holds the edges' weights, or {@code none}. */
  public ReadOptions withWeightColumn(String column) {
    return with(copy -> copy.weightColumn = column);
  }

  /** Sets further labels that mean "unknown". With any, -1 is a class unless it is one of them. */
  public ReadOptions withUnknown(List<String> labels) {
    return with(copy -> copy.unknown = labels.stream().map(String::strip).toList());
  }

  /** Sets the column, the attribute or the variable that holds the labels. */
  public ReadOptions withLabelColumn(String column) {
    return with(copy -> copy.labelColumn = column);
  }

  /** Sets the columns of a table that hold categories, even where these look like numbers. */
  public ReadOptions withTextColumns(List<String> columns) {
    return with(copy -> copy.textColumns = List.copyOf(columns));
  }

  /** Sets the columns of a table that hold quantities, even where these look like ids. */
  public ReadOptions withNumberColumns(List<String> columns) {
    return with(copy -> copy.numberColumns = List.copyOf(columns));
  }

  /** Sets the columns of a table that are not features. */
  public ReadOptions withIgnoreColumns(List<String> columns) {
    return with(copy -> copy.ignoreColumns = List.copyOf(columns));
  }

  /**
   * Sets the most threads that read a delimited edge list or table, the caller's included. The
   * default is one for each core. The result is the same with any number, and no thread outlives
   * the read.
   */
  public ReadOptions withThreads(int threads) {
    require(threads >= 1, "the number of threads must be at least 1");
    return with(copy -> copy.threads = threads);
  }

  /** Lets a test cut a small file into many ranges, or with 0 leave every row to the tokenizer. */
  ReadOptions withRangeBytes(int bytes) {
    return with(copy -> copy.rangeBytes = bytes);
  }

  OptionValues values() {
    return new OptionValues(
        encoding,
        delimiter,
        decimal,
        comment,
        header,
        labelsHeader,
        featuresHeader,
        indexBase,
        nodeColumn,
        labelColumn,
        layerColumn,
        weightColumn,
        skipLines,
        columns,
        textColumns,
        numberColumns,
        ignoreColumns,
        unknown,
        threads,
        rangeBytes);
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.encoding = encoding;
    copy.delimiter = delimiter;
    copy.decimal = decimal;
    copy.comment = comment;
    copy.header = header;
    copy.labelsHeader = labelsHeader;
    copy.featuresHeader = featuresHeader;
    copy.indexBase = indexBase;
    copy.nodeColumn = nodeColumn;
    copy.labelColumn = labelColumn;
    copy.layerColumn = layerColumn;
    copy.weightColumn = weightColumn;
    copy.numberColumns = numberColumns;
    copy.unknown = unknown;
    copy.skipLines = skipLines;
    copy.columns = columns;
    copy.textColumns = textColumns;
    copy.ignoreColumns = ignoreColumns;
    copy.threads = threads;
    copy.rangeBytes = rangeBytes;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
