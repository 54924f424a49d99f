package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Contents.testRows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static final String GRAPH = "layer,source,target\ncafé,Zoë,Noël\ncafé,Noël,€\n";

  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @EnumSource
  void delimitedFilesReadTheSameHoweverTheyAreSaved(Saving saving) {
    InputGraph graph = Folder.graph(folder.file("graph.csv", saving.save(GRAPH)), DEFAULTS);
    assertThat(edges(graph)).containsExactly("café: Zoë-Noël 1", "café: Noël-€ 1");
    assertThat(graph.notes())
        .hasSize(saving == Saving.WINDOWS_1252 ? 1 : 0)
        .allMatch(note -> note.contains("--encoding"));
    assertThat(labels(graph, folder.file("labels.csv", saving.save("node,label\nZoë,thé\n€,b\n"))))
        .containsExactly("Zoë=thé", "€=b");
    Source table = folder.file("table.csv", saving.save("x,class\n1.5,thé\n2,b\n"));
    assertThat(rows(Folder.table(table, DEFAULTS))).containsExactly("1.5: thé", "2: b");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Жанна", "Shift_JIS, 表示", "GBK, 李明"})
  void anotherCodePageIsNamed(String name, String id) {
    Charset charset = Charset.forName(name);
    Source file = folder.file("graph.csv", ("source,target\n" + id + ",b\n").getBytes(charset));
    assertThat(Folder.graph(file, DEFAULTS.withEncoding(charset)).nodeIds())
        .containsExactly(id, "b");
  }

  @Test
  void oneLegacyByteInUtf8TextIsStillItsLetter() {
    String bytes = "source,target\nZo\u00eb No\u00c3\u00abl,b\n";
    assertThat(Folder.graph(folder.file("g", bytes.getBytes(ISO_8859_1)), DEFAULTS).nodeIds())
        .containsExactly("Zoë Noël", "b");
  }

  @Test
  void aPathMayLeadIntoAZipArchive() {
    Path archive =
        folder.write(
            "data.zip",
            Folder.zip(
                Map.of(
                    "d/train.csv", "1,a\n2,b\n".getBytes(UTF_8),
                    "d/test-2.csv", "4,a\n".getBytes(UTF_8),
                    "d/test-1.csv", Saving.GZIP.save("3,b\n"))));
    List<Source> tests =
        Source.allOf(List.of(Path.of(archive + "/d/test-1.csv"), archive.resolve("d/test-2.csv")));
    Tables tables =
        Tables.read(Source.of(archive.resolve("d/train.csv")), List.of(), tests, DEFAULTS);
    assertThat(testRows(tables)).containsExactly("3: b", "4: a");
    assertThat(Source.allOf(List.of(archive)))
        .map(Source::fileName)
        .containsExactly("test-1.csv", "test-2.csv", "train.csv");
    assertRefused(() -> Source.of(archive), 0, "3 files");
    assertRefused(() -> Source.of(archive.resolve("train.csv")), 0, "'d/train.csv'");
  }

  @Test
  void aFileThatCannotBeReadIsRefusedWithTheCause() {
    assertRefused(
        () -> Folder.graph(Source.of(folder.path("none.csv")), DEFAULTS),
        0,
        "none.csv: no such file");
    assertRefused(() -> Folder.graph(Source.of(folder.path("")), DEFAULTS), 0, "this is a folder");
    byte[] packed = Saving.GZIP.save(GRAPH);
    assertRefused(
        () -> read("g.gz", Arrays.copyOf(packed, packed.length - 9)), 0, "ends too early");
    packed[packed.length - 5]++;
    assertRefused(() -> read("g.gz", packed), 0, "damaged");
    assertRefused(
        () -> read("g.xlsx", Folder.zip(Map.of("sheet", new byte[1]))),
        0,
        "the workbook is damaged");
    assertRefused(() -> read("g.bz2", "BZh91AY&SY".getBytes(UTF_8)), 0, "it is no valid bzip2");
    assertRefused(() -> read("g.gexf", "<gexf>".getBytes(UTF_8)), 0, "export");
    assertRefused(
        () -> read("data.pt", Folder.zip(Map.of("data/data.pkl", new byte[1]))), 0, "pickle");
    assertRefused(() -> read("g.pkl", new byte[] {(byte) 0x80, 4}), 0, "pickle");
    assertRefused(() -> read("g.bin", new byte[] {1, 0, 0, 2, 3, 4}), 0, "not a text file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-streams.bz2", "two-streams.xz", "edges.zst"})
  void everyPackingIsUndoneAndMustBeWhole(String name) {
    byte[] packed = Folder.resource(name);
    assertThat(edges(read("g.csv" + name.substring(name.indexOf('.')), packed)))
        .containsExactly("g: a-b 1", "g: b-c 1");
    assertRefused(() -> read("g", Arrays.copyOf(packed, packed.length - 3)), 0, "again");
  }

  private InputGraph read(String name, byte[] content) {
    return Folder.graph(folder.file(name, content), DEFAULTS);
  }
}
