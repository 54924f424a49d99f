package dev.biwolfe.spark.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimiterFinder;
import dev.biwolfe.formats.internal.tables.formats.LibsvmReader;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A file, a folder or a pattern at any place that Spark can read, with the format that its first
 * file has.
 */
public final class DataFile {
  private static final String FAULT = "_biwolfe_fault";
  private static final int LINES_TRIED = 20;

  private final SparkSession spark;
  private final String path;
  private final OptionValues options;
  private final boolean severalFiles;

  /** None for Parquet. */
  private final List<String> firstLines;

  /** Looks at the start of the data. */
  public DataFile(SparkSession spark, String path, OptionValues options) {
    this.spark = spark;
    this.path = path;
    this.options = options;
    try {
      Path place = new Path(path);
      FileSystem system = place.getFileSystem(spark.sparkContext().hadoopConfiguration());
      FileStatus[] matches = system.globStatus(place);
      if (matches == null || matches.length == 0) {
        throw error("no such file", "check the path");
      }
      String[] files = spark.read().text(path).inputFiles();
      severalFiles = files.length > 1;
      firstLines = isParquet(system, files) ? List.of() : firstLines();
    } catch (IOException failure) {
      throw error(
          "cannot be read (" + JobFailures.firstLine(failure) + ")", "check the path and the file");
    }
  }

  private boolean isParquet(FileSystem system, String[] files) throws IOException {
    if (files.length == 0) {
      throw error(
          "there is no data",
          "check the path; Spark passes over names that begin with _ or a period");
    }
    try (InputStream in = system.open(new Path(java.net.URI.create(files[0])))) {
      return new String(in.readNBytes(4), ISO_8859_1).equals("PAR1");
    }
  }

  private List<String> firstLines() {
    List<String> lines =
        JobFailures.translating(() -> spark.read().textFile(path).takeAsList(LINES_TRIED)).stream()
            .filter(line -> !line.isBlank() && commentMark().filter(line::startsWith).isEmpty())
            .toList();
    if (lines.isEmpty()) {
      throw error("there is no data", "check that this is the right file");
    }
    if (lines.get(0).chars().anyMatch(c -> c == 0 || c == 0xFFFD)) {
      throw error(
          "this is neither Parquet nor text in UTF-8",
          "convert it, or use ./biwolfe, which reads more formats");
    }
    return lines;
  }

  public boolean isParquet() {
    return firstLines.isEmpty();
  }

  public boolean isLibsvm() {
    return firstLines.stream()
        .limit(2)
        .anyMatch(line -> LibsvmReader.isRow(List.of(line.strip().split("\\s+", 5))));
  }

  /** Returns the name without its folders and extensions of format and packing. */
  public String stem() {
    return new Path(path).getName().replaceFirst("(?<=.)\\.[^.]*(\\.(gz|bz2|zst))?$", "");
  }

  /** Returns the lines as one column. */
  public Input lines() {
    return new Input(spark.read().text(path), path, List.of("value"), Input.noFault(), true);
  }

  /** Returns the cells of the first row of text. */
  public List<String> firstRow() {
    Row row =
        JobFailures.translating(
            () ->
                csv().csv(spark.createDataset(firstLines.subList(0, 1), Encoders.STRING())).head());
    return IntStream.range(0, row.size())
        .mapToObj(i -> Objects.requireNonNullElse(row.getString(i), ""))
        .toList();
  }

  /**
   * Returns the rows. The cells of a text file are text.
   *
   * @param isHeader decides on the first row of text, if no flag does
   */
  public Input table(Predicate<List<String>> isHeader) {
    if (isParquet()) {
      Dataset<Row> rows = JobFailures.translating(() -> spark.read().parquet(path));
      return new Input(rows, path, List.of(rows.columns()), Input.noFault(), true);
    }
    DataFrameReader reader = csv().option("header", hasHeader(isHeader));
    StructType schema =
        JobFailures.translating(
            () ->
                reader
                    .csv(spark.createDataset(firstLines.subList(0, 1), Encoders.STRING()))
                    .schema());
    Dataset<Row> rows =
        reader
            .schema(schema.add(FAULT, DataTypes.StringType))
            .option("columnNameOfCorruptRecord", FAULT)
            // Otherwise the files' headers could differ unseen.
            .option("enforceSchema", !severalFiles)
            .csv(path)
            .na()
            .drop("all");
    return new Input(
        rows,
        path,
        Stream.of(rows.columns()).filter(name -> !name.equals(FAULT)).toList(),
        functions.col(FAULT),
        true);
  }

  /** Returns whether the columns have names. */
  public boolean hasHeader(Predicate<List<String>> isHeader) {
    return isParquet()
        || Objects.requireNonNullElseGet(options.header(), () -> isHeader.test(firstRow()));
  }

  private DataFrameReader csv() {
    DataFrameReader reader =
        spark
            .read()
            .option(
                "sep", options.delimiter() == null ? delimiter() : options.delimiter().toString())
            .option("escape", "\"")
            .option("ignoreLeadingWhiteSpace", true)
            .option("ignoreTrailingWhiteSpace", true);
    return commentMark().map(mark -> reader.option("comment", mark)).orElse(reader);
  }

  private Optional<String> commentMark() {
    return Optional.ofNullable(options.comment()).filter(mark -> !mark.isEmpty());
  }

  private String delimiter() {
    SourceFile start = SourceFile.holding(path, String.join("\n", firstLines).getBytes(UTF_8));
    try (RowCursor rows = new RowCursor(start, options, new ReadNotes())) {
      return String.valueOf(DelimiterFinder.find(rows, "", 1));
    }
  }

  public InputException error(String problem, String remedy) {
    return new InputException(path, 0, problem, remedy);
  }
}
