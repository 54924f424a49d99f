package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.Main;
import dev.biwolfe.cli.Version;
import dev.biwolfe.cli.distill.DistillCommand;
import dev.biwolfe.cli.layers.LayersCommand;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code spark/run} and {@code spark-submit}. */
@Command(
    name = "spark/run",
    description = "Both models of biwolfe, on Apache Spark.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SparkMain {
  private SparkMain() {}

  /** Runs a command, stops Spark and exits with the command's code. */
  public static void main(String[] args) {
    int code;
    try (Invocation invocation = new Invocation()) {
      code = Main.launch(() -> commands(invocation), args);
    } finally {
      SparkSession.getDefaultSession()
          .foreach(
              spark -> {
                spark.stop();
                return true;
              });
    }
    // YARN takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Runs a command on any session that this process has, and leaves that running. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try (Invocation invocation = new Invocation()) {
      return Main.run(() -> commands(invocation), out, err, args);
    }
  }

  private static CommandLine commands(Invocation invocation) {
    CommandLine root = new CommandLine(new SparkMain());
    for (Object command :
        List.of(
            new LayersCommand(new SparkGraphs(invocation)),
            new DistillCommand(new SparkTables(invocation)))) {
      root.addSubcommand(new CommandLine(command).addMixin("spark", invocation.flags));
    }
    CommandLine.IExecutionStrategy usual = Main.configure(root).getExecutionStrategy();
    root.registerConverter(Path.class, invocation::remember);
    return root.setExecutionStrategy(
        parsed -> {
          if (parsed.hasSubcommand()) {
            try {
              invocation.begin(parsed.subcommand());
            } catch (RuntimeException refusal) {
              throw new CommandLine.ExecutionException(root, "cannot begin", refusal);
            }
          }
          return usual.execute(parsed);
        });
  }
}
