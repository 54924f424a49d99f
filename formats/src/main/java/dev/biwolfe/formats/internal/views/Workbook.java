package dev.biwolfe.formats.internal.views;

import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.limits.SizeLimit;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.messages.ReadNotes;
import dev.biwolfe.formats.internal.text.Headings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Chooses among the sheets of an xlsx file. */
final class Workbook {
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
    byte[] content = source.content();
    return new DamageGuard(source, "the workbook")
        .run(
            () -> {
              checkEntries(content, source);
              try (ReadableWorkbook book =
                  new ReadableWorkbook(
                      new ByteArrayInputStream(content),
                      new ReadingOptions(
                          /* withCellFormat= */ true, /* cellInErrorIfParseError= */ false))) {
                Workbook workbook = new Workbook(source, book, notes);
                String part = source.part();
                return part == null ? List.of(workbook.likeliest(likely)) : workbook.named(part);
              }
            });
  }

  /** The library reads past a wrong checksum, and would unpack without limit. */
  private static void checkEntries(byte[] content, SourceFile source) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get()) {
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
            total += read;
            SizeLimit.UNPACKED.check(total, source, 0);
          }
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
          }
        }
      }
    }
  }

  private SourceFile likeliest(List<String> likely) throws IOException {
    List<Sheet> filled = filled();
    List<String> names = filled.stream().map(Sheet::getName).toList();
    int chosen = Math.max(0, Headings.find(names, likely));
    if (names.size() > 1) {
      notes.warn(
          source.fileName(),
          "read only the sheet "
              + MessageText.quote(names.get(chosen))
              + " of "
              + MessageText.list(names)
              + "; a path such as "
              + source.fileName()
              + "/"
              + names.get(chosen == 0 ? 1 : 0)
              + " names another");
    }
    return view(source, filled.get(chosen));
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
