package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertClear;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.ownLabels;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;

/** A damaged file gives a sound result or a clear refusal, and nothing else. */
class MutationPropertiesTest {
  private static final List<String> INSERTS =
      List.of(
          "\"",
          "'",
          "\\",
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "#",
          "%",
          "{",
          "}",
          ":",
          "-",
          ".",
          "e",
          "0",
          "\0",
          "\u00ff",
          "\u00ff\u00fe",
          "NA",
          "1e999",
          "2147483648",
          "99999999999999999999");

  private static final String SHEET_ENTRY = "xl/worksheets/sheet2.xml";

  enum Input {
    EDGE_LIST("Staff\nlayer,source,target,weight\nwork,ann,\"b, ob\",1.5\n# c\nwork,ann,cy,2\n"),
    BARE_EDGE_LIST("4 4 3\n1 2\n2 3\n3 4\n"),
    MULTIPLEX("1 1 2 0,5\n2 2 3 1\n2 3 4 1\n"),
    NODES("nodeID group nodeAge\n1 a 30\n2 b 41\n3 a 52\n"),
    LAYERS("layerID layerLabel\n1 advice\n2 close friends\n"),
    MULTINET(MultinetTest.STAFF),
    MATRIX_MARKET(MatrixMarketTest.PATH),
    MATRIX_MARKET_ARRAY("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n"),
    MATLAB(Folder.resource("named.mat")),
    PACKED_MATLAB(Folder.resource("cell.mat")),
    NPZ(Folder.resource("coo.npz")),
    NPZ_STARTS(NumpyFiles.ints(0, 1, 2)),
    NPZ_INDICES(NumpyFiles.ints(1, 0)),
    NPY(Folder.resource("stack.npy")),
    GZIP(Saving.GZIPPED_UTF_16.save("source;target\na;b\nb;c\n")),
    ZIP(Folder.zip(Map.of("g.csv", "1,2\n2,3\n".getBytes(UTF_8)))),
    BZIP2(Folder.resource("two-streams.bz2")),
    XZ(Folder.resource("two-streams.xz")),
    ZSTD(Folder.resource("edges.zst")),
    NETWORKX(Folder.resource("staff.edgelist")),
    GRAPHML(Folder.resource("staff.graphml")),
    GML(Folder.resource("staff.gml")),
    ADJACENCY(",a,b,c\na,0,1,\nb,1,0,2.5\nc,0,2.5,0\n"),
    EXTENDED("1 1 2 1 3\n1 1 1 2 1\n2 2 3 2 4\nTotal 2\n"),
    MATLAB_73(Folder.resource("v73.mat")),
    MATLAB_STRUCTURE(Folder.resource("candidates.mat")),
    EDGE_INDEX(Folder.resource("geometric.npz")),
    PARQUET_EDGES(Folder.resource("edges.parquet")),
    PARQUET(Folder.resource("plain.parquet")),
    PARQUET_DICTIONARY(Folder.resource("dictionary.parquet")),
    PARQUET_DELTA(Folder.resource("delta.parquet")),
    PARQUET_TYPES(Folder.resource("types.parquet")),
    RECORDS(Folder.resource("records.npy")),
    WORKBOOK(Folder.resource("book.xlsx")),
    SHEET(Folder.unzip(Folder.resource("book.xlsx")).get(SHEET_ENTRY)),
    DATES("day,at,kind\n2021-03-08T06:00+01:00,6:30 pm,a\n8 Mar 2021,NA,b\n13/01/70,06:30:15,a\n"),
    LABELS("node;age;label\n1;30;a\n2;41;NA\n3;52;\"b\"\n"),
    BARE_LABELS("0 1\n1 1\n2\n3 2\n"),
    NPY_LABELS(Folder.resource("one-hot.npy")),
    FEATURES("node;age;town\n1;30;Ayr\n0;NA;Wick\n3;5,5;\"Ayr\"\n"),
    BARE_FEATURES("0.5 1\n1.5 0\n2 7\n3 1\n"),
    NPY_FEATURES(NumpyFiles.matrix(new double[][] {{1, 2}, {3, 4}, {5, Double.NaN}, {0, 0}})),
    MARKET_FEATURES("%%MatrixMarket matrix coordinate real general\n4 2 2\n4 1 -1\n2 2 5\n"),
    TABLE("x;isle;mass;class\n1,5;Skye;1.200;a\n-2;\"Mull\";NA;b\n3;;4;a\n"),
    BARE_TABLE("1,2,0\n3,4,1\n5,6,1\n"),
    LIBSVM(LibsvmTest.TRAINING),
    ARFF(ArffTest.DENSE),
    SPARSE_ARFF(ArffTest.SPARSE);

    /** The sound file, one character a byte. */
    private final String bytes;

    Input(String text) {
      this(text.getBytes(UTF_8));
    }

    Input(byte[] content) {
      bytes = new String(content, ISO_8859_1);
    }
  }

  private final Folder folder = new Folder();

  @AfterProperty
  void close() throws IOException {
    folder.close();
  }

  /** Without this, the other properties could pass on files that are refused from the start. */
  @Property
  void theSoundFileIsRead(@ForAll Input input) throws IOException {
    readAndCheck(input, input.bytes);
  }

