package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.Main;
import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.spark.internal.command.SparkMain;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A finished command. */
record Run(int code, String err, Path out) {
  private interface Program {
    int run(PrintWriter out, PrintWriter err, String... args);
  }

  static Run alone(Path out, Object... args) {
    return of(Main::run, out, args);
  }

  static Run onSpark(Path out, Object... args) {
    LocalCluster.session();
    return of(SparkMain::run, out, args);
  }

  /** Returns the warnings and the counts that a command's files get. */
  static String describeOnSpark(Object... args) {
    LocalCluster.session();
    StringWriter both = new StringWriter();
    SparkMain.run(
        new PrintWriter(both),
        new PrintWriter(both),
        words(List.of(args), "--describe", "--json").toArray(String[]::new));
    return both.toString();
  }

  private static Run of(Program program, Path out, Object... args) {
    StringWriter err = new StringWriter();
    String[] words =
        (words(args).anyMatch("--out"::equals) ? words(args) : words(List.of(args), "--out", out))
            .toArray(String[]::new);
    return new Run(
        program.run(new PrintWriter(new StringWriter()), new PrintWriter(err), words),
        err.toString(),
        out);
  }

  static Stream<String> words(Object... args) {
    return Stream.of(args)
        .flatMap(
            arg -> arg instanceof List<?> list ? words(list.toArray()) : Stream.of(arg.toString()));
  }

  JsonValue result() {
    assertThat(code).as(err).isZero();
    return JsonValue.read(out.resolve("result.json"));
  }

  /** Checks the promise of docs/spark.md. */
  void agreesWith(Run alone) {
    assertThat(result().get("backend").isText("spark")).isTrue();
    assertThat(result().get("objective").number())
        .isCloseTo(alone.result().get("objective").number(), within(1e-3));
    assertThat(result().get("test_accuracy").number())
        .isCloseTo(alone.result().get("test_accuracy").number(), within(0.005));
    for (String count : alone.result().get("data").keys()) {
      assertThat(result().get("data").get(count).number())
          .as(count)
          .isEqualTo(alone.result().get("data").get(count).number());
    }
  }

  void refused(String... causes) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err.lines()).singleElement().asString().contains(causes);
  }
}
