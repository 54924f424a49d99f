package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.binary.columns.TextPool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;

/** Decodes the values of a page that refers to no dictionary. */
record PageValues(ColumnType type, PageInput in, TextPool texts) {
  /** Fills the start of an array with at least one cell. */
  void decode(Encoding encoding, double[] into, int count) {
    switch (encoding) {
      case PLAIN -> plain(into, count);
      case RLE -> {
        int[] flags = new int[count];
        in.take(Integer.BYTES);
        in.hybrid(1, flags, count);
        booleans(flags, into);
      }
      case DELTA_BINARY_PACKED -> {
        long[] values = in.deltas(count);
        for (int i = 0; i < count; i++) {
          into[i] = type.cell(values[i], texts);
        }
      }
      case DELTA_LENGTH_BYTE_ARRAY -> {
        long[] lengths = in.deltas(count);
        for (int i = 0; i < count; i++) {
          into[i] = binary(lengths[i]);
        }
      }
      case DELTA_BYTE_ARRAY -> sharedPrefixes(into, count);
      case BYTE_STREAM_SPLIT -> new PageValues(type, joinStreams(count), texts).plain(into, count);
      default -> PageInput.require(false);
    }
  }

  private void plain(double[] into, int count) {
    if (type.stored == Type.BOOLEAN) {
      int[] flags = new int[count];
      in.unpack(1, flags, 0, count);
      booleans(flags, into);
    } else if (type.isBinary()) {
      for (int i = 0; i < count; i++) {
        into[i] = binary(type.length > 0 ? type.length : in.littleEndian(Integer.BYTES));
      }
    } else {
      // One bulk copy is fast from the start, where a buffer's single reads wait for the compiler.
      ByteBuffer values =
          ByteBuffer.wrap(in.bytes, in.take((long) count * type.length), count * type.length)
              .order(ByteOrder.LITTLE_ENDIAN);
      if (type.length == Long.BYTES) {
        long[] bits = new long[count];
        values.asLongBuffer().get(bits);
        for (int i = 0; i < count; i++) {
          into[i] = type.cell(bits[i], texts);
        }
      } else {
        int[] bits = new int[count];
        values.asIntBuffer().get(bits);
        for (int i = 0; i < count; i++) {
          into[i] = type.cell(bits[i], texts);
        }
      }
    }
  }

  private void booleans(int[] flags, double[] into) {
    double[] cells = {type.cell(0, texts), type.cell(1, texts)};
    for (int i = 0; i < flags.length; i++) {
      into[i] = cells[flags[i]];
    }
  }

  private double binary(long length) {
    int start = in.take(length);
    return type.cell(in.bytes, start, in.at, texts);
  }

  /** Each value is the start of the one before it, and a rest of its own. */
  private void sharedPrefixes(double[] into, int count) {
    long[] prefixes = in.deltas(count);
    long[] rests = in.deltas(count);
    byte[] value = {};
    for (int i = 0; i < count; i++) {
      PageInput.require(prefixes[i] >= 0 && prefixes[i] <= value.length);
      int start = in.take(rests[i]);
      value = Arrays.copyOf(value, (int) (prefixes[i] + rests[i]));
      System.arraycopy(in.bytes, start, value, (int) prefixes[i], (int) rests[i]);
      into[i] = type.cell(value, 0, value.length, texts);
    }
  }

  /** The first bytes of all values come first, then their second bytes, and so on. */
  private PageInput joinStreams(int count) {
    int start = in.take((long) count * type.length);
    byte[] joined = new byte[count * type.length];
    for (int stream = 0; stream < type.length; stream++) {
      for (int i = 0; i < count; i++) {
        joined[i * type.length + stream] = in.bytes[start + stream * count + i];
      }
    }
    return new PageInput(joined, 0);
  }
}
