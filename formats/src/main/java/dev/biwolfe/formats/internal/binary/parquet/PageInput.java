package dev.biwolfe.formats.internal.binary.parquet;

import java.util.Arrays;

/** Reads the integers of a page. A read past its end throws, as any damage does. */
final class PageInput {
  final byte[] bytes;
  int at;

  /** Bits that have been read and not yet used, and their number. */
  private long held;

  private int heldBits;

  PageInput(byte[] bytes, int at) {
    this.bytes = bytes;
    this.at = at;
  }

  static void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("the sizes of a page do not agree");
    }
  }

  /** Passes over some bytes, and returns where they begin. */
  int take(long length) {
    require(length >= 0 && length <= bytes.length - at);
    int start = at;
    at += (int) length;
    return start;
  }

  long littleEndian(int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value |= (bytes[at++] & 0xffL) << (8 * i);
    }
    return value;
  }

  /**
   * Returns whether that many values of one bit are a single run of ones, and stays where it is.
   */
  boolean repeatsOne(int count) {
    int start = at;
    boolean ones = varint() == 2L * count && bytes[at] == 1;
    at = start;
    return ones;
  }

  /** Reads values of up to 32 bits in the mixture of repeats and packed bits. */
  void hybrid(int width, int[] into, int count) {
    require(width >= 0 && width <= Integer.SIZE);
    for (int done = 0; done < count; ) {
      long header = varint();
      require(header > 1 && header >>> 32 == 0);
      boolean packed = (header & 1) == 1;
      int end = (int) Math.min(count, done + (header >>> 1) * (packed ? 8 : 1));
      if (packed) {
        unpack(width, into, done, end);
      } else {
        Arrays.fill(into, done, end, (int) littleEndian((width + 7) / 8));
      }
      done = end;
    }
  }

  /** Reads values of up to 32 bits each, the lowest bit first. */
  void unpack(int width, int[] into, int from, int to) {
    long mask = (1L << width) - 1;
    byte[] packed = bytes;
    long first = 8L * take(((long) (to - from) * width + 7) / 8);
    // A value lies within five bytes. Reading all five needs no branch, but must stay inside the
    // page.
    int fast =
        width == 0
            ? from
            : (int) Math.min(to, from + Math.max(0, 8L * (packed.length - 5) - first) / width);
    long bit = first;
    for (int i = from; i < fast; i++, bit += width) {
      int b = (int) (bit >>> 3);
      long window =
          (packed[b] & 0xffL)
              | (packed[b + 1] & 0xffL) << 8
              | (packed[b + 2] & 0xffL) << 16
              | (packed[b + 3] & 0xffL) << 24
              | (packed[b + 4] & 0xffL) << 32;
      into[i] = (int) (window >>> (bit & 7) & mask);
    }
    int end = at;
    at = (int) (bit >>> 3);
    held = 0;
    heldBits = 0;
    bits((int) (bit & 7));
    for (int i = fast; i < to; i++) {
      into[i] = (int) bits(width);
    }
    at = end;
  }

  /** Reads the encoding DELTA_BINARY_PACKED. */
  long[] deltas(int count) {
    long blockSize = varint();
    long parts = varint();
    require(
        parts > 0
            && blockSize >= parts
            && blockSize >>> 31 == 0
            && blockSize % (8 * parts) == 0
            && varint() == count);
    long partSize = blockSize / parts;
    long[] values = new long[count];
    long value = zigzag();
    values[0] = value;
    for (int done = 1; done < count; ) {
      long least = zigzag();
      int widths = take(parts);
      for (int part = 0; part < parts && done < count; part++) {
        int width = bytes[widths + part];
        require(width >= 0 && width <= Long.SIZE);
        long next = at + partSize / 8 * width;
        held = 0;
        heldBits = 0;
        for (int end = (int) Math.min(count, done + partSize); done < end; done++) {
          value += least + (width <= 32 ? bits(width) : bits(32) | bits(width - 32) << 32);
          values[done] = value;
        }
        at = (int) Math.min(next, bytes.length);
      }
    }
    return values;
  }

  private long bits(int width) {
    for (; heldBits < width; heldBits += 8) {
      held |= (bytes[at++] & 0xffL) << heldBits;
    }
    long value = held & ((1L << width) - 1);
    held >>>= width;
    heldBits -= width;
    return value;
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < Long.SIZE);
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private long zigzag() {
    long coded = varint();
    return (coded >>> 1) ^ -(coded & 1);
  }
}