  @Property(seed = "1", tries = 1200)
  void aTruncatedFileIsReadOrRefused(@ForAll Input input, @ForAll long seed) throws IOException {
    readOrRefuse(input, input.bytes.substring(0, new Random(seed).nextInt(input.bytes.length())));
  }

  @Property(seed = "2", tries = 4000)
  void aMutatedFileIsReadOrRefused(@ForAll Input input, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder bytes = new StringBuilder(input.bytes);
    for (int left = 1 + random.nextInt(4); left > 0 && !bytes.isEmpty(); left--) {
      int at = random.nextInt(bytes.length());
      int end = Math.min(bytes.length(), at + 1 + random.nextInt(12));
      switch (random.nextInt(5)) {
        case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
        case 1 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
        case 2 -> bytes.delete(at, end);
        case 3 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
        default -> bytes.insert(at, INSERTS.get(random.nextInt(INSERTS.size())));
      }
    }
    readOrRefuse(input, bytes.toString());
  }

  private void readOrRefuse(Input input, String bytes) throws IOException {
    try {
      readAndCheck(input, bytes);
    } catch (InputException refusal) {
      assertClear(refusal);
    }
  }

  private void readAndCheck(Input input, String bytes) throws IOException {
    byte[] content = bytes.getBytes(ISO_8859_1);
    switch (input) {
      case NODES, LAYERS -> {
        Source companion = folder.file(input.name() + ".txt", content);
        check(InputGraph.read(List.of(folder.file("g.txt", "1 1 2 1\n"), companion), DEFAULTS));
      }
      case LABELS, BARE_LABELS, NPY_LABELS -> {
        InputGraph graph = folder.graph("0 1\n1 2\n2 3\n");
        assertThat(labels(graph, folder.file("labels", content))).isNotEmpty();
      }
      case FEATURES, BARE_FEATURES, NPY_FEATURES, MARKET_FEATURES ->
          check(folder.graph("0 1\n1 2\n2 3\n").readFeatures(folder.file("features", content)));
      case TABLE,
          BARE_TABLE,
          LIBSVM,
          ARFF,
          SPARSE_ARFF,
          PARQUET,
          PARQUET_DICTIONARY,
          PARQUET_DELTA,
          PARQUET_TYPES,
          RECORDS,
          WORKBOOK,
          DATES -> {
        Source damaged = folder.file("damaged", content);
        Source sound = folder.file("sound", input.bytes.getBytes(ISO_8859_1));
        check(Folder.table(damaged, DEFAULTS));
        check(Tables.read(sound, List.of(), List.of(damaged), DEFAULTS));
      }
      // Within an archive that is itself sound, or its checksum would stop every mutation.
      case NPZ_STARTS, NPZ_INDICES -> {
        Map<String, byte[]> parts = new HashMap<>(NumpyFiles.csr(new double[][] {{0, 1}, {2, 0}}));
        parts.put(input == Input.NPZ_STARTS ? "indptr.npy" : "indices.npy", content);
        check(Folder.graph(folder.file("g.npz", Folder.zip(parts)), DEFAULTS));
      }
      case SHEET -> {
        Map<String, byte[]> parts = Folder.unzip(Folder.resource("book.xlsx"));
        parts.put(SHEET_ENTRY, content);
        check(Folder.table(folder.file("t.xlsx", Folder.zip(parts)), DEFAULTS));
      }
      case ZIP -> check(Folder.graph(folder.file("g.zip", content), DEFAULTS));
      case MATLAB ->
          check(Folder.graph(folder.file("g", content), DEFAULTS.withLabelColumn("team")));
      default -> check(Folder.graph(folder.file("g", content), DEFAULTS));
    }
  }

  private static void check(InputGraph graph) {
    graph.forEachEdge(
        (layer, source, target, weight) -> assertThat(weight).isPositive().isFinite());
    assertThat(edges(graph)).isNotEmpty().hasSize((int) graph.edgeCount());
    if (graph.ownLabels().isPresent()) {
      assertThat(ownLabels(graph)).isNotEmpty();
    }
    graph.ownFeatures().ifPresent(MutationPropertiesTest::check);
  }

  private static void check(InputFeatures features) {
    int[] columns = new int[(int) features.entryCount()];
    double[] values = new double[columns.length];
    for (int node = 0, count = 0; node < 10; node++) {
      count += features.copyEntries(node, columns, values, count);
    }
    assertThat(Arrays.stream(values)).allMatch(Double::isFinite);
    assertThat(Arrays.stream(columns)).allMatch(c -> c >= 0 && c < features.names().size());
  }

  private static void check(Tables tables) throws IOException {
    InputTable table = tables.test().orElse(tables.training());
    assertThat(table.columns()).isPositive().isEqualTo(tables.featureNames().size());
    assertThat(table.classes()).hasSize(table.rows());
    int[] columns = new int[(int) table.entryCount()];
    double[] values = new double[columns.length];
    int count = 0;
    for (int row = 0; row < table.rows(); row++) {
      count += table.copyEntries(row, columns, values, count);
    }
    assertThat(Arrays.stream(values)).allMatch(Double::isFinite);
    assertThat(Arrays.stream(columns)).allMatch(column -> column >= 0 && column < table.columns());

    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    tables.copyRows(IntStream.range(0, tables.training().rows()).toArray(), copy);
    assertThat(copy.size()).isPositive();
  }
}
