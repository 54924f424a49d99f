package dev.biwolfe.formats.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compressions of a whole file, which are known by their first bytes. */
final class Packing {
  private static final int MAGIC_LENGTH = 7;
  private static final int BUFFER = 1 << 16;
  private static final List<String> SUFFIXES = List.of(".gz", ".bz2", ".xz", ".zst");

  private Packing() {}

  /** Returns a file's name without the suffix of any compression. */
  static String withoutSuffix(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 && SUFFIXES.contains(name.substring(dot).toLowerCase(Locale.ROOT))
        ? name.substring(0, dot)
        : name;
  }

  /** Returns the most bytes that one stored byte gives, for a stream from {@link #unpack}. */
  static double mostGrowth(InputStream unpacked) {
    return unpacked instanceof Decoded
        ? Double.POSITIVE_INFINITY
        : unpacked instanceof GZIPInputStream ? SourceFile.MOST_PACKING : 1;
  }

  /** Returns the content of a stream, whether or not it is packed. */
  static InputStream unpack(InputStream stored) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stored, MAGIC_LENGTH);
    try {
      byte[] head = in.readNBytes(MAGIC_LENGTH);
      in.unread(head);
      String magic = new String(head, ISO_8859_1);
      if (magic.startsWith("\u001f\u008b")) {
        return new GZIPInputStream(in, 1 << 13);
      }
      if (magic.startsWith("BZh") && magic.startsWith("1AY", 4)) {
        return new Decoded(in, "bzip2", Libraries::bzip2);
      }
      if (magic.startsWith("\u00fd7zXZ")) {
        return new Decoded(in, "xz", Libraries::xz);
      }
      return magic.startsWith("(\u00b5/\u00fd") ? new Decoded(in, "zstd", Libraries::zstd) : in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  private interface Decoder {
    InputStream open(InputStream packed) throws IOException;
  }

  /** A class of its own, so that no library loads for a file that needs none. */
  private static final class Libraries {
    private Libraries() {}

    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, /* decompressConcatenated= */ true);
    }

    static InputStream xz(InputStream in) throws IOException {
      long halfTheHeap = Runtime.getRuntime().maxMemory() / 2;
      return new XZInputStream(in, (int) Math.min(halfTheHeap >> 10, Integer.MAX_VALUE));
    }

    static InputStream zstd(InputStream in) {
      return new ZstdInputStream(in);
    }

    static IOException worded(Exception failure, String format) {
      if (failure instanceof EOFException early) {
        return early;
      }
      boolean tooLarge =
          failure instanceof MemoryLimitException
              || String.valueOf(failure.getMessage()).startsWith("Window size too large");
      IOException worded =
          tooLarge
              ? new IOException("its " + format + " window is too large, so unpack it first")
              : new ZipException("it is no valid " + format);
      worded.initCause(failure);
      return worded;
    }
  }

  /** A library's stream, whose faults of any kind become those of reading. */
  private static final class Decoded extends FilterInputStream {
    private final String format;

    Decoded(InputStream packed, String format, Decoder decoder) throws IOException {
      super(packed);
      this.format = format;
      try {
        in = decoder.open(new BufferedInputStream(packed, BUFFER));
      } catch (IOException | RuntimeException failure) {
        throw Libraries.worded(failure, format);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = readNBytes(1);
      return one.length == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return length == 0 ? 0 : in.read(into, offset, length);
      } catch (IOException | RuntimeException failure) {
        throw Libraries.worded(failure, format);
      }
    }
  }
}
