package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.distill.RunTables;
import dev.biwolfe.cli.distill.TableSite;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.files.DataFile;
import dev.biwolfe.spark.internal.table.SparkRows;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Keeps the rows of {@code distill} on the executors. */
record SparkTables(Invocation invocation) implements TableSite {
  @Override
  public RunTables read(
      Path training,
      List<Path> validation,
      List<Path> test,
      ReadOptions options,
      Consumer<String> warnings) {
    OptionValues given = Invocation.supported(options);
    Invocation.refuseIf(!given.textColumns().isEmpty(), "--text-columns");
    DataFile file = invocation.open(training, given);
    TableLayout layout = new TableLayout(file, given, warnings);
    SparkRows rows =
        invocation.hold(
            new SparkRows(List.of(layout.input(file)), layout::syntax, 0, given.unknown()));
    int columns = rows.features().columns();
    return new ReadTables(
        layout,
        rows,
        further(validation, given, layout, columns),
        further(test, given, layout, columns));
  }

  private Optional<SparkRows> further(
      List<Path> files, OptionValues given, TableLayout layout, int columns) {
    List<Input> inputs =
        files.stream().map(file -> invocation.open(file, given)).map(layout::input).toList();
    return inputs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            invocation.hold(
                new SparkRows(
                    inputs,
                    input -> layout.syntax(input).within(columns),
                    columns,
                    given.unknown())));
  }

  @Override
  public Backend openBackend(CommandRun run, long workload, long deviceBytes) {
    return invocation.openBackend(run);
  }

  @Override
  public Optional<String> store(LinearModel model, RunTables.Rows test, List<String> classes) {
    return invocation.store(
        test.rows(), () -> ((ReadTables.Part) test).table().predictions(model, classes));
  }
}
