package dev.biwolfe.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainTextTest {
  @Test
  void columnsLineUpAndNamesCannotSteerTheTerminal() {
    Section bars =
        new Section.Bars(
            "Weights",
            List.of(new Section.Bar("a\u001bb\nc", 0.1), new Section.Bar("d" + (char) 0x202e, 0)),
            List.of());
    Section table =
        new Section.Table(
            "Rows",
            List.of("class", "rows"),
            List.of(List.of("7", "5"), List.of("ant", "1,200")),
            List.of("A note.", "Another\nnote."));
    assertThat(PlainText.render(List.of(bars, table)))
        .isEqualTo(
            """
            Weights
              a?b c  0.100  ███
              d?     0.000

            Rows
              class   rows
              7          5
              ant    1,200
              A note.
              Another note.
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.53214, 0.5321",
    "2000, 2000",
    "-0.000081, -8.1e-5",
    "1e7, 1e7",
    "0.99999, 1"
  })
  void briefNumbersKeepFourDigits(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }
}
