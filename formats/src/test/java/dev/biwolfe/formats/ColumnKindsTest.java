package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Contents.testRows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates, ids, rare categories and codes in a table. */
class ColumnKindsTest {
  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1970-02-01|31",
        "1970-01-02 06:00:00|1.25",
        "1970-01-02T06:00:00.000Z|1.25",
        "1970-01-02T07:30+01:30|1.25",
        "1970-01-01 18:00-06|1",
        "1970/1/2|1",
        "13.01.1970|12",
        "1/13/70 6:00 PM|12.75",
        "2 Feb 1970|32",
        "February 2, 1970|32",
        "02-FEB-70|32",
        "Fri, 02 Jan 1970 12:00:00 GMT|1.5",
        "1970-02|31",
        "Feb 1970|31",
        "06:30|6.5",
        "12:30:00 am|0.5"
      })
  void aDateIsDaysAndATimeHours(String text, String number) {
    assertThat(rows(folder.table("when,x,label\n\"" + text + "\",1,a\nNA,2,b\n")))
        .containsExactly(number + " 1: a", number + " 2: b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.2.10",
        "2019-20",
        "10-19",
        "3:1",
        "31/02/2021",
        "555-12-3456",
        "May",
        "mar 5",
        "big red"
      })
  void otherTextIsNoDate(String text) {
    assertThat(folder.table("when,x,label\n" + text + ",1,a\n").featureNames())
        .startsWith("when=" + text);
  }

  @Test
  void oneDateSettlesTheOrderOfDayAndMonthForAllFiles() {
    Tables settled =
        folder.tables("d,x,label\n02/01/1970,1,a\n13/01/1970,1,b\n", "d,x,label\n03/01/1970,1,a\n");
    assertThat(testRows(settled)).containsExactly("2 1: a");
    assertThat(settled.warnings()).isEmpty();
    assertThat(folder.table("d,x,label\n02/01/1970,1,a\n").warnings())
        .singleElement()
        .asString()
        .contains("the month to come first");
  }

  @Test
  void whatIdentifiesARowIsDropped() {
    String text =
        table(
            "n,customerId,income,name,grid",
            100,
            i ->
                i * 37 % 100
                    + ","
                    + (5000 + 13 * i)
                    + ","
                    + (900 + 7 * i)
                    + ",Ann "
                    + Math.min(i, 95)
                    + ","
                    + i);
    Tables tables = folder.tables(text, text.replace("5013", "new"));
    assertThat(tables.featureNames()).containsExactly("income", "grid");
    assertThat(testRows(tables)).startsWith("900 0: a", "907 1: b");
    assertThat(tables.warnings())
        .hasSize(2)
        .anyMatch(warning -> warning.contains("'n', 'customerId'"));
    assertThat(folder.table(text, DEFAULTS.withNumberColumns(List.of("n"))).featureNames())
        .startsWith("n");
    assertThat(folder.table(table("n", 100, Integer::toString)).featureNames())
        .containsExactly("n");
  }

  @Test
  void rareCategoriesShareAFeatureWithUnseenOnes() {
    String text = table("town", 200, i -> i < 100 ? "big" + i % 2 : "small" + i);
    Tables tables = folder.tables(text, "town,label\nnew,a\nbig1,b\n");
    assertThat(tables.featureNames()).containsExactly("town=big0", "town=big1", "town=(other)");
    assertThat(testRows(tables)).containsExactly("0 0 1: a", "0 1 0: b");
    assertThat(tables.warnings()).singleElement().asString().contains("pooled", "'town'");
    assertThat(folder.table(text, DEFAULTS.withTextColumns(List.of("town"))).featureNames())
        .hasSize(102);
  }

  @Test
  void codesAmongNumbersAreCategoriesAndAStrayUnitIsAnError() {
    Tables codes =
        folder.table(table("code", 200, i -> i % 50 < 3 ? "V" + i % 50 : i % 50 + ".01"));
    assertThat(codes.featureNames()).hasSize(50).contains("code=V2", "code=7.01");
    assertThat(codes.warnings()).singleElement().asString().contains("for codes");
    assertRefused(
        () -> folder.table(table("mass", 200, i -> i + (i % 5 == 4 ? "kg" : ""))),
        6,
        "'4kg' is not a finite number");
  }

  @Test
  void columnsThatCouldBeTheLabelAreListed() {
    assertThat(
            folder
                .table(table("town,x,class", 40, i -> "t" + i % 3 + "," + i / 7.0 + "," + i % 2))
                .labelColumns())
        .containsExactly("label", "class", "town");
  }

  @Test
  void aRowOfTotalsIsSkippedIfItAddsUpAndElseGetsAWarning() {
    Tables summed =
        folder.table("shop,x,y\na,1,0\nb,2,1\nSubtotal,3,1\na,4,0\nSubtotal,4,0\nTotal,7,1\n");
    assertThat(summed.training().rows()).isEqualTo(3);
    assertThat(summed.warnings()).hasSize(3).allMatch(warning -> warning.contains("skipped"));
    assertThat(folder.table("shop,x,y\na,1,0\nb,2,1\nTotal,9,1\n").warnings())
        .singleElement()
        .asString()
        .contains("the last row, 'Total'");
    assertThat(folder.table(table("x", 12, i -> i + ".5") + "72,a\n").warnings())
        .singleElement()
        .asString()
        .contains("sums of the others");
  }

  private static String table(String header, int rows, IntFunction<String> cells) {
    return IntStream.range(0, rows)
        .mapToObj(i -> cells.apply(i) + (i % 2 == 0 ? ",a\n" : ",b\n"))
        .collect(Collectors.joining("", header + ",label\n", ""));
  }
}
