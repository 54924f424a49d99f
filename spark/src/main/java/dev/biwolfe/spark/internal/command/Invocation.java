package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.internal.user.OptionAccess;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.files.DataFile;
import dev.biwolfe.spark.internal.files.RemoteFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One command line, as the readers on Spark need it. */
final class Invocation implements AutoCloseable {
  /** From so many predictions on, they are a distributed file. */
  private static final int MANY_PREDICTIONS = 5_000_000;

  final SparkFlags flags = new SparkFlags();
  private final List<AutoCloseable> held = new ArrayList<>();

  /** Each path as it was typed, since a Path loses a slash of a URL. */
  private final Map<Path, String> typed = new HashMap<>();

  private @Nullable RunOptions run;
  private String out = "";

  Path remember(String text) {
    Path path = Path.of(text);
    typed.put(path, text);
    return path;
  }

  private String textOf(Path path) {
    return typed.getOrDefault(path, path.toString());
  }

  /** Refuses what Spark does not support, and brings the driver's remote files within its reach. */
  void begin(ParseResult command) {
    RunOptions options =
        command.commandSpec().mixins().values().stream()
            .map(CommandSpec::userObject)
            .filter(RunOptions.class::isInstance)
            .map(RunOptions.class::cast)
            .findAny()
            .orElseThrow();
    run = options;
    refuseIf(
        !List.of("auto", "spark").contains(command.matchedOptionValue("--backend", "auto")),
        "--backend");
    command.commandSpec().findOption("--backend").setValue("auto");
    refuseIf(options.given("--device"), "--device");
    UsageException.require(
        !options.given("--partitions") || flags.partitions() > 0, "--partitions must be 1 or more");
    flags.predictions().ifPresent(url -> RemoteFiles.requireNew(flags.session(), url));
    out = textOf(options.out());
    if (RemoteFiles.isUrl(out)) {
      RemoteFolder remote = hold(new RemoteFolder(flags.session(), out));
      options.redirect(hold(new RemoteFiles(flags.session())).newFolder(), remote);
    } else {
      out = options.out().toAbsolutePath().toString();
    }
    // Spark reads the lists of files. A single one, such as the labels, is for the driver.
    for (OptionSpec option : command.matchedOptionsSet()) {
      if (option.<Object>getValue() instanceof Path file && RemoteFiles.isUrl(textOf(file))) {
        option.setValue(hold(new RemoteFiles(flags.session())).copy(textOf(file)));
      }
    }
  }

  /** Returns the options of reading, unless Spark's reader lacks one. */
  static OptionValues supported(ReadOptions options) {
    OptionValues given = OptionAccess.valuesOf(options);
    refuseIf(given.encoding() != null, "--encoding");
    refuseIf(given.decimal() != null, "--decimal");
    refuseIf(given.skipLines() > 0, "--skip-lines");
    refuseIf(
        given.comment() != null && given.comment().length() > 1,
        "--comment with several characters");
    return given;
  }

  static void refuseIf(boolean given, String flag) {
    UsageException.require(
        !given, flag + " is not supported on Spark; leave it out, or use ./biwolfe");
  }

  DataFile open(Path file, OptionValues options) {
    return new DataFile(flags.session(), textOf(file), options);
  }

  Backend openBackend(CommandRun command) {
    Backend backend =
        new SparkBackend(
            flags.session().sparkContext(), Objects.requireNonNull(run).backend().options());
    command.adopt(backend);
    return backend;
  }

  /**
   * Has the executors write the predictions, if the user asks for that, or they are many and share
   * the driver's disk.
   */
  Optional<String> store(int count, Supplier<Dataset<Row>> predictions) {
    boolean many =
        count >= MANY_PREDICTIONS && flags.session().sparkContext().master().startsWith("local");
    Optional<String> place =
        flags
            .predictions()
            .or(() -> many ? Optional.of(out + "/predictions.parquet") : Optional.empty());
    SaveMode mode = flags.predictions().isPresent() ? SaveMode.ErrorIfExists : SaveMode.Overwrite;
    return place.map(
        url ->
            JobFailures.translating(
                () -> {
                  predictions.get().write().mode(mode).parquet(url);
                  return url;
                }));
  }

  /** Closes something when the command ends. */
  <T extends AutoCloseable> T hold(T resource) {
    held.add(resource);
    return resource;
  }

  @Override
  public void close() {
    for (AutoCloseable resource : held) {
      JobFailures.translating(
          () -> {
            resource.close();
            return true;
          });
    }
  }
}
