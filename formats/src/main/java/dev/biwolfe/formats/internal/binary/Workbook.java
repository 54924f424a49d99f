package dev.biwolfe.formats.internal.binary;

import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Chooses among the sheets of an xlsx file. */
final class Workbook {
  private static final int ROWS_INSPECTED = 50;

  private final SourceFile source;
  private final ReadableWorkbook book;
  private final ReadNotes notes;

  private Workbook(SourceFile source, ReadableWorkbook book, ReadNotes notes) {
    this.source = source;
    this.book = book;
    this.notes = notes;
  }

  /** Returns the sheets that the path names, or else the likeliest. */
  static List<SourceFile> sheets(SourceFile source, List<String> likely, ReadNotes notes) {

    return new DamageGuard(source, "the workbook")
        .run(
            () -> {
              try (ReadableWorkbook book =
                  new ReadableWorkbook(
                      new ByteArrayInputStream(WorkbookArchive.checked(source)),
                      new ReadingOptions(
                          /* withCellFormat= */ true, /* cellInErrorIfParseError= */ false))) {
                Workbook workbook = new Workbook(source, book, notes);
                String part = source.part();
                return part == null ? List.of(workbook.likeliest(likely)) : workbook.named(part);
              }
            });
  }

  /** Returns a sheet with an expected name, or else the first that holds a table and not prose. */
  private SourceFile likeliest(List<String> likely) throws IOException {
    List<Sheet> filled = filled();
    int named = Headings.find(filled.stream().map(Sheet::getName).toList(), likely);
    Guess<Sheet> guess = new Guess<>(source, notes);
    boolean first = true;
    for (int k = 0; k < filled.size() && filled.size() > 1; k++) {
      Sheet sheet = filled.get(k);
      if (k == named || !isProse(sheet)) {
        guess
            .offer(
                sheet,
                "the sheet " + MessageText.quote(sheet.getName()),
                "name it as " + source.fileName() + "/" + sheet.getName())
            .addIf(k == named, Evidence.STRONG)
            .addIf(first, Evidence.WEAK);
        first = false;
      }
    }
    return view(source, guess.choose().orElse(filled.get(0)));
  }

  /** Notes have a single cell in each row, and most of those have several words. */
  private static boolean isProse(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      List<List<String>> top =
          rows.limit(ROWS_INSPECTED)
              .map(
                  row ->
                      row.stream()
                          .filter(Objects::nonNull)
                          .map(Cell::getText)
                          .filter(text -> !text.isBlank())
                          .toList())
              .filter(cells -> !cells.isEmpty())
              .toList();
      return top.stream().allMatch(cells -> cells.size() == 1)
          && 2 * top.stream().filter(cells -> cells.get(0).strip().contains(" ")).count()
              >= top.size();
    }
  }

  /** No sheet can have a star in its name. */
  private List<SourceFile> named(String glob) throws IOException {
    Pattern pattern = Pattern.compile("(?iu)" + Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    List<SourceFile> found = new ArrayList<>();
    for (Sheet sheet : glob.contains("*") ? filled() : book.getSheets().toList()) {
      if (pattern.matcher(sheet.getName()).matches()) {
        found.add(view(source.withPart(sheet.getName()), sheet));
      }
    }
    if (found.isEmpty()) {
      throw source.error(
          0,
          "there is no such sheet",
          "choose from " + MessageText.list(book.getSheets().map(Sheet::getName).toList()));
    }
    return found;
  }

  /** Returns the visible sheets that have a cell, of which there is at least one. */
  private List<Sheet> filled() throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      try (var rows = sheet.openStream()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE
            && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
          filled.add(sheet);
        }
      }
    }
    if (filled.isEmpty()) {
      throw source.error(0, "no visible sheet has any cells", "check that this is the right file");
    }
    return filled;
  }

  private SourceFile view(SourceFile named, Sheet sheet) throws IOException {
    return named.viewedAs(new SheetText(sheet, book.isDate1904(), named, notes));
  }
}
