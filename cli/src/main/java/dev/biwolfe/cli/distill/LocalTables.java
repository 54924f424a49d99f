package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.Tables;
import dev.biwolfe.kernel.Backend;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Tables on this process's heap. */
record LocalTables(Tables tables) implements RunTables {
  static final class Site implements TableSite {
    @Override
    public RunTables read(
        Path training,
        List<Path> validation,
        List<Path> test,
        ReadOptions options,
        Consumer<String> warnings) {
      Tables tables =
          Tables.read(Source.of(training), Source.allOf(validation), Source.allOf(test), options);
      tables.warnings().forEach(warnings);
      return new LocalTables(tables);
    }

    @Override
    public Backend openBackend(CommandRun run, long workload, long deviceBytes) {
      return run.openBackend(workload, deviceBytes);
    }
  }

  @Override
  public Rows training() {
    return new LocalRows(tables.training());
  }

  @Override
  public Optional<Rows> validation() {
    return tables.validation().map(LocalRows::new);
  }

  @Override
  public Optional<Rows> test() {
    return tables.test().map(LocalRows::new);
  }

  @Override
  public void requireTwoClasses() {
    tables.requireTwoClasses();
  }

  @Override
  public List<String> featureNames() {
    return tables.featureNames();
  }

  @Override
  public boolean hasNumericLabels() {
    return tables.hasNumericLabels();
  }

  @Override
  public List<String> classNames() {
    return tables.classNames();
  }

  @Override
  public List<String> notes() {
    return tables.notes();
  }

  @Override
  public List<String> classNotes() {
    return tables.classNotes();
  }

  @Override
  public List<String> labelColumns() {
    return tables.labelColumns();
  }

  @Override
  public String extension() {
    return tables.extension();
  }

  @Override
  public void copyRows(int[] trainingRows, OutputStream out) throws IOException {
    tables.copyRows(trainingRows, out);
  }
}
