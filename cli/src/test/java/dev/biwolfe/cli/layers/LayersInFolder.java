package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.Invocation;
import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Writes inputs to a folder, runs {@code layers} there, and reads what it wrote. */
abstract class LayersInFolder {
  @TempDir Path dir;

  Invocation layers(Object... arguments) {
    return Invocation.of(
        "layers", List.of(arguments), "--backend", "scalar", "--out", dir.resolve("out"));
  }

  JsonValue result() {
    return JsonValue.read(dir.resolve("out/result.json"));
  }

  Path file(String name, String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        dir.resolve(name),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(dir.resolve("out").resolve(name)).stream()
        .skip(1)
        .map(row -> row.split(",", -1))
        .toList();
  }
}
