package dev.biwolfe.formats.internal.binary.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * NumPy's {@code .npy} format: numbers, booleans, text, or records of those. Nothing is unpickled.
 */
final class NpyFile {
  static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final String CODE = "'([<>|=])(b1|[iu][1248]|f[248]|[SU][1-9][0-9]{0,5})'";
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*" + CODE);
  private static final Pattern FIELD =
      Pattern.compile("(?:'descr':\\s*\\[|\\G, )\\('([^']*)', " + CODE + "\\)");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(((?:\\s*[0-9]{1,18}L?\\s*(?:,|(?=\\)))){0,8})\\s*\\)");

  /** The type of an array's elements, or of one field of its records. */
  private record Type(String name, boolean bigEndian, char kind, int size) {
    static Type of(String name, String order, String code) {
      return new Type(
          name,
          order.equals(">"),
          code.charAt(0),
          Integer.parseInt(code.substring(1)) * (code.startsWith("U") ? 4 : 1));
    }
  }

  /** The elements of one type in the content. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Field(Type type, byte[] content, ByteBuffer data, int start, int step) {
    double number(int index) {
      int at = start + index * step;
      return switch (type.kind()) {
        case 'f' ->
            type.size() == 8
                ? data.getDouble(at)
                : type.size() == 4 ? data.getFloat(at) : Numerals.half(data.getShort(at));
        case 'S', 'U' -> Double.NaN;
        default -> (double) integer(at);
      };
    }

    String text(int index) {
      int at = start + index * step;
      return switch (type.kind()) {
        case 'f' -> Numerals.format(number(index));
        case 'S' -> new String(content, at, type.size(), UTF_8).trim();
        case 'U' ->
            new String(
                    content,
                    at,
                    type.size(),
                    Charset.forName(type.bigEndian() ? "UTF-32BE" : "UTF-32LE"))
                .trim();
        case 'u' -> Long.toUnsignedString(integer(at));
        default -> Long.toString(integer(at));
      };
    }

    private long integer(int at) {
      long signed =
          switch (type.size()) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
          };
      return type.kind() == 'i' ? signed : signed & (-1L >>> (Long.SIZE - Byte.SIZE * type.size()));
    }

    DenseArray.Elements elements() {
      DenseArray.Kind kind =
          switch (type.kind()) {
            case 'S', 'U' -> DenseArray.Kind.TEXT;
            case 'b' -> DenseArray.Kind.BOOLEANS;
            default ->
                type.kind() == 'f' && type.size() < 8
                    ? DenseArray.Kind.FLOATS
                    : DenseArray.Kind.DOUBLES;
          };
      return new DenseArray.Elements(kind, this::number, this::text);
    }
  }

  private NpyFile() {}

  /**
   * Reads an array under a name, or each field of its records under its own. Memory is taken only
   * as bytes arrive, whatever the header claims.
   */
  static Map<String, Variable> read(String name, InputStream in, SourceFile source)
      throws IOException {
    String header = readHeader(in, source);
    List<Type> types = types(name, header);
    Matcher dimensions = SHAPE.matcher(header);
    if (types.isEmpty() || !dimensions.find()) {
      return Map.of(
          name,
          new Variable.Unread(
              "holds Python objects or another type that is not read, or its header is damaged",
              "save it after astype(float), astype(int) or astype(str)"));
    }
    long[] shape =
        Arrays.stream(dimensions.group(1).split("[^0-9]+", -1))
            .filter(part -> !part.isEmpty())
            .mapToLong(Long::parseLong)
            .toArray();
    int step = (int) Math.min(types.stream().mapToLong(Type::size).sum(), Integer.MAX_VALUE);
    byte[] content = content(in, step * DenseArray.requireFits(step, shape, source), source);
    int[] lengths = Arrays.stream(shape).mapToInt(Math::toIntExact).toArray();
    Map<String, Variable> arrays = new LinkedHashMap<>();
    int start = 0;
    for (Type type : types) {
      ByteBuffer data =
          ByteBuffer.wrap(content)
              .order(type.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      arrays.put(
          type.name(),
          DenseArray.of(
              lengths,
              header.contains("'fortran_order': True"),
              new Field(type, content, data, start, step).elements()));
      start += type.size();
    }
    return arrays;
  }

  /** Returns none unless all are read. */
  private static List<Type> types(String name, String header) {
    Matcher plain = TYPE.matcher(header);
    if (plain.find()) {
      return List.of(Type.of(name, plain.group(1), plain.group(2)));
    }
    List<Type> fields = new ArrayList<>();
    for (Matcher field = FIELD.matcher(header); field.find(); ) {
      fields.add(Type.of(field.group(1), field.group(2), field.group(3)));
      if (header.startsWith("]", field.end())) {
        return fields;
      }
    }
    return List.of();
  }

  private static byte[] content(InputStream in, int bytes, SourceFile source) throws IOException {
    byte[] content = in.readNBytes(bytes);
    if (content.length < bytes) {
      throw source.error(
          0,
          "an array declares "
              + MessageText.count(bytes, "byte")
              + " and the file holds "
              + MessageText.number(content.length),
          "copy or download it again");
    }
    return content;
  }

  private static String readHeader(InputStream in, SourceFile source) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length() + 2);
    if (start.length == MAGIC.length() + 2 && new String(start, ISO_8859_1).startsWith(MAGIC)) {
      int version = start[MAGIC.length()];
      byte[] size = Arrays.copyOf(in.readNBytes(version == 1 ? 2 : 4), 4);
      int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
      if (length > 0 && length <= LONGEST_HEADER) {
        return new String(in.readNBytes(length), version < 3 ? ISO_8859_1 : UTF_8);
      }
    }
    throw source.error(0, "the header of a NumPy array is damaged", "copy or save the file again");
  }
}
