package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.ownLabels;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Reads the files that {@code write_fixtures.py} had NumPy and SciPy write. */
class ScipyFilesTest {
  @AutoClose private final Folder folder = new Folder();

  @Test
  void sparseMatricesAreLayersWithNodesFromZero() {
    assertThat(edges(read("csr.npz"))).containsExactly("csr: 0-1 0.5", "csr: 1-2 2", "csr: 2-3 3");
    assertThat(edges(read("coo.npz"))).containsExactly("coo: 0-1 0.5", "coo: 1-2 2", "coo: 2-3 3");
    assertThat(edges(read("csc.npz"))).containsExactly("csc: 0-1 0.5", "csc: 1-2 2", "csc: 2-3 3");
  }

  @Test
  void aBigEndianStackInFortranOrderIsSeveralLayers() {
    assertThat(edges(read("stack.npy")))
        .containsExactly("stack-1: 0-1 0.5", "stack-1: 1-2 2", "stack-1: 2-3 3", "stack-2: 3-0 1");
  }

  @Test
  void labelsAreNumbersWordsOrOneHotRows() {
    InputGraph graph = read("csr.npz");
    assertThat(labels(graph, folder.fixture("labels.npy"))).containsExactly("0=7", "1=7", "3=9");
    assertThat(labels(graph, folder.fixture("words.npy")))
        .containsExactly("0=café", "1=thé", "3=café");
    assertThat(labels(graph, folder.fixture("one-hot.npy"))).containsExactly("0=0", "1=1", "3=1");
  }

  @Test
  void aCellArrayHoldsSparseLogicalEmptyAndDenseLayers() {
    InputGraph graph = read("cell.mat");
    assertThat(graph.layerNames()).containsExactly("L1", "L2", "L3", "L4");
    assertThat(edges(graph))
        .containsExactly(
            "L1: 1-2 0.5",
            "L1: 2-3 2",
            "L1: 3-4 3",
            "L2: 4-1 1",
            "L4: 1-2 0.5",
            "L4: 2-3 2",
            "L4: 3-4 3");
    assertThat(ownLabels(graph)).containsExactly("1=1", "2=2", "3=2", "4=1");
  }

  @Test
  void withoutACellArrayEachSquareMatrixIsALayer() {
    InputGraph graph = Folder.graph(folder.fixture("named.mat"), DEFAULTS.withLabelColumn("team"));
    assertThat(graph.layerNames()).containsExactly("work", "lunch");
    assertThat(ownLabels(graph)).containsExactly("1=red", "2=blue", "4=red");
    assertRefused(() -> read("named.mat").ownLabels(), 0, "--label-column", "'team', 'age'");
  }

  @Test
  void aMatlabFileMayHoldTheLabelsOfAnotherGraph() {
    assertThat(labels(read("csr.npz"), folder.fixture("cell.mat")))
        .containsExactly("0=1", "1=2", "2=2", "3=1");
  }

  @Test
  void whatIsNotReadIsRefusedWithTheWayToSaveIt() {
    assertRefused(() -> read("dia.npz"), 0, "tocsr()");
    assertRefused(() -> read("labels.npy"), 0, "--labels");
    assertRefused(() -> read("csr.npz").readLabels(folder.fixture("objects.npy")), 0, "astype");
    assertRefused(() -> folder.graph("MATLAB 7.3 MAT-file"), 0, "the MATLAB file is damaged");
  }

  private InputGraph read(String fixture) {
    return Folder.graph(folder.fixture(fixture), DEFAULTS);
  }
}
