package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.binary.columns.CellBlock;
import dev.biwolfe.formats.internal.binary.columns.TextPool;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;

/** Reads one column of one row group, a page at a time. */
final class ChunkReader {
  private final InputStream in;
  private final CompressionCodec codec;

  private final ColumnType type;
  private final int depth;
  private final boolean isList;
  private CellBlock dictionary;
  private double[] cells = {};

  /** The cells of the page before, which may still be in use. */
  private double[] earlier = {};

  private int[] present = {};
  private int[] indices = {};

  /** In a column of lists, 0 for each value of the current page that begins a row. */
  private int[] repeats = {};

  private long valuesLeft;

  /** Starts at the first page. An empty dictionary is yet to be read. */
  ChunkReader(
      ParquetBytes file,
      ColumnMetaData chunk,
      ParquetFooter.Field field,
      CellBlock knownDictionary) {
    long dictionaryStart = chunk.getDictionary_page_offset();
    long start =
        dictionaryStart > 0
                && (dictionaryStart < chunk.getData_page_offset()
                    || chunk.getData_page_offset() == 0)
            ? dictionaryStart
            : chunk.getData_page_offset();
    this.in = file.stream(start, chunk.getTotal_compressed_size());
    this.codec = chunk.getCodec();

    this.dictionary = knownDictionary;
    this.type = field.type();
    this.depth = field.depth();
    this.isList = field.isList();
    this.valuesLeft = chunk.getNum_values();
  }

  CellBlock dictionary() {
    return dictionary;
  }

  boolean beginsRow(int value) {
    return repeats[value] == 0;
  }

  boolean hasNext() {
    return valuesLeft > 0;
  }

  CellBlock next() throws IOException {
    while (true) {
      PageHeader header = Util.readPageHeader(in);
      byte[] page = readPage(header);
      int size = header.getUncompressed_page_size();
      if (header.getType() == PageType.DICTIONARY_PAGE && dictionary.size() == 0) {
        readDictionary(
            PageCodecs.unpack(codec, page, 0, size),
            header.getDictionary_page_header().getNum_values());
      } else if (header.getType() == PageType.DATA_PAGE
          && header.getData_page_header().getNum_values() != 0) {
        return firstVersion(header.getData_page_header(), PageCodecs.unpack(codec, page, 0, size));
      } else if (header.getType() == PageType.DATA_PAGE_V2
          && header.getData_page_header_v2().getNum_values() != 0) {
        return secondVersion(header.getData_page_header_v2(), page, size);
      }
    }
  }

  private byte[] readPage(PageHeader header) throws IOException {
    PageInput.require(
        header.getCompressed_page_size() >= 0
            && header.getCompressed_page_size() <= in.available());
    byte[] page = new byte[header.getCompressed_page_size()];
    PageInput.require(in.readNBytes(page, 0, page.length) == page.length);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(page);
      PageInput.require((int) checksum.getValue() == header.getCrc());
    }
    return page;
  }

  private void readDictionary(PageInput page, int count) {
    PageInput.require(count >= 0 && count <= 8L * page.bytes.length);
    dictionary = new CellBlock(new double[count], count, new TextPool(), type.isSingle());
    new PageValues(type, page, dictionary.texts())
        .decode(Encoding.PLAIN, dictionary.cells(), count);
  }

  private CellBlock firstVersion(DataPageHeader header, PageInput page) {
    if (isList) {
      readRepeats(
          new PageInput(page.bytes, page.take(page.littleEndian(Integer.BYTES))),
          header.getNum_values());
    }
    int levels = page.at;
    if (depth > 0) {
      PageInput.require(header.getDefinition_level_encoding() == Encoding.RLE);
      levels = page.take(page.littleEndian(Integer.BYTES));
    }
    return block(
        header.getNum_values(), new PageInput(page.bytes, levels), header.getEncoding(), page);
  }

  /** Here the levels, which tell the missing cells, are never packed. */
  private CellBlock secondVersion(DataPageHeaderV2 header, byte[] page, int size)
      throws IOException {
    int levels = header.getRepetition_levels_byte_length();
    if (isList) {
      readRepeats(new PageInput(page, 0), header.getNum_values());
    }
    int start = levels + header.getDefinition_levels_byte_length();
    PageInput values =
        PageCodecs.unpack(
            header.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
            page,
            start,
            size - start);
    return block(header.getNum_values(), new PageInput(page, levels), header.getEncoding(), values);
  }

  private void readRepeats(PageInput levels, int values) {
    PageInput.require(values > 0 && values <= valuesLeft);
    repeats = new int[values];
    levels.hybrid(1, repeats, values);
  }

  private CellBlock block(int rows, PageInput levels, Encoding encoding, PageInput values) {
    PageInput.require(rows > 0 && rows <= valuesLeft);
    valuesLeft -= rows;
    double[] spare = earlier;
    earlier = cells;
    cells = rows > spare.length ? new double[rows] : spare;
    int count =
        depth == 0 || (depth == 1 && levels.repeatsOne(rows)) ? rows : countPresent(levels, rows);
    boolean coded = encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY;
    TextPool texts = coded ? dictionary.texts() : new TextPool();
    if (count > 0 && coded) {
      lookUp(values, count);
    } else if (count > 0) {
      new PageValues(type, values, texts).decode(encoding, cells, count);
    }
    for (int row = rows - 1; count <= row; row--) {
      cells[row] = present[row] == depth ? cells[--count] : TextPool.MISSING;
    }
    return new CellBlock(cells, rows, texts, type.isSingle());
  }

  private int countPresent(PageInput levels, int rows) {
    if (rows > present.length) {
      present = new int[rows];
    }
    levels.hybrid(Integer.SIZE - Integer.numberOfLeadingZeros(depth), present, rows);
    int count = 0;
    int deepest = 0;
    for (int row = 0; row < rows; row++) {
      count += present[row] == depth ? 1 : 0;
      deepest = Math.max(deepest, present[row]);
    }
    PageInput.require(deepest <= depth);
    return count;
  }

  private void lookUp(PageInput values, int count) {
    if (count > indices.length) {
      indices = new int[count];
    }
    values.hybrid((int) values.littleEndian(1), indices, count);
    double[] entries = dictionary.cells();
    for (int i = 0; i < count; i++) {
      cells[i] = entries[indices[i]];
    }
  }
}
