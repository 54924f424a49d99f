package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.formats.internal.text.Numerals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @ValueSource(strings = {"dictionary", "plain", "fallback", "delta", "lengths"})
  void everyEncodingGivesWhatTheSameCsvDoes(String name) {
    StringBuilder csv = new StringBuilder("whole,long,real,flag,word\n");
    for (int i = 0; i < 150; i++) {
      csv.append(
              String.join(
                  ",",
                  i % 7 == 3 ? "" : Integer.toString(i * i - 900),
                  Long.toString((i % 2 == 0 ? 1L << 62 : -1L << 62) + i),
                  i >= 40 && i < 90 ? "" : Numerals.format(i / 4.0),
                  i % 3 == 0 ? "True" : "False",
                  "né" + "e".repeat(i / 40)))
          .append('\n');
    }
    Tables tables = table(name);
    assertThat(rows(tables)).isEqualTo(rows(folder.table(csv.toString())));
    assertThat(Contents.copied(tables, IntStream.range(0, 150).toArray()))
        .isEqualTo(csv.toString());
    List<String> lines = csv.toString().lines().toList();
    assertThat(Contents.copied(tables, 41, 149).lines())
        .containsExactly(lines.get(0), lines.get(42), lines.get(150));
    assertThat(tables.extension()).isEqualTo("csv");
  }

  @Test
  void typesKeepTheirMeaningAndRecordsAreLeftOut() {
    Tables tables = table("types");
    assertThat(Contents.copied(tables, 0))
        .isEqualTo(
            "day,moment,time,price,unsigned,single,list,label\n2021-03-08,1969-12-31T18:00:00.250,06:30,-12.5,4294967295,0.1,[1 2],'=a\n");
    assertThat(tables.warnings()).singleElement().asString().contains("'record'");
    assertThat(Contents.copied(table("int96"), 0)).contains("1969-12-31T18:00:00.250,");
  }

  @Test
  void theIndexThatPandasStoresLastIsNeitherLabelNorFeature() {
    assertThat(rows(table("indexed"))).containsExactly("0.5: a", "1.5: b", "2.5: a");
    InputGraph graph = folder.graph("2 4\n4 9\n", DEFAULTS.withLabelColumn("kind"));
    assertThat(labels(graph, folder.fixture("indexed.parquet")))
        .containsExactly("2=a", "4=a", "9=b");
  }

  @Test
  void aFolderOfPartsIsOneTableWithItsPartitionsAsColumns() {
    byte[] part = Folder.resource("edges.parquet");
    folder.write("g/layer=a%2Fb/part-0.parquet", part);
    folder.write("g/layer=c/part-0.parquet", Folder.gzip(part));
    folder.write("g/_SUCCESS", new byte[0]);
    folder.write("g/layer=c/.part-0.parquet.crc", new byte[4]);
    String id = "2".repeat(18);
    assertThat(
            edges(
                Folder.graph(
                    Source.of(folder.path("g")), DEFAULTS.withDelimiter(';').withDecimal(','))))
        .containsExactly("a/b: 1-2 0.5", "a/b: 2-" + id + " 2", "c: 1-2 0.5", "c: 2-" + id + " 2");
    folder.write("g/layer=d/part-0.parquet", Folder.resource("indexed.parquet"));
    assertRefused(
        () -> Folder.graph(Source.of(folder.path("g")), DEFAULTS),
        0,
        "layer=d",
        "one table in a folder");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void pagesThatAreDecodedAheadArriveInOrder(int threads) {
    assertThat(edges(Folder.graph(folder.fixture("ring.parquet"), DEFAULTS.withThreads(threads))))
        .isEqualTo(
            IntStream.range(0, 30_000)
                .mapToObj(i -> "l" + i / 7000 + ": " + i % 50 + "-n" + i % 31 + " 1")
                .toList());
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("biwolfe-read"));
  }

  @Test
  void damageAndOtherCodecsAreNamed() {
    assertRefused(() -> table("brotli"), 0, "BROTLI", "snappy");
    byte[] content = Folder.resource("fallback.parquet");
    assertRefused(
        () -> Folder.table(folder.file("t", Arrays.copyOf(content, content.length - 1)), DEFAULTS),
        0,
        "cut short");
    content[60]++;
    assertRefused(
        () -> Folder.table(folder.file("t", content), DEFAULTS), 0, "column 'whole' is damaged");
  }

  private Tables table(String name) {
    return Folder.table(folder.fixture(name + ".parquet"), DEFAULTS);
  }
}
