package dev.biwolfe.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private static String printed(boolean quiet, boolean terminal) {
    StringWriter err = new StringWriter();
    try (ProgressLine progress = new ProgressLine(new PrintWriter(err), quiet, terminal)) {
      progress.show("reading");
      progress.show("go");
      progress.warn("mind");
      progress.warn("mind");
    }
    return err.toString().replace(System.lineSeparator(), "\n");
  }

  @Test
  void aTerminalGetsOneLineThatIsWipedBeforeAWarning() {
    assertThat(printed(false, true)).matches("\rreading\rgo {5}\r +\rbiwolfe: warning: mind\n");
  }

  @Test
  void aLogAndAQuietRunGetWarningsOnly() {
    assertThat(printed(false, false)).isEqualTo("biwolfe: warning: mind\n");
    assertThat(printed(true, true)).isEqualTo("biwolfe: warning: mind\n");
  }
}
