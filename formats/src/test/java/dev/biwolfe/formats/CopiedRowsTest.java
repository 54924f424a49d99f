package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CopiedRowsTest {
  @AutoClose private final Folder folder = new Folder();

  @Test
  void rowsKeepTheirSpellingOrderAndHeader() throws IOException {
    Tables tables =
        folder.table("Birds\n\nx;note;class\n1,50;\"two\nlines\";a\n7;u;NA\n# no\n2;v;b\n3;w;a\n");
    assertThat(tables.extension()).isEqualTo("csv");
    assertThat(copy(tables, 2, 0))
        .asString(UTF_8)
        .isEqualTo("x;note;class\n1,50;\"two\nlines\";a\n3;w;a\n");
  }

  @Test
  void rowsKeepTheirEncodingAndAreUnpacked() throws IOException {
    String text = "x\tclass\n1\tthé\n2\tcafé\n";
    Tables wide = Folder.table(folder.file("t.gz", Saving.GZIPPED_UTF_16.save(text)), DEFAULTS);
    assertThat(wide.extension()).isEqualTo("tsv");
    assertThat(copy(wide, 1)).asString(UTF_16LE).isEqualTo("\ufeffx\tclass\n2\tcafé\n");

    Tables legacy = Folder.table(folder.file("t", Saving.WINDOWS_1252.save(text)), DEFAULTS);
    assertThat(copy(legacy, 1)).asString(ISO_8859_1).isEqualTo("x\tclass\n2\tcafé\n");
  }

  @Test
  void libsvmAndArffRowsStayInTheirFormat() throws IOException {
    assertThat(copy(folder.table(LibsvmTest.TRAINING), 0, 3))
        .asString(UTF_8)
        .isEqualTo("+1 1:0.5 3:2\n-1\n");
    assertThat(copy(folder.table(ArffTest.SPARSE), 1))
        .asString(UTF_8)
        .startsWith("% Birds\n")
        .endsWith("@data\n{2 b}\n");
  }

  @Test
  void formulasAreDisarmedAndReadBackAsTheyWere() throws IOException {
    Tables tables = folder.table("@x,note,class\n-1,=1+1,+a\n-2e3,\"=SUM(A1,B1)\",b\n");
    String copied = new String(copy(tables, 0, 1), UTF_8);
    assertThat(copied).isEqualTo("'@x,note,class\n-1,'=1+1,'+a\n-2e3,\"'=SUM(A1,B1)\",b\n");

    Tables again = folder.table(copied);
    assertThat(again.featureNames()).isEqualTo(tables.featureNames());
    assertThat(rows(again)).isEqualTo(rows(tables));
  }

  @ParameterizedTest
  @EnumSource(Saving.class)
  void rowsFarApartInALongFileAreFoundAgain(Saving saving) throws IOException {
    StringBuilder text = new StringBuilder("x,note,class\n");
    for (int row = 0; row < 90_000; row++) {
      text.append(row)
          .append(row % 1000 == 7 ? ",\"two\nlines\"," : ",one line,")
          .append("c" + row % 3 + "\n");
    }
    Tables tables = Folder.table(folder.file("long", saving.save(text.toString())), DEFAULTS);
    int[] chosen = {0, 20_007, 20_008, 47_111, 89_999};

    Tables copied = Folder.table(folder.file("copied", copy(tables, chosen)), DEFAULTS);
    double[] row = new double[copied.featureNames().size()];
    assertThat(copied.training().rows()).isEqualTo(chosen.length);
    for (int i = 0; i < chosen.length; i++) {
      copied.training().copyRow(i, row, 0);
      assertThat(row[0]).isEqualTo(chosen[i]);
    }
  }

  @Test
  void aFileThatHasChangedIsRefused() {
    Tables tables = folder.table("1,a\n2,b\n");
    folder.file("train.txt", "0,c\n1,a\n2,b\n");
    assertRefused(() -> copy(tables, 0), 0, "has changed");
  }

  private static byte[] copy(Tables tables, int... rows) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    tables.copyRows(rows, out);
    return out.toByteArray();
  }
}
