package dev.biwolfe.formats.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.bytes.TextView;
import dev.biwolfe.formats.internal.text.CsvCell;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * One sheet as CSV, with each row on the line of its number, and without empty columns at either
 * side.
 */
final class SheetText implements TextView {
  private static final int LAST_ROW = 1 << 20;
  private static final double MILLIS_IN_DAY = 86_400_000;

  /** The serial number of the year 10000. */
  private static final double LAST_DAY = 2_958_466;

  /** The parts of a number format that are literal text, a colour or a locale. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|General");

  /** The cells of a row from its first filled column to its last. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(int number, int first, int last, byte[] text) {}

  private final boolean from1904;
  private final Map<Integer, Boolean> showsDate = new HashMap<>();
  private final byte[] text;
  private long uncomputed;

  SheetText(Sheet sheet, boolean from1904, SourceFile source, ReadNotes notes) throws IOException {
    this.from1904 = from1904;
    List<Line> lines = new ArrayList<>();
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(row -> line(row).ifPresent(lines::add));
    }
    text = join(lines, source);
    if (uncomputed > 0) {
      notes.warn(
          source.fileName(),
          "took "
              + MessageText.count(uncomputed, "formula")
              + " with no stored value for missing; save the workbook in a spreadsheet program to compute them");
    }
  }

  @Override
  public InputStream text() {
    return new ByteArrayInputStream(text);
  }

  @Override
  public long length() {
    return text.length;
  }

  @Override
  public OptionValues adapt(OptionValues options) {
    return options.forStandardCsv(options.header(), options.skipLines());
  }

  private Optional<Line> line(Row row) {
    StringBuilder cells = new StringBuilder();
    int first = -1;
    int last = -1;
    for (int column = 0; column < row.getCellCount(); column++) {
      String cell = row.getOptionalCell(column).map(this::spelled).orElse("");
      if (!cell.isBlank()) {
        first = first < 0 ? column : first;
        cells
            .append(",".repeat(last < 0 ? 0 : column - last))
            .append(CsvCell.of(cell, column == 0));
        last = column;
      }
    }
    return last < 0
        ? Optional.empty()
        : Optional.of(new Line(row.getRowNum(), first, last, cells.toString().getBytes(UTF_8)));
  }

  private static byte[] join(List<Line> lines, SourceFile source) {
    int first = lines.stream().mapToInt(Line::first).min().orElse(0);
    int last = lines.stream().mapToInt(Line::last).max().orElse(0);
    long length =
        lines.stream()
            .mapToLong(
                line -> 1L + line.text().length + last - first - (line.last() - line.first()))
            .sum();
    if (length > Integer.MAX_VALUE - 2 * LAST_ROW) {
      throw source.error(
          0,
          "the sheet has " + MessageText.size((double) length) + " of cells, and the limit is 2 GB",
          "clear any stray cells, or save it as CSV");
    }
    byte[] commas = ",".repeat(last - first).getBytes(UTF_8);
    ByteArrayOutputStream joined = new ByteArrayOutputStream((int) length);
    int number = 1;
    for (Line line : lines) {
      for (; number < Math.min(line.number(), LAST_ROW); number++) {
        joined.write('\n');
      }
      joined.write(commas, 0, line.first() - first);
      joined.writeBytes(line.text());
      joined.write(commas, 0, last - line.last());
      joined.write('\n');
      number++;
    }
    return joined.toByteArray();
  }

  private String spelled(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal exact) {
      double number = exact.doubleValue();
      if (number >= 0 && number < LAST_DAY && isDate(cell)) {
        return date(number);
      }
      return Math.abs(number) >= 1e15 && Math.abs(number) < 1e21
          ? exact.toBigInteger().toString()
          : Numerals.format(number);
    }
    if (value instanceof Boolean flag) {
      return flag ? "True" : "False";
    }
    uncomputed += value == null && cell.getType() == CellType.FORMULA ? 1 : 0;
    return value == null ? "" : value.toString().replace('\n', ' ').replace('\r', ' ');
  }

  /**
   * A date is stored as a number of days, and only its format marks it. Formats below 164 are built
   * in.
   */
  private boolean isDate(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && showsDate.computeIfAbsent(
            format,
            id ->
                (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || id == 45
                    || id == 47
                    || (id >= 50 && id <= 58)
                    || hasDateCodes(cell.getDataFormatString()));
  }

  /** A duration such as [h]:mm stays a number. */
  private static boolean hasDateCodes(@Nullable String format) {
    return format != null
        && !format.matches("(?is).*\\[(h+|m+|s+)\\].*")
        && LITERAL.matcher(format).replaceAll("").matches("(?is).*[ymdhs].*");
  }

  private String date(double days) {
    LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    LocalDateTime moment =
        origin.atStartOfDay().plus(Math.round(days * MILLIS_IN_DAY), ChronoUnit.MILLIS);
    if (days < 1) {
      return moment.toLocalTime().toString();
    }
    return days == Math.rint(days) ? moment.toLocalDate().toString() : moment.toString();
  }
}
