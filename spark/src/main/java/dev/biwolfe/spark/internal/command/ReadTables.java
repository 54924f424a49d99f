package dev.biwolfe.spark.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.cli.distill.RunTables;
import dev.biwolfe.distill.Features;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.spark.internal.table.SparkRows;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a run on Spark. */
final class ReadTables implements RunTables {
  /** One table, whose classes are those of the training rows. */
  record Part(SparkRows table, Supplier<List<String>> classNames) implements Rows {
    @Override
    public String file() {
      return table.name();
    }

    @Override
    public Features features() {
      return table.features();
    }

    @Override
    public int[] classes() {
      return table.labels().classes(classNames.get());
    }

    @Override
    public double[] targets() {
      return table.labels().targets();
    }

    @Override
    public int rowNumber(int row) {
      return table.rowNumber(row);
    }

    @Override
    public int rowsInFile() {
      return table.listed();
    }
  }

  private final TableLayout layout;
  private final SparkRows training;
  private final Optional<SparkRows> validation;
  private final Optional<SparkRows> test;
  private @Nullable List<String> classNames;

  ReadTables(
      TableLayout layout,
      SparkRows training,
      Optional<SparkRows> validation,
      Optional<SparkRows> test) {
    this.layout = layout;
    this.training = training;
    this.validation = validation;
    this.test = test;
  }

  @Override
  public Rows training() {
    return part(training);
  }

  @Override
  public Optional<Rows> validation() {
    return validation.map(this::part);
  }

  @Override
  public Optional<Rows> test() {
    return test.map(this::part);
  }

  private Rows part(SparkRows table) {
    return new Part(table, this::classNames);
  }

  private Stream<SparkRows> further() {
    return Stream.concat(validation.stream(), test.stream());
  }

  @Override
  public List<String> featureNames() {
    return layout.featureNames(training.features().columns());
  }

  @Override
  public boolean hasNumericLabels() {
    return training.labels().areNumbers();
  }

  @Override
  public List<String> classNames() {
    if (classNames == null) {
      classNames = training.labels().distinct();
    }
    return classNames;
  }

  @Override
  public void requireTwoClasses() {
    if (classNames().size() < 2) {
      throw new InputException(
          training.name(),
          0,
          "there is a single class, " + MessageText.list(classNames()),
          "add rows of another class, or name another --label-column");
    }
    for (SparkRows table : further().toList()) {
      if (strangers(table) == table.features().rows()) {
        throw new InputException(
            table.name(),
            0,
            "none of its labels is among " + MessageText.list(classNames()),
            "spell the classes alike in all files");
      }
    }
  }

  private long strangers(SparkRows table) {
    return Arrays.stream(part(table).classes()).filter(label -> label < 0).count();
  }

  @Override
  public List<String> notes() {
    return Stream.concat(Stream.of(training), further())
        .filter(table -> table.listed() > table.features().rows())
        .map(
            table ->
                table.name()
                    + ": left out "
                    + MessageText.count(table.listed() - table.features().rows(), "row")
                    + " with an unknown label")
        .toList();
  }

  @Override
  public List<String> classNotes() {
    List<String> notes = new ArrayList<>();
    LookalikeNames.among(classNames(), "classes")
        .ifPresent(note -> notes.add(training.name() + ": " + note));
    for (SparkRows table : further().toList()) {
      long strangers = strangers(table);
      if (strangers > 0) {
        notes.add(
            table.name()
                + ": training lacks the class of "
                + MessageText.count(strangers, "row")
                + ", which no model can get right");
      }
    }
    return notes;
  }

  @Override
  public List<String> labelColumns() {
    return layout.labelColumns();
  }

  @Override
  public String extension() {
    return layout.extension();
  }

  @Override
  public void copyRows(int[] trainingRows, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    layout.write(training.original(trainingRows), text);
    text.flush();
  }
}
