package dev.biwolfe.formats.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Prepares a workbook for the library. That reads past a wrong checksum, would unpack without
 * limit, makes room for a cell in any column, and does not know cells of type d.
 */
final class WorkbookArchive {
  private static final String LAST_COLUMN = "XFD";
  private static final String ADDRESS = " r=\"";
  private static final String ISO_DATE = " t=\"d\"";
  private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\b[^<>]*)" + ISO_DATE);

  /** Consecutive reads overlap by this much, so that no match is split between them. */
  private static final int OVERLAP = 16;

  private WorkbookArchive() {}

  /** Returns the content after its checks, with any cells of type d as text. */
  @SuppressWarnings("deprecation") // The library of Spark 3.5 has no builder yet.
  static byte[] checked(SourceFile source) throws IOException {
    byte[] content = source.content();
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(content))) {
      long total = 0;
      boolean isoDates = false;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          String text = "";
          for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
            total += read;
            SizeLimit.UNPACKED.check(total, source, 0);
            if (isSheet(entry)) {
              text =
                  text.substring(Math.max(0, text.length() - OVERLAP))
                      + new String(buffer, 0, read, ISO_8859_1);
              checkColumns(text);
              isoDates |= text.contains(ISO_DATE);
            }
          }
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
          }
        }
      }
      return isoDates ? withDatesAsText(zip) : content;
    }
  }

  private static boolean isSheet(ZipArchiveEntry entry) {
    return entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml");
  }

  private static void checkColumns(String xml) throws IOException {
    for (int at = xml.indexOf(ADDRESS); at >= 0; at = xml.indexOf(ADDRESS, at + 1)) {
      int start = at + ADDRESS.length();
      int end = start;
      while (end < xml.length() && xml.charAt(end) >= 'A' && xml.charAt(end) <= 'Z') {
        end++;
      }
      boolean beyond =
          end - start > LAST_COLUMN.length()
              || (end - start == LAST_COLUMN.length()
                  && xml.substring(start, end).compareTo(LAST_COLUMN) > 0);
      if (beyond && xml.lastIndexOf('<', at) > xml.lastIndexOf('>', at)) {
        throw new IOException("a cell lies beyond the last column");
      }
    }
  }

  private static byte[] withDatesAsText(ZipFile zip) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] bytes = in.readAllBytes();
          out.write(
              isSheet(entry)
                  ? DATE_CELL
                      .matcher(new String(bytes, ISO_8859_1))
                      .replaceAll("$1 t=\"str\"")
                      .getBytes(ISO_8859_1)
                  : bytes);
        }
      }
    }
    return packed.toByteArray();
  }
}
