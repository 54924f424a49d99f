package dev.biwolfe.cli.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.InsufficientMemoryException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  static Stream<Arguments> failures() {
    return Stream.of(
        arguments(new UsageException("two\nlines \u001b[2J"), 2, "two lines ?[2J"),
        arguments(
            new InputException("a.csv", 3, "odd", "mend it"), 2, ": a.csv, line 3: odd; mend"),
        arguments(new BackendUnavailableException("no driver"), 1, "biwolfe: no driver"),
        arguments(new AccessDeniedException("out/x"), 1, "out/x: permission denied"),
        arguments(
            new InsufficientMemoryException("memory", "a table", 3_000_000_000L, 1_000_000),
            1,
            "3.0 GB needed, 1.0 MB free; allow more with BIWOLFE_JAVA_OPTS=-Xmx"),
        arguments(
            new InsufficientMemoryException("device memory", "a graph", 9, 8),
            1,
            "try --backend simd"),
        arguments(new IllegalStateException(new OutOfMemoryError()), 1, "MB of memory allowed"),
        arguments(new IllegalStateException("odd"), 1, "odd; set BIWOLFE_DEBUG=1"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void becomesOneLineAndAnExitCode(Throwable failure, int exitCode, String part) {
    StringWriter err = new StringWriter();
    assertThat(Failures.report(failure, new PrintWriter(err))).isEqualTo(exitCode);
    assertThat(err.toString()).hasLineCount(1).contains(part);
  }

  @Test
  void theHeapThatIsNamedHoldsWhatIsMissing() {
    long missing = 100L << 30;
    StringWriter err = new StringWriter();
    Failures.report(
        new InsufficientMemoryException("heap memory", "a table", missing + 1, 1),
        new PrintWriter(err));
    long named = Long.parseLong(err.toString().replaceAll("(?s).*-Xmx(\\d+)g.*", "$1")) << 30;
    assertThat(named).isGreaterThan(Runtime.getRuntime().maxMemory() + missing);
  }
}
