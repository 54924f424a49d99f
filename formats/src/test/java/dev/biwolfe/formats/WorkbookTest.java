package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  @AutoClose private final Folder folder = new Folder();

  @Test
  void theFirstFilledSheetIsATableWithItsDatesAsNumbers() {
    Tables tables = Folder.table(folder.fixture("book.xlsx"), DEFAULTS);
    assertThat(rows(tables)).containsExactly("10 6.5 0.25 0 1: True", "20.5 12 0.25 1 0: False");
    assertThat(tables.warnings())
        .singleElement()
        .asString()
        .contains("took the sheet 'Sales'", "book.xlsx/Edges");
    assertThat(Contents.copied(tables, 1))
        .isEqualTo("day,at,share,note,kind\n1970-01-21T12:00,12:00,#N/A,\"a, b\",False\n");
  }

  @Test
  void aGraphTakesTheSheetOfEdgesOrThoseThatThePathNames() {
    assertThat(edges(Folder.graph(folder.fixture("book.xlsx"), DEFAULTS)))
        .containsExactly("book: ann-7 1.5", "book: 7-007 2");
    InputGraph named =
        InputGraph.read(
            Source.allOf(List.of(folder.path("book.xlsx/edges"), folder.path("book.xlsx/L*"))),
            DEFAULTS);
    assertThat(named.layerNames()).containsExactly("Edges", "Lunch");
    assertThat(named.warnings())
        .containsExactly("book.xlsx/Edges: skipped the row 'Total' on line 4 as one of totals");
    assertRefused(
        () -> Folder.graph(Source.of(folder.path("book.xlsx/Tea")), DEFAULTS),
        0,
        "no such sheet",
        "'Lunch'");
  }

  @Test
  void aSheetCannotIncludeAnotherFile() {
    Path secret = folder.write("secret.txt", "hidden".getBytes(UTF_8));
    Map<String, byte[]> parts = Folder.unzip(Folder.resource("book.xlsx"));
    String sheet =
        new String(parts.get("xl/worksheets/sheet3.xml"), UTF_8).replaceFirst("<\\?xml.*?>", "");
    parts.put(
        "xl/worksheets/sheet3.xml",
        ("<!DOCTYPE worksheet [<!ENTITY e SYSTEM '"
                + secret.toUri()
                + "'>]>"
                + sheet.replace(">ann<", ">&e;<"))
            .getBytes(UTF_8));
    assertRefused(
        () -> Folder.graph(folder.file("g.xlsx", Folder.zip(parts)), DEFAULTS), 0, "damaged");
  }
}
