package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;

/** What one command line printed and returned. */
public record Invocation(int exitCode, String out, String err) {
  /** Runs a command in this JVM. An argument that is a collection stands for its items. */
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words(arguments));
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  static String[] words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            item ->
                item instanceof Collection<?> items
                    ? Stream.of(words(items.toArray()))
                    : Stream.of(item))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  /** Asserts exit code 0. */
  public Invocation succeeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Asserts exit code 2, no result, and one line that holds all the given parts. */
  public void wasRefused(String... parts) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("biwolfe: ").contains(parts);
  }
}
