package dev.biwolfe.formats.internal.binary.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** The columns and row groups of one file. */
final class ParquetFooter {
  /** The footer's length and the closing mark. */
  private static final int TAIL = 8;

  /**
   * A column with one value a row, or with a list of numbers.
   *
   * @param chunk its place among the chunks of a row group
   * @param depth the definition level of a value that is not missing
   * @param isList whether a row has several values
   */
  record Field(int chunk, ColumnType type, int depth, boolean isList) {}

  final SourceFile source;

  /** The columns that can be read, with those of a data frame's index first. */
  final Map<String, Field> fields = new LinkedHashMap<>();

  /** The columns of lists, maps or records. */
  final List<String> nested = new ArrayList<>();

  final List<RowGroup> groups;

  private ParquetFooter(SourceFile source, FileMetaData footer, boolean vectors) {
    this.source = source;
    this.groups =
        footer.getRow_groups().stream().filter(group -> group.getNum_rows() != 0).toList();
    Map<String, Field> found = new LinkedHashMap<>();
    int chunks = readSchema(footer.getSchema(), vectors, found);
    String index = pandasIndex(footer);
    found.forEach(
        (name, field) -> {
          if (index.contains('"' + name + '"')) {
            fields.put(name, field);
          }
        });
    fields.putAll(found);
    for (RowGroup group : groups) {
      PageInput.require(group.getNum_rows() >>> 40 == 0 && group.getColumnsSize() == chunks);
      fields
          .values()
          .forEach(
              field -> check(group.getColumns().get(field.chunk()), field, group.getNum_rows()));
    }
  }

  static ParquetFooter of(SourceFile source, boolean vectors) {
    return new DamageGuard(source, "the footer of the Parquet file")
        .run(
            () -> {
              try (ParquetBytes file = new ParquetBytes(source)) {
                byte[] tail =
                    file.stream(Math.max(0, file.size - TAIL), Math.min(file.size, TAIL))
                        .readAllBytes();
                if (!new String(tail, ISO_8859_1).endsWith("PAR1") || file.size <= TAIL) {
                  throw source.error(
                      0,
                      "the Parquet file is cut short or encrypted",
                      "copy or download it again, or save it unencrypted");
                }
                int length = (int) new PageInput(tail, 0).littleEndian(Integer.BYTES);
                return new ParquetFooter(
                    source,
                    metadata(file.stream(file.size - TAIL - length, length), length),
                    vectors);
              }
            });
  }

  /**
   * Allows no list or text beyond the footer's length. Util has such a method, but not in Spark's
   * version.
   */
  private static FileMetaData metadata(InputStream footer, int length) throws IOException {
    TConfiguration limits = new TConfiguration();
    limits.setMaxMessageSize(length);
    try {
      FileMetaData metadata = new FileMetaData();
      metadata.read(new TCompactProtocol(new TIOStreamTransport(limits, footer), length, length));
      return metadata;
    } catch (TException damaged) {
      throw new IOException(damaged);
    }
  }

  long rows() {
    return groups.stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  /** Walks the tree, which is listed depth first, and returns its number of leaves. */
  private int readSchema(List<SchemaElement> schema, boolean vectors, Map<String, Field> found) {
    int leaves = 0;
    for (int at = 1; at < schema.size(); ) {
      int start = at;
      int chunk = leaves;
      for (long open = 1; open > 0; at++) {
        int children = schema.get(at).getNum_children();
        open += children - 1L;
        leaves += children == 0 ? 1 : 0;
      }
      List<SchemaElement> path = schema.subList(start, at);
      String name = path.get(0).getName();
      long repeated =
          path.stream()
              .filter(node -> node.getRepetition_type() == FieldRepetitionType.REPEATED)
              .count();
      SchemaElement leaf = path.get(path.size() - 1);
      boolean single = path.size() == 1 && repeated == 0;
      if (single
          || (vectors
              && leaves == chunk + 1
              && repeated == 1
              && new ColumnType(leaf).isNumber()
              && hasEvenLists(chunk))) {
        int depth =
            (int)
                    path.stream()
                        .filter(node -> node.getRepetition_type() == FieldRepetitionType.OPTIONAL)
                        .count()
                + (int) repeated;
        found.put(
            found.containsKey(name) ? name + "." + start : name,
            new Field(chunk, new ColumnType(leaf), depth, !single));
      } else {
        nested.add(name);
      }
    }
    return leaves;
  }

  /** Returns whether all rows may have lists of one length, as far as the counts of values show. */
  private boolean hasEvenLists(int chunk) {
    return groups.stream()
        .allMatch(
            group -> {
              long values = group.getColumns().get(chunk).getMeta_data().getNum_values();
              return values > group.getNum_rows() && values % group.getNum_rows() == 0;
            });
  }

  private void check(ColumnChunk chunk, Field field, long rows) {
    PageInput.require(
        (field.isList() || chunk.getMeta_data().getNum_values() == rows)
            && chunk.getMeta_data().getType() == field.type().stored);
    if (!PageCodecs.isRead(chunk.getMeta_data().getCodec())) {
      throw source.error(
          0,
          "its pages are packed with " + chunk.getMeta_data().getCodec() + ", which is not read",
          "save it with snappy, zstd or gzip");
    }
  }

  /** Returns the quoted names of the columns that pandas stored its index in, after the others. */
  private static String pandasIndex(FileMetaData footer) {
    for (KeyValue entry :
        Objects.requireNonNullElse(footer.getKey_value_metadata(), List.<KeyValue>of())) {
      if (entry.getKey().equals("pandas") && entry.isSetValue()) {
        Matcher names =
            Pattern.compile("\"index_columns\": ?\\[([^\\]{]*)\\]").matcher(entry.getValue());
        return names.find() ? names.group(1) : "";
      }
    }
    return "";
  }
}
