package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;

/** Rows that are parsed ahead give what the tokenizer alone gives, wherever the ranges end. */
class RangePropertiesTest {
  private static final ReadOptions GENERAL = DEFAULTS.withRangeBytes(0);

  private final Folder folder = new Folder();

  @AfterProperty
  void deleteFiles() throws IOException {
    folder.close();
  }

  @Property(tries = 400, seed = "1")
  void edgeListsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Source file = save(new UntidyText(random).edgeList(), random);
    assertAgree(options -> contents(Folder.graph(file, options)), random);
  }

  @Property(tries = 300, seed = "2")
  void tablesAgree(@ForAll long seed) {
    Random random = new Random(seed);
    UntidyText text = new UntidyText(random);
    Source training = save(text.table(), random);
    Source test = folder.file("test.txt", text.table());
    assertAgree(
        options -> contents(Tables.read(training, List.of(), List.of(test), options)), random);
  }

  @Property(tries = 30, seed = "3")
  void aBadRowAndADamagedStreamAreMetInTheSameOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>(List.of("source,target"));
    random.ints(30_000, 0, 9999).forEach(node -> rows.add(node + ",7"));
    rows.set(10_000 + random.nextInt(20_000), "1,2,3");
    byte[] packed = Folder.gzip(String.join("\n", rows).getBytes(UTF_8));
    Source file = folder.file("graph.gz", Arrays.copyOf(packed, packed.length * 3 / 4));
    assertAgree(options -> contents(Folder.graph(file, options)), random);
  }

  @Example
  void theFirstOfManyFaultsIsReported() {
    String text = "source,target,weight\n" + "1,2,0.5\n".repeat(5000) + "1,2,-1\n3\n".repeat(500);
    assertRefused(
        () -> folder.graph(text, DEFAULTS.withThreads(4).withRangeBytes(64)), 5002, "weight -1");
    assertNoThreadIsLeft();
  }

  @Example
  void anInterruptIsKeptForTheCaller() {
    Source file = folder.file("graph.csv", "source,target\n" + "1,2\n".repeat(20_000));
    Thread.currentThread().interrupt();
    try {
      assertThat(Folder.graph(file, DEFAULTS.withThreads(4).withRangeBytes(64)).edgeCount())
          .isEqualTo(20_000);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertNoThreadIsLeft();
  }

  @Example
  void aReadNeedsAThread() {
    assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withThreads(0));
  }

  private Source save(String text, Random random) {
    byte[] bytes = text.getBytes(random.nextInt(10) == 0 ? UTF_16 : UTF_8);
    return folder.file("input.txt", random.nextInt(10) == 0 ? Folder.gzip(bytes) : bytes);
  }

  private static void assertAgree(Function<ReadOptions, List<String>> reading, Random random) {
    List<String> expected = outcome(reading, GENERAL);
    for (int rangeBytes : new int[] {1, 2 + random.nextInt(150), 1 << 13}) {
      ReadOptions options = DEFAULTS.withRangeBytes(rangeBytes).withThreads(1 + random.nextInt(4));
      assertThat(outcome(reading, options)).isEqualTo(expected);
      assertNoThreadIsLeft();
    }
  }

  private static void assertNoThreadIsLeft() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("biwolfe-read"));
  }

  private static List<String> outcome(
      Function<ReadOptions, List<String>> reading, ReadOptions options) {
    try {
      return reading.apply(options);
    } catch (InputException refusal) {
      return List.of(refusal.getMessage());
    }
  }

  private static List<String> contents(InputGraph graph) {
    List<String> contents = new ArrayList<>(graph.notes());
    contents.addAll(graph.layerNames());
    contents.addAll(graph.nodeIds());
    contents.addAll(Contents.edges(graph));
    return contents;
  }

  private static List<String> contents(Tables tables) {
    List<String> contents = new ArrayList<>(tables.notes());
    contents.addAll(tables.featureNames());
    contents.addAll(tables.classNames());
    for (InputTable table : List.of(tables.training(), tables.test().orElseThrow())) {
      double[] features = new double[table.columns()];
      for (int row = 0; row < table.rows(); row++) {
        table.copyRow(row, features, 0);
        contents.add(table.rowNumber(row) + " " + Arrays.toString(features));
      }
      contents.add(Arrays.toString(table.classes()));
    }
    contents.add(copiedRows(tables));
    return contents;
  }

  /** Rows are copied by their line numbers, so this shows whether those are right. */
  private static String copiedRows(Tables tables) {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    int[] someRows = IntStream.range(0, tables.training().rows()).filter(r -> r % 3 == 0).toArray();
    try {
      tables.copyRows(someRows, copy);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return copy.toString(UTF_8);
  }
}
