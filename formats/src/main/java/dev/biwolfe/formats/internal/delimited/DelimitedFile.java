package dev.biwolfe.formats.internal.delimited;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.delimited.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.delimited.ranges.ColumnRuns;
import dev.biwolfe.formats.internal.delimited.ranges.RowRun;
import dev.biwolfe.formats.internal.delimited.ranges.RowSyntax;
import dev.biwolfe.formats.internal.delimited.ranges.ScannedLines;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A delimited file as people save it. It works out the delimiter, the titles and the header from
 * the first rows, and then yields the data rows, each checked to have the table's width.
 */
public final class DelimitedFile {
  /** What ends a table that was copied from a Markdown page. */
  private static final String CODE_FENCE = "```";

  public final RowCursor rows;
  private final Dialect dialect;
  private final boolean allSampled;
  private RowSample data;
  private int width;
  private List<String> header = List.of();
  private long headerLine;
  private long top;
  private long ruleLine;
  private byte[] headerBytes = {};
  private boolean textFirst;
  private boolean shortRows;
  private boolean longRows;
  private long blankLines;
  private String unevenCause = "";

  /**
   * Finds the layout.
   *
   * @param familiar whether cells are column names that the caller knows
   */
  public DelimitedFile(RowCursor rows, Predicate<List<String>> familiar) {
    this.rows = rows;
    OptionValues options = rows.options;
    top = options.skipLines() + 1L;
    String comments = Objects.requireNonNullElse(options.comment(), Dialect.COMMENTS);
    dialect = Dialect.delimited(delimiter(comments), comments);
    data = RowSample.read(rows, dialect, top);
    allSampled = !rows.unclosed && !hasMoreLines();
    if (data.size() == 0) {
      throw rows.source.error(
          0,
          "there are no rows, apart from any comments",
          "check the file; if its rows begin with # or %, pass --comment none");
    }
    if (rows.source.view() instanceof ColumnTable table) {
      width = table.names().size();
      if (table.hasHeader()) {
        headerLine = 1;
        header = data.get(0).cells();
        data = data.from(1);
      }
    } else {
      findLayout(familiar);
    }
    // Text such as the list "1,2" says nothing about the numbers beside it.
    rows.numerals.learn(
        IntStream.range(0, width)
            .filter(data::isNumeric)
            .boxed()
            .flatMap(column -> data.values(column).stream())
            .toList());
  }

  private void findLayout(Predicate<List<String>> familiar) {
    if (data.size() > 1 && data.get(data.size() - 1).cells().equals(List.of(CODE_FENCE))) {
      data = new RowSample(data.rows().subList(0, data.size() - 1));
    }
    Boolean headed = rows.options.header();
    List<Integer> counts = data.rows().stream().map(row -> row.cells().size()).toList();
    width =
        3 * counts.stream().filter(count -> count > 1).count() < counts.size()
                && counts.get(counts.size() - 1) == 1
            ? 1
            : DelimiterFinder.commonWidth(counts);
    dropEmptyLastColumns();
    Preamble preamble = Preamble.find(data, width, familiar);
    skipTitles(Boolean.FALSE.equals(headed) && preamble.headed() ? 0 : preamble.titles());
    if (Objects.requireNonNullElse(headed, preamble.headed())) {
      takeHeader();
    } else if (headed == null) {
      takeCommentedHeader(familiar);
    }
  }

  public int width() {
    return width;
  }

  /** Returns the names of the columns, or none. */
  public List<String> header() {
    return header;
  }

