package dev.biwolfe.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.biwolfe.cli.output.ParallelText;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, arrays of double or int, numbers, booleans and text as JSON. */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalEscapes())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private JsonWriter() {}

  /** Writes an object and a line end. JSON has no NaN or infinity, so those become null. */
  public static void write(Map<String, ?> object, Writer out) throws IOException {
    write(object, out, new ParallelText(1));
  }

  /** Writes an object whose long arrays of doubles are formatted on several threads. */
  public static void write(Map<String, ?> object, Writer out, ParallelText text)
      throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(new Layout());
      write(object, json, text);
      json.writeRaw('\n');
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json, ParallelText text)
      throws IOException {
    if (value instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : object.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(member.getValue(), json, text);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      writeArray(items.iterator(), json, text);
    } else if (value instanceof double[] numbers) {
      writeNumbers(numbers, json, text);
    } else if (value instanceof int[] numbers) {
      writeArray(Arrays.stream(numbers).iterator(), json, text);
    } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }

  private static void writeNumbers(double[] numbers, JsonGenerator json, ParallelText text)
      throws IOException {
    json.writeStartArray();
    text.write(numbers.length, (from, to) -> joined(numbers, from, to), json::writeRawValue);
    json.writeEndArray();
  }

  private static String joined(double[] numbers, int from, int to) {
    StringJoiner list = new StringJoiner(", ");
    for (int i = from; i < to; i++) {
      list.add(Double.isFinite(numbers[i]) ? NumberOutput.toString(numbers[i], true) : "null");
    }
    return list.toString();
  }

  private static void writeArray(Iterator<?> items, JsonGenerator json, ParallelText text)
      throws IOException {
    json.writeStartArray();
    while (items.hasNext()) {
      write(items.next(), json, text);
    }
    json.writeEndArray();
  }

  /** Jackson's own settings for this are newer than the Jackson of Spark 3.5. */
  private static final class Layout extends DefaultPrettyPrinter {
    private static final long serialVersionUID = 1;

    Layout() {
      indentObjectsWith(new DefaultIndenter("  ", "\n"));
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      json.writeRaw(values == 0 ? "]" : " ]");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int members) throws IOException {
      if (members == 0) {
        _nesting--;
        json.writeRaw('}');
      } else {
        super.writeEndObject(json, members);
      }
    }
  }
}
