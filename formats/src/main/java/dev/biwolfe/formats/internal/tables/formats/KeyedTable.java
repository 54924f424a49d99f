package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;

/**
 * One table by itself, in any format.
 *
 * @param keys each row's key, in the place of its label
 */
public record KeyedTable(List<String> names, CellMatrix features, RowLabels keys) {
  public static KeyedTable read(
      SourceFile file, KeyColumn key, OptionValues options, ReadNotes notes) {
    TableReader reader =
        TableFormats.of(file, options, TableFormats.DELIMITED).reader(options, notes, key);
    RowLabels keys = RowLabels.ofKeys();
    CellMatrix features = reader.readTraining(file, keys);
    if (features.rows() == 0) {
      throw keys.rowsInFile == 0
          ? file.error(0, "there are no rows", "check that this is the right file")
          : file.error(
              0,
              "the column of nodes is empty",
              "fill it in, or remove it if the rows are in the nodes' order");
    }
    return new KeyedTable(reader.featureNames(), features, keys);
  }

  public static boolean isDelimited(SourceFile file, OptionValues options) {
    return TableFormats.of(file, options.forFeatures(), TableFormats.DELIMITED)
        .equals(TableFormats.DELIMITED);
  }
}
