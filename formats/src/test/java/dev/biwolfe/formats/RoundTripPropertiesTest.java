package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.formats.internal.text.Numerals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Random data is written in each format, and must be read back exactly. */
class RoundTripPropertiesTest {
  private static final String AWKWARD = "ab7 ,;|\t\"'#%=+-@.é\\";

  enum MatrixFormat {
    MULTIPLEX,
    MULTINET,
    MATRIX_MARKET,
    MATLAB,
    NPZ
  }

  enum TableFormat {
    DELIMITED,
    LIBSVM,
    ARFF
  }

  private final Folder folder = new Folder();

  @AfterProperty
  void close() throws IOException {
    folder.close();
  }

  /** One file in ten is several times the reader's buffer, so that rows straddle its ends. */
  @Property(seed = "1", tries = 120)
  void awkwardIdsSurviveTheWriterAndTheReader(@ForAll Saving saving, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<String> ids =
        Stream.generate(() -> awkward(random)).limit(2 + random.nextInt(300)).toList();
    StringWriter text = new StringWriter();
    CsvWriter csv = new CsvWriter(text);
    csv.row("layer", "source", "target", "weight");
    List<String> expected = new ArrayList<>();
    for (int left = 1 + random.nextInt(random.nextInt(10) == 0 ? 8000 : 30); left > 0; left--) {
      String layer = ids.get(random.nextInt(2));
      String source = ids.get(random.nextInt(ids.size()));
      String target = ids.get(random.nextInt(ids.size()));
      double weight = weight(random);
      csv.text(layer).text(source).text(target).number(weight).endRow();
      expected.add(Contents.edge(layer, source, target, weight));
    }
    assertThat(edges(Folder.graph(folder.file("g.csv", saving.save(text.toString())), DEFAULTS)))
        .isEqualTo(expected);
  }

  @Property(seed = "2", tries = 200)
  void aLayerSurvivesEachFormat(
      @ForAll MatrixFormat format, @ForAll Saving saving, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(12);
    double[][] matrix = sparse(n, n, random);
    int base = format == MatrixFormat.NPZ ? 0 : 1;
    List<String> expected = new ArrayList<>();
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (matrix[i][j] != 0) {
          expected.add(Contents.edge("L1", "" + (i + base), "" + (j + base), matrix[i][j]));
          entries.add((i + 1) + " " + (j + 1) + " " + matrix[i][j] + "\n");
        }
      }
    }
    byte[] content =
        switch (format) {
          case MULTIPLEX -> saving.save("L1 " + String.join("L1 ", entries));
          case MULTINET ->
              saving.save(
                  "#TYPE\nmultiplex\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#EDGES\n"
                      + String.join("", entries).replaceAll(" (.*) ", ",$1,L1,"));
          case MATRIX_MARKET ->
              saving.save(
                  "%%MatrixMarket matrix coordinate real general\n"
                      + (n + " " + n + " " + entries.size() + "\n")
                      + String.join("", entries));
          case MATLAB -> matlab(matrix);
          case NPZ -> Folder.zip(NumpyFiles.csr(matrix));
        };
    assertThat(edges(Folder.graph(folder.file("L1", content), DEFAULTS)))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Property(seed = "3", tries = 40)
  void labelsSurviveNpy(@ForAll long seed) {
    int[] classes = new Random(seed).ints(4).toArray();
    assertThat(
            labels(
                Folder.graph(folder.fixture("csr.npz"), DEFAULTS),
                folder.file("y.npy", NumpyFiles.ints(classes))))
        .isEqualTo(IntStream.range(0, 4).mapToObj(node -> node + "=" + classes[node]).toList());
  }

  @Property(seed = "4", tries = 300)
  void aTableSurvivesEachFormatAndTheCopyOfItsRows(
      @ForAll TableFormat format, @ForAll Saving saving, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(6);
    double[][] features = sparse(2 + random.nextInt(20), width, random);
    String delimiter =
        format == TableFormat.DELIMITED ? List.of(",", ";", "\t", " ").get(random.nextInt(4)) : ",";
    StringBuilder text = new StringBuilder(header(format, width, delimiter, random));
    List<String> expected = new ArrayList<>();
    for (double[] row : features) {
      Arrays.setAll(row, c -> row[c] != 0 && random.nextBoolean() ? -row[c] : row[c]);
      String label = Integer.toString(random.nextInt(3));
      expected.add(Contents.row(row, label));
      text.append(format == TableFormat.LIBSVM ? pairs(row, label) : cells(row, label, delimiter));
    }
    Tables tables = Folder.table(folder.file("table", saving.save(text.toString())), DEFAULTS);
    assertThat(rows(tables)).isEqualTo(expected);

    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    tables.copyRows(new int[] {0, features.length - 1}, copy);
    assertThat(rows(Folder.table(folder.file("copy", copy.toByteArray()), DEFAULTS)))
        .containsExactly(expected.get(0), expected.get(features.length - 1));
  }

  @Property(seed = "5", tries = 3000)
  void aNumberIsTheDoubleThatJavaParses(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(1 + random.nextInt(20), 0, 10).forEach(text::append);
    text.insert(random.nextInt(text.length() + 1), '.');
    text.append(random.nextInt(4) == 0 ? "e" + (random.nextInt(500) - 250) : "");
    assertThat(Numerals.parse(text.toString())).isEqualTo(Double.parseDouble(text.toString()));
  }

  private static String awkward(Random random) {
    StringBuilder id = new StringBuilder();
    random
        .ints(1 + random.nextInt(8), 0, AWKWARD.length())
        .forEach(i -> id.append(AWKWARD.charAt(i)));
    return id.toString().isBlank() ? Long.toString(random.nextLong()) : id.toString().strip();
  }

  private static double weight(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> 1;
      case 1 -> (1 + random.nextInt(100_000)) / 1000.0;
      default -> Math.exp(30 * random.nextGaussian());
    };
  }

  /** Returns a matrix that is half zeros, and whose first row ends in a value. */
  private static double[][] sparse(int rows, int columns, Random random) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, column -> random.nextBoolean() ? weight(random) : 0);
    }
    matrix[0][columns - 1] = 0.5;
    return matrix;
  }

  private byte[] matlab(double[][] matrix) throws IOException {
    Matrix layer = Mat5.newMatrix(matrix.length, matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        layer.setDouble(i, j, matrix[i][j]);
      }
    }
    Path file = folder.path("written.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("W", Mat5.newCell(1, 1).set(0, layer)), file.toFile());
    return Files.readAllBytes(file);
  }

  private static String header(TableFormat format, int width, String delimiter, Random random) {
    List<String> names = IntStream.rangeClosed(0, width).mapToObj(column -> "f" + column).toList();
    return switch (format) {
      case DELIMITED -> random.nextBoolean() ? String.join(delimiter, names) + "\n" : "";
      case LIBSVM -> "";
      case ARFF ->
          "@relation r\n@attribute "
              + String.join(" real\n@attribute ", names)
              + " {0,1,2}\n@data\n";
    };
  }

  private static String cells(double[] row, String label, String delimiter) {
    String cells =
        Arrays.stream(row).mapToObj(value -> value + delimiter).collect(Collectors.joining());
    return (delimiter.equals(";") ? cells.replace('.', ',') : cells) + label + "\n";
  }

  /** Writes the pairs backwards, which the reader must undo. */
  private static String pairs(double[] row, String label) {
    StringBuilder pairs = new StringBuilder(label);
    for (int column = row.length - 1; column >= 0; column--) {
      pairs.append(row[column] == 0 ? "" : " " + (column + 1) + ":" + row[column]);
    }
    return pairs + "\n";
  }
}
