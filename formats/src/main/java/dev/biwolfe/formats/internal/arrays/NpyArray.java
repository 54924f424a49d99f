package dev.biwolfe.formats.internal.arrays;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Numerals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An array in NumPy's {@code .npy} format, of numbers, booleans or text. Pickles are refused. */
public final class NpyArray {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int LARGEST = Integer.MAX_VALUE - 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*'([<>|=])(?:(b1|[iu][1248]|f[48])|([SU][1-9][0-9]{0,5}))'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(((?:\\s*[0-9]{1,18}L?\\s*(?:,|(?=\\)))){0,8})\\s*\\)");

  private final char kind;
  private final int itemSize;
  private final long[] shape;
  private final boolean columnMajor;
  private final ByteBuffer data;

  /** Reads an array. Memory is taken only as bytes arrive, whatever the header claims. */
  public NpyArray(InputStream in, SourceFile source) throws IOException {
    String header = readHeader(in, source);
    Matcher type = TYPE.matcher(header);
    Matcher dimensions = SHAPE.matcher(header);
    if (!type.find() || !dimensions.find()) {
      throw source.error(
          0,
          "the array holds Python objects or another type that is not read, or its header is damaged",
          "save it after astype(float), astype(int) or astype(str)");
    }
    String code = type.group(2) != null ? type.group(2) : type.group(3);
    kind = code.charAt(0);
    itemSize = Integer.parseInt(code.substring(1)) * (kind == 'U' ? 4 : 1);
    shape =
        Arrays.stream(dimensions.group(1).split("[^0-9]+", -1))
            .filter(part -> !part.isEmpty())
            .mapToLong(Long::parseLong)
            .toArray();
    columnMajor = header.contains("'fortran_order': True");
    double bytes = Arrays.stream(shape).asDoubleStream().reduce(itemSize, (a, b) -> a * b);
    if (bytes > LARGEST) {
      throw source.error(
          0,
          "an array declares " + MessageText.size(bytes) + ", and the limit is 2 GB",
          "check the file, or save the layer as an edge list");
    }
    byte[] content = in.readNBytes((int) bytes);
    if (content.length < bytes) {
      throw source.error(
          0,
          "an array declares "
              + MessageText.count((long) bytes, "byte")
              + " and the file holds "
              + MessageText.number(content.length),
          "copy or download it again");
    }
    data =
        ByteBuffer.wrap(content)
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public int dimensions() {
    return shape.length;
  }

  /** Returns the length of an axis, which is 1 for an axis that the array lacks. */
  public long length(int axis) {
    return axis < shape.length ? shape[axis] : 1;
  }

  public boolean isText() {
    return kind == 'S' || kind == 'U';
  }

  public int size() {
    return data.capacity() / itemSize;
  }

  /** Returns where an element is stored, from its position with the last axis running fastest. */
  public int stored(int position) {
    if (!columnMajor) {
      return position;
    }
    long rest = position;
    long stored = 0;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      stored = stored * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return (int) stored;
  }

  /** Returns an element as a number; NaN if it is text. */
  public double number(int index) {
    int at = index * itemSize;
    return switch (kind) {
      case 'f' -> itemSize == 8 ? data.getDouble(at) : data.getFloat(at);
      case 'S', 'U' -> Double.NaN;
      default -> (double) integer(at);
    };
  }

  public String text(int index) {
    int at = index * itemSize;
    if (isText()) {
      Charset charset =
          kind == 'S'
              ? StandardCharsets.UTF_8
              : Charset.forName(data.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
      return new String(data.array(), at, itemSize, charset).trim();
    }
    return kind == 'f' ? Numerals.format(number(index)) : Long.toString(integer(at));
  }

  private long integer(int at) {
    long signed =
        switch (itemSize) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return kind == 'i' ? signed : signed & (-1L >>> (Long.SIZE - Byte.SIZE * itemSize));
  }

  private static String readHeader(InputStream in, SourceFile source) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length() + 2);
    if (start.length == MAGIC.length() + 2
        && new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
      byte[] size = Arrays.copyOf(in.readNBytes(start[MAGIC.length()] == 1 ? 2 : 4), 4);
      int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
      if (length > 0 && length <= LONGEST_HEADER) {
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
      }
    }
    throw source.error(0, "the header of a NumPy array is damaged", "copy or save the file again");
  }
}
