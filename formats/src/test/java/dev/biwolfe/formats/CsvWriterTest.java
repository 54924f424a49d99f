package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.edges;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+cmd",
        "-2+3",
        "@SUM(A1)",
        "\t=1",
        "\r\n=1",
        " =1",
        "\uff1d1",
        "=A(\"x\",1)"
      })
  void aFormulaGetsAnApostrophe(String text) throws IOException {
    assertThat(cells(written(text))).containsExactly("'" + text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1",
        "+1",
        "-2.5e-3",
        "007",
        "123456789012345678",
        "a-b",
        "a@b.org",
        "O'Neil",
        "é"
      })
  void numbersAndOrdinaryIdsAreUnchanged(String text) throws IOException {
    assertThat(written(text)).isEqualTo(text + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,=1", "a;=1", "a\t=1", "a\n=1", "say \"no\"", "#tag"})
  void textThatCouldSplitOrPassForACommentIsQuoted(String text) throws IOException {
    assertThat(written(text)).startsWith("\"");
    assertThat(cells(written(text))).containsExactly(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void nothingDependsOnTheLocale(String tag) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try (Folder folder = new Folder()) {
      StringWriter out = new StringWriter();
      new CsvWriter(out).number(1234567).number(-1234.5).number(2.0).number(Double.NaN).endRow();
      assertThat(out).hasToString("1234567,-1234.5,2,\n");
      assertThat(MessageText.size(1234.5e9)).isEqualTo("1,234.5 GB");
      // In Turkish, the small letter of I has no dot.
      assertThat(edges(folder.graph("WEIGHT,ORIGIN,DESTINATION\n2.5,a,b\n")))
          .containsExactly("graph: a-b 2.5");
    } finally {
      Locale.setDefault(before);
    }
  }

  private static String written(String text) throws IOException {
    StringWriter out = new StringWriter();
    new CsvWriter(out).row(text);
    return out.toString();
  }

  /** Reads a row back with another library. */
  private static List<String> cells(String row) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(row)) {
      return reader.iterator().next().getFields();
    }
  }
}
