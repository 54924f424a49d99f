package dev.biwolfe.formats.internal.binary.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Unpacks pages. */
final class PageCodecs {
  /** Zstandard, the strongest of them, packs at most this many bytes into one. */
  private static final long MOST_PACKING = 1 << 15;

  /**
   * Where a Zstandard frame has its flags and then its window, and the code of a window of 8 MB.
   */
  private static final int FRAME_FLAGS = 4;

  private static final int NO_WINDOW = 0x20;
  private static final int LARGEST_WINDOW = (23 - 10) << 3;

  private PageCodecs() {}

  static boolean isRead(CompressionCodec codec) {
    return codec != CompressionCodec.BROTLI
        && codec != CompressionCodec.LZO
        && codec != CompressionCodec.LZ4;
  }

  /** Returns the content of a page from an offset on, which must have the given size. */
  static PageInput unpack(CompressionCodec codec, byte[] page, int start, int size)
      throws IOException {
    int stored = page.length - start;
    PageInput.require(start >= 0 && size >= 0 && size <= stored * MOST_PACKING);
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return new PageInput(page, start);
    }
    byte[] content = new byte[size];
    if (codec == CompressionCodec.GZIP) {
      try (InputStream in =
          new GZIPInputStream(new ByteArrayInputStream(page, start, stored), 1 << 13)) {
        PageInput.require(in.readNBytes(content, 0, size) == size && in.read() < 0);
      }
    } else {
      if (codec == CompressionCodec.ZSTD) {
        narrowWindow(page, start);
      }
      PageInput.require(create(codec).decompress(page, start, stored, content, 0, size) == size);
    }
    return new PageInput(content, 0);
  }

  /** The library refuses a larger window. A page is unpacked whole, so the window plays no part. */
  private static void narrowWindow(byte[] page, int start) {
    int flags = start + FRAME_FLAGS;
    if (flags + 1 < page.length && (page[flags] & NO_WINDOW) == 0) {
      page[flags + 1] = (byte) Math.min(page[flags + 1] & 0xff, LARGEST_WINDOW);
    }
  }

  private static Decompressor create(CompressionCodec codec) {
    return switch (codec) {
      case SNAPPY -> new SnappyDecompressor();
      case ZSTD -> new ZstdDecompressor();
      default -> new Lz4Decompressor();
    };
  }
}
