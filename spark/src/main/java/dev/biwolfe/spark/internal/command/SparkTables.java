package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.distill.RunTables;
import dev.biwolfe.cli.distill.TableSite;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.formats.ReadOptions;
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
    DataFile file = invocation.open(invocation.operands().get(0));
    TableLayout layout = new TableLayout(file, invocation, warnings);
    SparkRows rows =
        invocation.hold(
            new SparkRows(
                List.of(layout.input(file)), layout::syntax, 0, invocation.list("--unknown")));
    int columns = rows.features().columns();
    return new ReadTables(
        layout, rows, further("--validation", layout, columns), further("--test", layout, columns));
  }

  private Optional<SparkRows> further(String flag, TableLayout layout, int columns) {
    List<Input> inputs =
        invocation.list(flag).stream().map(invocation::open).map(layout::input).toList();
    return inputs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            invocation.hold(
                new SparkRows(
                    inputs,
                    input -> layout.syntax(input).within(columns),
                    columns,
                    invocation.list("--unknown"))));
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
