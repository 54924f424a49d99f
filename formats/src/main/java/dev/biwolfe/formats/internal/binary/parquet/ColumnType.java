package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.binary.columns.TextPool;
import dev.biwolfe.formats.internal.text.Numerals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** What the stored values of a column mean, and the cell that each becomes. */
final class ColumnType {
  private enum Meaning {
    BOOLEAN,
    INTEGER,
    UNSIGNED,
    HALF,
    FLOAT,
    DOUBLE,
    DECIMAL,
    DATE,
    TIME,
    TIMESTAMP,
    UUID,
    TEXT
  }

  private static final long NANOS = 1_000_000_000;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MOST_DIGITS = 1000;

  final Type stored;

  /** The bytes that each value takes, or 0 if that varies. */
  final int length;

  private final Meaning meaning;
  private final int scale;
  private final long ticksInSecond;

  ColumnType(SchemaElement element) {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    stored = element.getType();
    length =
        switch (stored) {
          case BOOLEAN, BYTE_ARRAY -> 0;
          case INT32, FLOAT -> 4;
          case INT64, DOUBLE -> 8;
          case INT96 -> 12;
          case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
        };
    meaning = meaning(element, logical);
    scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
    PageInput.require(length >= 0 && scale >= 0 && scale <= MOST_DIGITS);
    ticksInSecond =
        logical.isSetTIMESTAMP()
            ? ticks(logical.getTIMESTAMP().getUnit())
            : logical.isSetTIME()
                ? ticks(logical.getTIME().getUnit())
                : String.valueOf(element.getConverted_type()).endsWith("MILLIS") ? 1000 : 1_000_000;
  }

  private static Meaning meaning(SchemaElement element, LogicalType logical) {
    String converted = String.valueOf(element.getConverted_type());
    if (logical.isSetDECIMAL() || element.getConverted_type() == ConvertedType.DECIMAL) {
      return Meaning.DECIMAL;
    }
    return switch (element.getType()) {
      case BOOLEAN -> Meaning.BOOLEAN;
      case FLOAT -> Meaning.FLOAT;
      case DOUBLE -> Meaning.DOUBLE;
      case INT96 -> Meaning.TIMESTAMP;
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          // By name, since the Parquet library of Spark 3.5 lacks this type.
          String.valueOf(logical.getSetField()).equals("FLOAT16")
              ? Meaning.HALF
              : logical.isSetUUID() ? Meaning.UUID : Meaning.TEXT;
      case INT32, INT64 -> {
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP")) {
          yield Meaning.TIMESTAMP;
        }
        if (logical.isSetTIME() || converted.startsWith("TIME_")) {
          yield Meaning.TIME;
        }
        if (logical.isSetDATE() || converted.equals("DATE")) {
          yield Meaning.DATE;
        }
        boolean unsigned =
            logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : converted.startsWith("UINT");
        yield unsigned ? Meaning.UNSIGNED : Meaning.INTEGER;
      }
    };
  }

  private static long ticks(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
  }

  /** Returns whether values are stored as bytes, and not as integers or floats. */
  boolean isBinary() {
    return stored == Type.BYTE_ARRAY || stored == Type.FIXED_LEN_BYTE_ARRAY || stored == Type.INT96;
  }

  boolean isNumber() {
    return isSingle()
        || meaning == Meaning.DOUBLE
        || meaning == Meaning.INTEGER
        || meaning == Meaning.UNSIGNED;
  }

  boolean isSingle() {
    return meaning == Meaning.FLOAT || meaning == Meaning.HALF;
  }

  /** Returns the cell of a value that is not binary, from its bits. */
  double cell(long bits, TextPool texts) {
    long value = length == Integer.BYTES ? (int) bits : bits;
    return switch (meaning) {
      case DOUBLE -> TextPool.number(Double.longBitsToDouble(bits));
      case FLOAT -> TextPool.number(Float.intBitsToFloat((int) bits));
      case INTEGER ->
          Numerals.isExactWhole((double) value) ? (double) value : texts.add(Long.toString(value));
      default -> rareCell(value, texts);
    };
  }

  private double rareCell(long value, TextPool texts) {
    return switch (meaning) {
      case BOOLEAN -> texts.add(value == 0 ? "False" : "True");
      case UNSIGNED ->
          length == Integer.BYTES
              ? (double) Integer.toUnsignedLong((int) value)
              : value >= 0 && Numerals.isExactWhole((double) value)
                  ? (double) value
                  : texts.add(Long.toUnsignedString(value));
      case DECIMAL -> decimal(BigInteger.valueOf(value), texts);
      case DATE -> texts.add(LocalDate.ofEpochDay(value).toString());
      case TIME ->
          texts.add(LocalTime.MIDNIGHT.plusNanos(value * (NANOS / ticksInSecond)).toString());
      default ->
          moment(
              Math.floorDiv(value, ticksInSecond),
              Math.floorMod(value, ticksInSecond) * (NANOS / ticksInSecond),
              texts);
    };
  }

  /** Returns the cell of a binary value. */
  double cell(byte[] bytes, int start, int end, TextPool texts) {
    if (meaning == Meaning.TEXT) {
      return texts.add(bytes, start, end);
    }
    ByteBuffer value = ByteBuffer.wrap(bytes, start, end - start);
    return switch (meaning) {
      case DECIMAL -> {
        PageInput.require(end - start <= MOST_DIGITS);
        yield decimal(new BigInteger(bytes, start, end - start), texts);
      }
      case UUID -> texts.add(new UUID(value.getLong(), value.getLong()).toString());
      case HALF -> TextPool.number(Numerals.half(value.order(ByteOrder.LITTLE_ENDIAN).getShort()));
      default -> {
        long nanos = value.order(ByteOrder.LITTLE_ENDIAN).getLong();
        yield moment((value.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos, texts);
      }
    };
  }

  /** An id of many digits stays text, and so exact. */
  private double decimal(BigInteger digits, TextPool texts) {
    BigDecimal value = new BigDecimal(digits, scale);
    double number = value.doubleValue();
    return Math.abs(number) < 1e15 ? number : texts.add(value.toPlainString());
  }

  private static double moment(long seconds, long nanos, TextPool texts) {
    return texts.add(
        LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC).plusNanos(nanos).toString());
  }
}
