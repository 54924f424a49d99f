package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.kernel.Backend;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Where {@code distill} reads and keeps its rows: in this process, or on a cluster. */
public interface TableSite {
  RunTables read(
      Path training,
      List<Path> validation,
      List<Path> test,
      ReadOptions options,
      Consumer<String> warnings);

  /** Opens the run's backend, with the arguments of {@link CommandRun#openBackend}. */
  Backend openBackend(CommandRun run, long workload, long deviceBytes);

  /**
   * Writes a model's predictions in a way of its own, if it has one for them, and returns where
   * they are.
   *
   * @param classes none for a regression
   */
  default Optional<String> store(LinearModel model, RunTables.Rows test, List<String> classes) {
    return Optional.empty();
  }
}
