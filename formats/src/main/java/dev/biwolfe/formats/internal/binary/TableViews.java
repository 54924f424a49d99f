package dev.biwolfe.formats.internal.binary;

import dev.biwolfe.formats.internal.binary.parquet.ParquetTable;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.PartsFolder;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Lets the readers of delimited text read workbooks and Parquet. No library loads before its format
 * is met.
 */
public final class TableViews {
  private static final List<String> WORKBOOK_ENTRIES =
      List.of("[Content_Types]", "_rels/", "xl/", "docProps/");

  private TableViews() {}

  /** As {@link #allOf}, where one table is needed. */
  public static SourceFile of(SourceFile source, List<String> likely, ReadNotes notes) {
    return single(source, allOf(source, likely, notes));
  }

  /** As {@link #of}, but Parquet's lists of numbers are kept, as a vector in each cell. */
  public static SourceFile withVectors(SourceFile source, List<String> likely, ReadNotes notes) {
    return single(source, views(source, likely, /* vectors= */ true, notes));
  }

  private static SourceFile single(SourceFile source, List<SourceFile> tables) {
    if (tables.size() > 1) {
      throw source.error(
          0,
          "this names " + tables.size() + " sheets, and one is needed",
          "name it, as in " + tables.get(0).name());
    }
    return tables.get(0);
  }

  /**
   * Returns a table for each sheet that the path names, or else the one table or the file itself.
   *
   * @param likely the keys of the names that a sheet may have, if the path names none
   */
  public static List<SourceFile> allOf(SourceFile source, List<String> likely, ReadNotes notes) {
    return views(source, likely, /* vectors= */ false, notes);
  }

  private static List<SourceFile> views(
      SourceFile source, List<String> likely, boolean vectors, ReadNotes notes) {
    Optional<Path> folder = source.folder();
    if (folder.isPresent()) {
      List<PartsFolder.Part> parts = PartsFolder.parts(source, folder.get());
      return List.of(
          PartsFolder.areParquet(parts)
              ? ParquetTable.view(source, parts, vectors, notes)
              : PartsFolder.joined(source, parts));
    }
    FileSignature signature = new FileSignature(source);
    if (PartsFolder.isParquet(signature) && source.part() == null) {
      return List.of(
          ParquetTable.view(
              source, List.of(new PartsFolder.Part(source, Map.of())), vectors, notes));
    }
    return isWorkbook(signature) ? Workbook.sheets(source, likely, notes) : List.of(source);
  }

  private static boolean isWorkbook(FileSignature signature) {
    String extension = signature.source().extension();
    return signature.startsWith(FileSignature.ZIP)
        && !extension.equals("xlsb")
        && (extension.equals("xlsx")
            || WORKBOOK_ENTRIES.stream().anyMatch(signature.firstZipEntry()::startsWith));
  }
}
