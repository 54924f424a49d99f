package dev.biwolfe.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.biwolfe.cli.failure.Failures;
import dev.biwolfe.cli.failure.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON file that a user gave. Asking it for what it does not hold is a {@link
 * UsageException} that names the file, the line and the key.
 */
public final class JsonValue {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final Path file;
  private final int line;
  private final String name;
  private final Map<String, JsonValue> members = new LinkedHashMap<>();
  private final boolean isObject;
  private @Nullable Double number;
  private @Nullable String text;
  private double @Nullable [] numbers;

  /** Reads the value whose first token the parser has just passed. */
  private JsonValue(Path file, String name, JsonParser json) throws IOException {
    this.file = file;
    this.name = name;
    this.line = json.currentTokenLocation().getLineNr();
    this.isObject = json.isExpectedStartObjectToken();
    if (isObject) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        members.put(key, new JsonValue(file, '"' + key + '"', json));
      }
    } else if (json.isExpectedStartArrayToken()) {
      numbers = readNumbers(json);
    } else if (json.currentToken().isNumeric()) {
      number = json.getDoubleValue();
    } else {
      text = json.getText();
    }
  }

  /** Reads a file that holds one object, in any Unicode encoding, gzipped or not. */
  public static JsonValue read(Path file) {
    String remedy = "; give a result.json, or the \"point\" object of one";
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = FACTORY.createParser(unzipped(in))) {
      UsageException.require(
          json.nextToken() == JsonToken.START_OBJECT, file + ": holds no JSON object" + remedy);
      JsonValue object = new JsonValue(file, "the object", json);
      UsageException.require(
          json.nextToken() == null, file + ": holds more than one JSON value" + remedy);
      return object;
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String line = place == null || place.getLineNr() < 1 ? "" : ":" + place.getLineNr();
      // What follows the first clause of Jackson's message speaks of Jackson's own settings.
      String reason = e.getOriginalMessage().replaceFirst("(?s)(: | \\(|\n).*", "");
      throw new UsageException(file + line + ": not valid JSON (" + reason + ")" + remedy);
    } catch (IOException e) {
      throw new UsageException(file + ": " + Failures.reason(e) + remedy);
    }
  }

  /** Reads one member of a file's object, and nothing after it. */
  public static Optional<JsonValue> readMember(Path file, String key) throws IOException {
    try (JsonParser json = FACTORY.createParser(Files.newInputStream(file))) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        if (name.equals(key)) {
          return Optional.of(new JsonValue(file, '"' + key + '"', json));
        }
        json.skipChildren();
      }
      return Optional.empty();
    }
  }

  /** Returns whether this is an object. */
  public boolean isObject() {
    return isObject;
  }

  /** Returns whether this is an object with the key. */
  public boolean has(String key) {
    return members.containsKey(key);
  }

  /** Returns the keys of an object, in the file's order. */
  public List<String> keys() {
    if (!isObject) {
      throw error(name + " must be an object, in braces");
    }
    return List.copyOf(members.keySet());
  }

  /** Returns a member of an object. */
  public JsonValue get(String key) {
    JsonValue member = members.get(key);
    if (member == null) {
      throw error(name + " has no \"" + key + "\"; use a result of this command on the same data");
    }
    return member;
  }

  /** Returns whether this is that string. */
  public boolean isText(String wanted) {
    return wanted.equals(text);
  }

  /** Returns a finite number. */
  public double number() {
    if (number == null || !Double.isFinite(number)) {
      throw error(name + " must be a finite number");
    }
    return number;
  }

  /** Returns an array of finite numbers. */
  public double[] numbers() {
    if (numbers == null || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw error(name + " must be an array of finite numbers");
    }
    return numbers.clone();
  }

  /** Returns an error about this value, to be thrown, with the file and the line in front. */
  public UsageException error(String message) {
    return new UsageException(file + ":" + line + ": " + message);
  }

  /** Reads an array, with NaN for each item that is no number. */
  private static double[] readNumbers(JsonParser json) throws IOException {
    DoubleStream.Builder items = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN);
      json.skipChildren();
    }
    return items.build().toArray();
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, 2);
    byte[] magic = stream.readNBytes(2);
    stream.unread(magic);
    return Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b})
        ? new GZIPInputStream(stream)
        : stream;
  }
}
