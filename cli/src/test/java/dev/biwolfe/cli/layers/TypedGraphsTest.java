package dev.biwolfe.cli.layers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.cli.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** 300 papers and 60 authors, both counted from 0. An author writes on one of three topics. */
class TypedGraphsTest extends LayersInFolder {
  private static final int PAPERS = 300;

  private Path known;

  @BeforeEach
  void writeLabels() throws IOException {
    known = file("known.csv", "paper_id,label", 30, paper -> paper + ",t" + paper % 3);
  }

  private Path authorships(String name, String header, int base, String between)
      throws IOException {
    Random random = new Random(0);
    return file(
        name,
        header,
        3 * PAPERS,
        k -> (base + k / 3) + between + (base + random.nextInt(20) * 3 + (k / 3 + 1) % 3));
  }

  private void assertThatEachPaperHasItsTopic(int nodes) throws IOException {
    assertThat(result().get("data").get("nodes").number()).isEqualTo(nodes);
    assertThat(rows("predictions.csv").stream().map(row -> row[0] + row[1]))
        .containsExactlyElementsOf(
            IntStream.range(0, PAPERS).mapToObj(paper -> paper + "t" + paper % 3).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wrote.csv|paper_id,author_id",
        "wrote.csv|PaperId,AuthorId",
        "paper-by-author.csv|source,target"
      })
  void theHeadingsOrTheFilesNameGiveTheTypes(String name, String header) throws IOException {
    layers(authorships(name, header, 0, ","), "--typed", "--labels", known).succeeded();
    assertThatEachPaperHasItsTopic(360);
  }

  @Test
  void aMatrixMayBeRectangular() throws IOException {
    Path matrix =
        authorships(
            "paper-author.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n300 61 900",
            1,
            " ");
    layers(matrix, "--labels", known).wasRefused("300 by 61", "--typed");
    layers(matrix, "--typed", "--labels", known, "--index-base", 0).succeeded();
    assertThatEachPaperHasItsTopic(361);
  }

  @Test
  void theLabelsChooseTheTypeAndMayAddToIt() throws IOException {
    Path authors = file("authors.csv", "author_id,label", 7, k -> (k < 6 ? k : 99) + ",t" + k % 3);
    Path citations = file("cites.csv", "paper_id,paper_id", 100, k -> k + "," + (k + 3));
    layers(
            authorships("wrote.csv", "paper_id,author_id", 0, ","),
            citations,
            "--typed",
            "--labels",
            authors)
        .succeeded();

    assertThat(result().get("data").get("nodes").number()).isEqualTo(361);
    assertThat(rows("predictions.csv"))
        .hasSize(61)
        .allMatch(row -> row[1].equals("t" + Integer.parseInt(row[0]) % 3));
  }

  @Test
  void featuresAreThoseOfTheLabelledType() throws IOException {
    Path features =
        file("x.csv", "paper_id,length", PAPERS, k -> (PAPERS - 1 - k) + "," + (k % 7 + 0.5));
    Invocation run =
        layers(
                authorships("wrote.csv", "paper_id,author_id", 0, ","),
                "--typed",
                "--labels",
                known,
                "--features",
                features)
            .succeeded();

    assertThat(run.err()).doesNotContain("warning");
    assertThat(result().get("data").get("features").number()).isOne();
    assertThatEachPaperHasItsTopic(360);
  }

  @Test
  void typesThatNothingNamesAreRefused() throws IOException {
    layers(authorships("wrote.csv", "source,target", 0, ","), "--typed", "--labels", known)
        .wasRefused("nothing names the types");
    Path plain = file("plain.csv", "node,label", 6, k -> k + ",t" + k % 3);
    layers(authorships("wrote.csv", "paper_id,author_id", 0, ","), "--typed", "--labels", plain)
        .wasRefused("which type of node", "'paper', 'author'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper_id,author_id|true",
        "source,target|true",
        "user_id,friend_id|false",
        "home_team,away_team|false"
      })
  void withoutTheFlagTwoKindsOfNodeGetAWarning(String header, boolean warned) throws IOException {
    assertThat(
            layers(authorships("g.csv", header, 0, ","), "--describe")
                .succeeded()
                .err()
                .contains("--typed"))
        .isEqualTo(warned);
  }

  @Test
  void aTreeIsOneKindOfNode() throws IOException {
    assertThat(
            layers(file("g.csv", "source,target", 999, k -> k / 3 + "," + (k + 1)), "--describe")
                .succeeded()
                .err())
        .doesNotContain("--typed");
  }
}