  /** Returns the line of the header, or 0. */
  public long headerLine() {
    return headerLine;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Returns the first rows of data. */
  public RowSample data() {
    return data;
  }

  /** Returns the data rows among the first lines, up to so many and a few megabytes. */
  public RowSample moreData(int most) {
    return allSampled ? data : RowSample.readLong(rows, dialect, data.get(0).line(), most);
  }

  /** Returns whether the file has no more rows than {@link #data}. */
  public boolean isAllSampled() {
    return allSampled;
  }

  /** Returns the file's first line, which may be a comment. */
  public String firstLine() {
    rows.rewind();
    rows.use(Dialect.LINES);
    return rows.nextLine() ? rows.rawText() : "";
  }

  /** Returns how many blank lines {@link #next} has passed over. */
  public long blankLines() {
    return blankLines;
  }

  /** Returns the columns that have a name or a value in the first rows, but no saved index. */
  public List<Integer> usedColumns() {
    return IntStream.range(0, width)
        .filter(
            column ->
                header.isEmpty()
                    ? !data.values(column).isEmpty()
                    : !header.get(column).isEmpty() && !RowIndex.is(header, data, column))
        .boxed()
        .toList();
  }

  /** Counts the rows of data. In a long file that takes a pass of its own. */
  public long countRows() {
    if (allSampled) {
      return data.size();
    }
    try (RowCursor again = rows.reopen()) {
      again.use(dialect);
      again.release();
      again.skipTo(data.get(0).line());
      long count = 0;
      while (again.next()) {
        count++;
      }
      return count;
    }
  }

  /** Returns a column's name or position, for messages. */
  public String describe(int column) {
    return Headings.describe(header, column);
  }

  /** Returns a low guess at the number of rows: later ones may be twice as long as the first. */
  public double leastRows() {
    if (rows.source.view() instanceof ColumnTable table) {
      return (double) table.rows();
    }
    return (double) rows.source.storedSize() * data.size() / (2 * data.characters() + 1);
  }

  /** Makes the first row of data the header. */
  public void takeHeader() {
    List<String> names = new ArrayList<>(data.get(0).cells());
    while (names.size() > width && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    headerLine = data.get(0).line();
    top = headerLine;
    data = data.from(1);
    if (names.size() == width - 1 && data.size() > 0 && data.values(0).size() == data.size()) {
      names.add(0, ""); // R leaves out the name of its column of row names.
    }
    width = names.size();
    header = List.copyOf(names);
    if (data.size() > 0 && data.get(0).isRule()) {
      ruleLine = data.get(0).line();
      data = data.from(1);
      rows.note("skipped the dashes under the header");
    }
  }

  /** Leaves out the first row of data. */
  public void dropFirstRow() {
    top = data.get(0).line() + 1;
    data = data.from(1);
  }

  /** Lets rows end early, as they do in a file with spaces where the last value is unknown. */
  public void allowShortRows() {
    shortRows = true;
  }

  /** Lets rows run on, as they do in a file with spaces where the last value has several words. */
  public void allowLongRows() {
    longRows = true;
  }

  /** Adds a further cause to the message on a row that has too many cells or too few. */
  public void explainUnevenRows(String cause) {
    unevenCause = ", and " + cause;
  }

  /** Ends the inspection, and moves to just before the first row of data. */
  public void begin() {
    rows.rewind();
    rows.use(dialect);
    rows.release();
    rows.skipTo(top);
    // A row that repeats a header of numbers is data.
    if (headerLine == top && rows.nextLine() && !header.stream().allMatch(Numerals::isNumber)) {
      headerBytes = rows.raw();
    }
    rows.skipTo(ruleLine + 1);
    textFirst = !data.isNumeric(0);
  }

  /** Moves to the next row of data. Returns false at the end. */
  public boolean next() {
    while (rows.nextLine()) {
      if (isRow()) {
        return true;
      }
    }
    return false;
  }

  /** Passes all rows of data to a reader, with the ordinary ones parsed ahead by a plan. */
  public void readAll(ColumnPlan plan, RowReader reader) {
    if (rows.source.view() instanceof ColumnTable table) {
      new ColumnRuns(rows, plan).forEach(table, reader::readRun);
      return;
    }
    RowSyntax syntax = new RowSyntax(dialect, rows.numerals.mark(), headerBytes);
    if (!ScannedLines.suit(rows, syntax, plan)) {
      while (next()) {
        reader.readRow();
      }
      return;
    }
    try (ScannedLines lines = new ScannedLines(rows, syntax, plan)) {
      while (rows.hasLine()) {
        RowRun run = lines.nextRun();
        if (run != null) {
          reader.readRun(run);
        } else if (rows.nextLine() && isRow()) {
          reader.readRow();
        }
      }
    }
  }

  private boolean hasMoreLines() {
    try {
      return rows.hasLine();
    } catch (InputException metAgainByTheFullReading) {
      return true;
    }
  }

  private boolean isRow() {
    boolean ordinary =
        rows.count == width
            && !rows.isEmpty(0)
            && rows.rowEnd - rows.rowStart != headerBytes.length;
    return ordinary || isData();
  }

  private boolean isData() {
    if (rows.count == 0) {
      checkComment();
    }
    blankLines += rows.isBlank() && (rows.count > 0 || rows.rawText().isEmpty()) ? 1 : 0;
    if (rows.isBlank() || (rows.count == 1 && rows.rawText().equals(CODE_FENCE))) {
      return false;
    }
    if (Arrays.equals(headerBytes, 0, headerBytes.length, rows.bytes, rows.rowStart, rows.rowEnd)) {
      rows.note("skipped repeats of the header");
      return false;
    }
    int cells = rows.count;
    while (cells > width && rows.isEmpty(cells - 1)) {
      cells--;
    }
    if (cells < width && !shortRows && TotalRow.isWord(rows.text(0))) {
      rows.warn(TotalRow.skipped(rows.text(0), rows.line));
      return false;
    }
    if ((cells > width && !longRows) || (cells < width && !shortRows)) {
      throw rows.error(
          "this row has "
              + MessageText.count(cells, "cell")
              + " and the table "
              + MessageText.count(width, "column")
              + unevenCause,
          cells < width
              ? "complete or remove it, or name the right --delimiter"
              : "put quotes around a cell that holds the delimiter, or name the right --delimiter");
    }
    return true;
  }

  /** A line such as {@code #java,#jvm} may be a row whose first cell begins with the mark. */
  private void checkComment() {
    String text = rows.rawText();
    if (rows.options.comment() != null
        || text.length() < 2
        || !Character.isLetterOrDigit(text.charAt(1))
        || split(text).size() != width) {
      return;
    }
    if (textFirst) {
      throw rows.error(
          MessageText.quote(text) + " may be a comment or a row",
          "pass --comment '"
              + text.charAt(0)
              + "' to skip such lines, or --comment none to read them");
    }
    rows.warn("skipped rows that are commented out");
  }

  private char delimiter(String comments) {
    if (rows.source.view() != null) {
      return ',';
    }
    rows.use(Dialect.LINES);
    rows.skipTo(top);
    String first = rows.next() ? rows.rawText().replace("\"", "") : "";
    Character named = rows.options.delimiter();
    if (first.length() == 5 && first.startsWith("sep=") && first.charAt(4) < 127) {
      top = rows.line + 1; // Excel's way to declare the delimiter.
      return named != null ? named : first.charAt(4);
    }
    // One flag serves all files of a run, and these need not all have the delimiter that it names.
    if (named != null
        && RowSample.read(rows, Dialect.delimited(named, comments), top).rows().stream()
            .anyMatch(row -> row.cells().size() > 1)) {
      return named;
    }
    return DelimiterFinder.find(rows, comments, top);
  }

  /**
   * Drops empty columns at the right, but keeps a second one: a column of labels may be empty in
   * the first rows.
   */
  private void dropEmptyLastColumns() {
    int least = data.isPartial() ? 2 : 1;
    while (width > least && data.values(width - 1).isEmpty()) {
      width--;
    }
  }

  private void skipTitles(int titles) {
    if (titles > 0) {
      String first = String.join(" ", data.get(0).cells()).strip();
      rows.note(
          "skipped "
              + MessageText.count(titles, "line")
              + " above the table, from "
              + MessageText.quote(first));
      data = data.from(titles);
      top = data.get(0).line();
    }
  }

  /** Takes the names from a comment just above the data, as SNAP and NumPy write them. */
  private void takeCommentedHeader(Predicate<List<String>> familiar) {
    long line = data.get(0).line() - 1;
    rows.rewind();
    rows.use(dialect);
    rows.skipTo(line);
    if (line < top || !rows.nextLine() || rows.count > 0 || rows.rawText().isEmpty()) {
      return;
    }
    List<String> names = split(rows.rawText().substring(1).strip());
    boolean fits = names.size() == width && names.stream().noneMatch(Numerals::isNumber);
    boolean overNumbers =
        dialect.delimiter() != ' '
            && width > 2
            && names.stream().skip(1).noneMatch(String::isEmpty)
            && IntStream.range(0, width).anyMatch(data::isNumeric);
    if (fits && (overNumbers || familiar.test(names))) {
      header = names;
      headerLine = line;
      top = line;
    }
  }

  private List<String> split(String text) {
    String between = dialect.delimiter() == ' ' ? "\\s+" : "\\Q" + dialect.delimiter() + "\\E";
    return Arrays.stream(text.split(between, -1)).map(String::strip).toList();
  }
}
