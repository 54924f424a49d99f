package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.binary.columns.CellBlock;
import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.binary.columns.TextPool;
import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.PartsFolder;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** One or more Parquet files with the same columns. */
public final class ParquetTable implements ColumnTable {
  private static final String UNNAMED_INDEX = "__index_level_0__";
  private static final int PARTITION_BLOCK = 1 << 12;

  private record Part(ParquetFooter footer, Map<String, String> partition, List<Long> version) {
    Set<String> columns() {
      Set<String> columns = new LinkedHashSet<>(footer.fields.keySet());
      columns.addAll(partition.keySet());
      return columns;
    }
  }

  private final List<Part> parts;
  private final List<String> columns;

  /**
   * The reader of each column that last began the table. Its layout is found from the first rows,
   * and those are read again.
   */
  private final Map<String, ChunkReader> firstChunks = new HashMap<>();

  private ParquetTable(List<Part> parts) {
    this.parts = parts;
    this.columns = List.copyOf(parts.get(0).columns());
  }

  /** Reads the footers, and returns the source as a table, with or without its lists of numbers. */
  public static SourceFile view(
      SourceFile source, List<PartsFolder.Part> files, boolean vectors, ReadNotes notes) {
    List<Part> parts =
        files.stream()
            .map(
                file ->
                    new Part(
                        ParquetFooter.of(file.file(), vectors),
                        file.partition(),
                        file.file().version()))
            .toList();
    Part first = parts.get(0);
    for (Part part : parts) {
      if (!part.columns().equals(first.columns())) {
        throw part.footer()
            .source
            .error(
                0,
                "its columns are "
                    + MessageText.list(part.columns())
                    + ", and those of "
                    + first.footer().source.fileName()
                    + " are "
                    + MessageText.list(first.columns()),
                "keep one table in a folder");
      }
    }
    List<String> nested = first.footer().nested;
    if (first.columns().size() < (nested.isEmpty() ? 1 : 2)) {
      throw source.error(
          0,
          nested.isEmpty()
              ? "there are no columns"
              : "the columns "
                  + MessageText.list(nested)
                  + " hold records, or lists that are not all equally many numbers",
          "save a column for each value");
    }
    if (!nested.isEmpty()) {
      notes.warn(
          source.fileName(),
          "left out the lists or records in "
              + MessageText.list(nested)
              + "; to use them, save a column for each value");
    }
    return source.viewedAs(new ParquetTable(parts));
  }

  @Override
  public List<String> names() {
    return columns.stream().map(name -> name.equals(UNNAMED_INDEX) ? "" : name).toList();
  }

  @Override
  public int storedColumns() {
    return parts.get(0).footer().fields.size();
  }

  @Override
  public long rows() {
    return parts.stream().mapToLong(part -> part.footer().rows()).sum();
  }

  @Override
  public Groups groups() {
    return new RowGroups();
  }

  private static Supplier<CellBlock> repeated(String text) {
    TextPool texts = new TextPool();
    double[] cells = new double[PARTITION_BLOCK];
    Arrays.fill(cells, texts.add(text));
    CellBlock block = new CellBlock(cells, cells.length, texts, false);
    return () -> block;
  }

  private final class RowGroups implements Groups {

    private int part;
    private int group = -1;
    private @Nullable ParquetBytes file;

    @Override
    public long next() {
      for (group++; part < parts.size() && group >= footer().groups.size(); group = 0) {
        close();
        part++;
      }
      return part < parts.size() ? footer().groups.get(group).getNum_rows() : 0;
    }

    @Override
    public Supplier<CellBlock> column(int column) {
      String name = columns.get(column);
      ParquetFooter.Field field = footer().fields.get(name);
      if (field == null) {
        return repeated(parts.get(part).partition().getOrDefault(name, ""));
      }
      RowGroup rows = footer().groups.get(group);
      DamageGuard guard =
          new DamageGuard(footer().source, "the Parquet column " + MessageText.quote(name));
      ChunkReader earlier = firstChunks.remove(name);
      CellBlock dictionary =
          earlier != null && part == 0 && group == 0 ? earlier.dictionary() : CellBlock.EMPTY;
      ChunkReader pages =
          guard.run(
              () ->
                  new ChunkReader(
                      open(),
                      rows.getColumns().get(field.chunk()).getMeta_data(),
                      field,
                      dictionary));
      if (part == 0 && group == 0) {
        firstChunks.put(name, pages);
      }
      Supplier<CellBlock> blocks = () -> guard.run(pages::next);
      return field.isList() ? new VectorBlocks(blocks, pages) : blocks;
    }

    @Override
    public void close() {
      try (ParquetBytes closing = file) {
        file = null;
      } catch (IOException failure) {
        throw footer().source.unreadable(failure);
      }
    }

    private ParquetFooter footer() {
      return parts.get(part).footer();
    }

    private ParquetBytes open() throws IOException {
      if (file == null) {
        footer().source.requireVersion(parts.get(part).version());
        file = new ParquetBytes(footer().source);
      }
      return file;
    }
  }
}
