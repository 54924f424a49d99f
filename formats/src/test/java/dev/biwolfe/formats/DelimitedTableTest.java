package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Contents.testRows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTableTest {
  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "length,mass,class\n1.5,1200,a\n-2,3,b\n0.25,0,a\n",
        "1.5,1200,a\n-2,3,b\n0.25,0,a\n",
        "Länge;Masse;Art\n1,5;1.200;a\n-2;3;b\n0,25;0;a\n",
        "1.5\t1200\ta\n-2\t3\tb\n0.25\t0\ta\n",
        " 1.5  1200 a\n-2       3 b\n 0.25    0 a\n",
        "\"length\",\"mass, g\",\"class\"\n\"1.5\",\"1,200\",\"a\"\n\u22122,3,b\n25%,$0,a\n",
        "Birds,,\n,,\nlength,mass,class\n1.5,1.2e3,a\n,,\n# a guess\n-2,3,b\n0.25,0,a\n",
        "length,mass,class\ncm,g,\n1.5,1200,a\n-2,3,b\n0.25,0,a\n",
        "length,mass,class\n-,,-\n1.5,1200,a\n-2,3,b\n0.25,0,a\n",
        "length mass class\n------ ---- -----\n1.5 1200 a\n-2 3 b\n0.25 0 a\n",
        ",length,mass,class\n0,1.5,1200,a\n1,-2,3,b\n2,0.25,0,a\n",
        "# length,mass,class\n1.5,1200,a,\n-2,3,b,\n0.25,0,a,\n"
      })
  void everyLayoutGivesTheSameRows(String text) {
    assertThat(rows(folder.table(text))).containsExactly("1.5 1200: a", "-2 3: b", "0.25 0: a");
  }

  @Test
  void textIsOneHotEncodedAndMissingCellsAreImputedFromTraining() {
    Tables tables =
        folder.tables(
            "mass,isle,class\n2,Skye,a\nNA,Mull,b\n4,,a\n#DIV/0!,Skye,b\n",
            "mass,isle,class\n,Iona,a\n100,NA,b\n");
    assertThat(tables.featureNames()).containsExactly("mass", "isle=Mull", "isle=Skye");
    assertThat(rows(tables)).containsExactly("2 0 1: a", "3 1 0: b", "4 0 1: a", "3 0 1: b");
    assertThat(testRows(tables)).containsExactly("3 0 0: a", "100 0 1: b");
    assertThat(tables.notes())
        .containsExactly(
            "train.txt: one-hot encoded 'isle' as 2 features",
            "train.txt: imputed 3 missing cells in 'mass', 'isle' with the training mean or commonest value",
            "test.txt: imputed 2 missing cells in 'mass', 'isle' with the training mean or commonest value",
            "test.txt: encoded as zeros 1 cell of 'isle' with text that training lacks");
  }

  @Test
  void aCommaInAnotherColumnDoesNotTurnPointsIntoThousands() {
    assertThat(
            rows(
                folder.table(
                    "x,tags,class\n1.125,\"1,2\",a\n2.375,none of them,b\n3.625,none of them,b\n")))
        .containsExactly("1.125 1 0: a", "2.375 0 1: b", "3.625 0 1: b");

    Tables mixed = folder.table("x;y;class\n1.125;0,5;a\n0.5;1,125;b\n");
    assertThat(rows(mixed)).containsExactly("1.125 0.5: a", "0.5 1.125: b");
    assertThat(mixed.notes()).singleElement().asString().contains("--decimal");
  }

  @Test
  void betweenSemicolonsACommaIsDecimalAndAPointAloneIsNoted() {
    assertThat(rows(folder.table("1.200;a\n1,125;b\n"))).containsExactly("1200: a", "1.125: b");

    Tables points = folder.table("1.200;a\n3;b\n");
    assertThat(rows(points)).containsExactly("1.2: a", "3: b");
    assertThat(points.notes()).singleElement().asString().contains("--decimal comma");
  }

  @Test
  void aColumnThatIsCompleteInTrainingIsStillImputedInTheTest() {
    assertThat(testRows(folder.tables("x,class\n1,a\n5,b\n", "x,class\n?,b\n")))
        .containsExactly("3: b");
  }

  @Test
  void rowsWithAnUnknownLabelAreLeftOutAndTheRestKeepTheirNumbers() {
    Tables tables = folder.table("x,class\n1,NA\n2,a\n3,\n4,b\n");
    assertThat(rows(tables)).containsExactly("2: a", "4: b");
    assertThat(tables.training().rowNumber(1)).isEqualTo(4);
    assertThat(tables.training().rowsInFile()).isEqualTo(4);
    assertThat(tables.notes()).containsExactly("train.txt: left out 2 rows with an unknown label");
  }

  @Test
  void flagsChooseTheLabelTheCategoriesAndWhatToIgnore() {
    ReadOptions options =
        DEFAULTS
            .withLabelColumn("kind")
            .withTextColumns(List.of("zip"))
            .withIgnoreColumns(List.of("2"));
    Tables tables = folder.table("kind,id,zip,x\na,1,01,5\nb,2,1,6\n", options);
    assertThat(tables.featureNames()).containsExactly("zip=01", "zip=1", "x");
    assertThat(rows(tables)).containsExactly("1 0 5: a", "0 1 6: b");
  }

  @Test
  void aColumnOfNamesIsDroppedAndManyCategoriesAreStoredSparse() {
    Tables tables =
        folder.table(
            "name,town,class\n"
                + IntStream.range(0, 60)
                    .mapToObj(i -> "n" + i + ",t" + i / 2 + "," + i % 2 + "\n")
                    .collect(Collectors.joining()));
    assertThat(tables.notes()).anyMatch(note -> note.contains("dropped 'name'"));
    assertThat(tables.training().columns()).isEqualTo(30);
    assertThat(tables.training().isSparse()).isTrue();
    assertThat(tables.training().entryCount()).isEqualTo(60);
  }

  @Test
  void aTestFileIsMatchedByItsColumnNames() {
    String training = "x,y,class\n1,2,a\n3,4,b\n";
    assertThat(testRows(folder.tables(training, "Class;note;Y;X\nb;ok;6;5\n")))
        .containsExactly("5 6: b");
    assertRefused(
        () -> folder.tables(training, "x,z,class\n1,2,a\n"), 1, "test.txt", "no column 'y'");
    assertRefused(() -> folder.tables(training, "1,a\n"), 0, "test.txt", "2 columns");
    assertRefused(() -> folder.tables(training, "1 1:2 2:3\n"), 0, "one format");
  }

  @Test
  void aClassThatTrainingLacksIsKeptAndNoted() {
    Tables tables = folder.tables("1,a\n2,b\n", "3,c\n4,a\n");
    assertThat(testRows(tables)).containsExactly("3: ?", "4: a");
    assertThat(tables.classNotes())
        .containsExactly(
            "test.txt: training lacks the class of 1 row ('c'), which no model can get right");
  }

  @Test
  void numericLabelsAreComparedAndSortedByValue() {
    Tables tables = folder.tables("1,10\n2,+9\n3,9.0\n", "4,1e1\n");
    assertThat(tables.classNames()).containsExactly("9", "10");
    assertThat(tables.training().targets()).containsExactly(10, 9, 9);
    assertThat(testRows(tables)).containsExactly("4: 10");
  }

  @Test
  void classesThatLookAlikeAreNoted() {
    assertThat(folder.table("1,yes\n2,no\n3,Yes.\n").classNotes())
        .singleElement()
        .asString()
        .contains("'Yes.', 'yes' are two classes");
  }

  @Test
  void faultsAreRefusedWithTheirLine() {
    assertRefused(
        () -> folder.table("x,class\n1,a\n2,b\n3 kg,a\n4,b\n"),
        4,
        "'3 kg'",
        "'x'",
        "--text-columns");
    assertRefused(() -> folder.table("x,y,class\n1,2,a\n3,b\n4,5,a\n"), 3, "2 cells");
    assertRefused(() -> folder.table("x,y\n1,2\n3,4\n5,few\n").training().targets(), 4, "'few'");
    assertRefused(() -> folder.table("1,a\n2,a\n").requireTwoClasses(), 0, "a single class");
    assertRefused(() -> folder.table("x,class\n"), 0, "no row has a known label");
    assertRefused(() -> folder.table("1\n2\n"), 1, "one column");
  }

  @Test
  void discardingTheFeaturesKeepsTheRowCount() {
    InputTable table = folder.table("a,b,label\n1,2,x\n3,4,y\n").training();
    table.discardFeatures();
    assertThat(table.rows()).isEqualTo(2);
    assertThatIllegalStateException().isThrownBy(() -> table.copyRow(0, new double[2], 0));
  }
}
