package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.ownLabels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Contents.testRows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Which variables of a NumPy or MATLAB file are taken for what. */
class ArrayFilesTest {
  @AutoClose private final Folder folder = new Folder();

  @Test
  void theArraysOfPyTorchGeometricAreAWholeGraph() {
    InputGraph graph = Folder.graph(folder.fixture("geometric.npz"), DEFAULTS);
    assertThat(edges(graph)).containsExactly("0: 0-1 0.5", "1: 1-2 2", "1: 2-3 3");
    assertThat(graph.ownFeatures().orElseThrow().names()).hasSize(2);
    assertThat(ownLabels(graph)).containsExactly("0=0", "1=0", "2=1", "4=1");
  }

  @Test
  void aLoneArrayHasAnEdgeInEachRowOrEachColumn() {
    for (double[][] ends : new double[][][] {{{0, 1, 2}, {1, 2, 3}}, {{0, 1}, {1, 2}, {2, 3}}}) {
      assertThat(edges(Folder.graph(folder.file("e.npy", NumpyFiles.matrix(ends)), DEFAULTS)))
          .containsExactly("e: 0-1 1", "e: 1-2 1", "e: 2-3 1");
    }
    assertThat(
            edges(
                Folder.graph(
                    folder.file(
                        "w.npy",
                        NumpyFiles.matrix(
                            new double[][] {{0, 1, 0.5}, {1, 2, 1}, {2, 3, 1}, {3, 0, 2}})),
                    DEFAULTS)))
        .startsWith("w: 0-1 0.5")
        .hasSize(4);
    assertRefused(
        () ->
            Folder.graph(
                folder.file("x.npy", NumpyFiles.matrix(new double[][] {{0.5, 1}, {1, 2}, {2, 3}})),
                DEFAULTS),
        0,
        "no whole number");
  }

  @Test
  void aBenchmarkArchiveHasSeveralSparseMatrices() {
    Map<String, byte[]> parts = new HashMap<>(Map.of("labels.npy", NumpyFiles.ints(4, 5, 4)));
    NumpyFiles.csr(new double[][] {{0, 1, 0}, {0, 0, 2}, {0, 0, 0}})
        .forEach((name, bytes) -> parts.put("adj_" + name, bytes));
    NumpyFiles.csr(new double[][] {{1, 0}, {0, 1}, {1, 1}})
        .forEach((name, bytes) -> parts.put("attr_matrix." + name, bytes));
    InputGraph graph = Folder.graph(folder.file("shop.npz", Folder.zip(parts)), DEFAULTS);
    assertThat(edges(graph)).containsExactly("adj: 0-1 1", "adj: 1-2 2");
    assertThat(graph.ownFeatures().orElseThrow().entryCount()).isEqualTo(4);
    assertThat(ownLabels(graph)).containsExactly("0=4", "1=5", "2=4");
  }

  @Test
  void amongSeveralCandidatesANameOrThePathDecides() {
    InputGraph graph = Folder.graph(folder.fixture("candidates.mat"), DEFAULTS);
    assertThat(edges(graph)).containsExactly("L1: 1-2 0.5", "L1: 2-3 2", "L1: 3-4 3");
    assertThat(graph.warnings()).singleElement().asString().contains("candidates.mat/data.other");
    assertThat(ownLabels(graph)).containsExactly("1=1", "2=2", "3=2", "4=1");
    assertThat(
            Folder.graph(Source.of(folder.path("candidates.mat/data.other")), DEFAULTS).edgeCount())
        .isEqualTo(2);
    assertRefused(
        () -> Folder.graph(Source.of(folder.path("candidates.mat/W")), DEFAULTS),
        0,
        "no such variable",
        "'data.adj'");
  }

  @Test
  void matlab73HasDenseSparseAndCellArraysAndNoLinks() {
    InputGraph graph = Folder.graph(folder.fixture("v73.mat"), DEFAULTS);
    assertThat(edges(graph))
        .containsExactly("lunch: 4-1 1", "work: 1-2 0.5", "work: 2-3 2", "work: 3-4 3");
    assertThat(ownLabels(graph)).containsExactly("1=red", "2=blue", "4=red");
  }

  @Test
  void arraysAreATable() {
    Tables split =
        Tables.read(
            folder.fixture("split.npz"),
            List.of(),
            List.of(Source.of(folder.path("split.npz/test"))),
            DEFAULTS);
    assertThat(rows(split)).containsExactly("0 1: 0", "2 3: 0", "4 5: 1", "6 7: 1", "8 9: 1");
    assertThat(testRows(split)).containsExactly("0 1: 1", "2 3: 0");
    assertThat(Contents.copied(split, 2)).isEqualTo("X_1,X_2,y\n4,5,1\n");
    Tables lone =
        Folder.table(
            folder.file(
                "t.npy",
                NumpyFiles.matrix(new double[][] {{0.5, 1}, {Double.NaN, 0}, {1.5, Double.NaN}})),
            DEFAULTS);
    assertThat(rows(lone)).containsExactly("0.5: 1", "0.5: 0");
    assertThat(Contents.copied(lone, 1)).isEqualTo(",0\n");
    assertThat(rows(Folder.table(folder.fixture("records.npy"), DEFAULTS)))
        .containsExactly("1.5 1 0: 1", "2 0 1: 0");
    assertRefused(() -> Folder.table(folder.fixture("objects.npy"), DEFAULTS), 0, "Python objects");
  }
}
