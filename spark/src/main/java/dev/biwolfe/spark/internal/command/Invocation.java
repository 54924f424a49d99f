package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.files.DataFile;
import dev.biwolfe.spark.internal.files.RemoteFiles;
import dev.biwolfe.spark.internal.files.TextOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One command line, as the readers on Spark need it. */
final class Invocation implements AutoCloseable {
  /** From so many predictions on, they are a distributed file. */
  private static final int MANY_PREDICTIONS = 5_000_000;

  /** Files with a row for each node, which biwolfe's own readers read on the driver. */
  private static final List<String> DRIVER_FILES =
      List.of("--labels", "--validation-labels", "--test-labels", "--features", "--start");

  private static final List<String> UNSUPPORTED =
      List.of("--backend", "--device", "--encoding", "--decimal", "--skip-lines");

  /** They serve the features of nodes, but not a distributed table. */
  private static final List<String> UNSUPPORTED_IN_TABLES = List.of("--text-columns");

  final SparkFlags flags = new SparkFlags();
  private final List<AutoCloseable> held = new ArrayList<>();
  private @Nullable ParseResult parsed;

  /** Refuses what Spark does not support, and copies the driver's remote files to it. */
  void begin(ParseResult command) {
    parsed = command;
    boolean distill = command.commandSpec().name().equals("distill");
    for (String flag :
        Stream.concat(
                UNSUPPORTED.stream(), distill ? UNSUPPORTED_IN_TABLES.stream() : Stream.empty())
            .toList()) {
      boolean harmless =
          flag.equals("--backend")
              && List.of("auto", "spark").contains(command.matchedOptionValue(flag, ""));
      UsageException.require(
          harmless || !command.hasMatchedOption(flag),
          flag + " is not supported on Spark; leave it out, or use ./biwolfe");
    }
    command.commandSpec().findOption("--backend").setValue("auto");
    UsageException.require(
        !command.hasMatchedOption("--partitions") || flags.partitions() > 0,
        "--partitions must be 1 or more");
    UsageException.require(
        !list("--columns").contains("target-layer"),
        "the role target-layer of --columns is not supported on Spark; use ./biwolfe");
    UsageException.require(
        text("--comment").filter(marks -> marks.length() != 1 && !marks.equals("none")).isEmpty(),
        "--comment with several characters is not supported on Spark");
    UsageException.require(
        text("--out").filter(RemoteFiles::isUrl).isEmpty(),
        "--out as a URL is not supported on Spark: it is a folder on the driver; --predictions takes a URL");
    for (String flag : DRIVER_FILES) {
      text(flag)
          .filter(RemoteFiles::isUrl)
          .ifPresent(
              url ->
                  command
                      .matchedOption(flag)
                      .setValue(hold(new RemoteFiles(flags.session())).copy(url)));
    }
    flags.predictions().ifPresent(url -> RemoteFiles.requireNew(flags.session(), url));
  }

  /** Returns a flag's last value, as it was typed. */
  Optional<String> text(String flag) {
    return Optional.ofNullable(Objects.requireNonNull(parsed).matchedOption(flag))
        .flatMap(
            option -> option.originalStringValues().stream().reduce((earlier, later) -> later));
  }

  /** Returns all values of a flag, each as a path or a name. */
  List<String> list(String flag) {
    OptionSpec option = Objects.requireNonNull(parsed).matchedOption(flag);
    return option == null ? List.of() : option.stringValues();
  }

  /** Returns the files without a flag, as they were typed: a Path would lose a slash of a URL. */
  List<String> operands() {
    return Objects.requireNonNull(parsed)
        .commandSpec()
        .positionalParameters()
        .get(0)
        .originalStringValues();
  }

  DataFile open(String path) {
    Map<String, String> named =
        Map.of("comma", ",", "semicolon", ";", "tab", "\t", "\\t", "\t", "space", " ");
    return new DataFile(
        flags.session(),
        path,
        new TextOptions(
            text("--delimiter")
                .map(name -> named.getOrDefault(name.toLowerCase(Locale.ROOT), name)),
            text("--header").map(answer -> answer.matches("(?i)yes|true")),
            text("--comment").filter(mark -> !mark.equals("none"))));
  }

  Backend openBackend(CommandRun run) {
    BackendOptions options = BackendOptions.defaults();
    Backend backend =
        new SparkBackend(
            flags.session().sparkContext(),
            text("--threads").map(Integer::parseInt).map(options::withThreads).orElse(options));
    run.adopt(backend);
    return backend;
  }

  /**
   * Has the executors write the predictions, if the user asks for that, or they are many and share
   * the driver's disk.
   */
  Optional<String> store(int count, Supplier<Dataset<Row>> predictions) {
    boolean many =
        count >= MANY_PREDICTIONS && flags.session().sparkContext().master().startsWith("local");
    Path out = Objects.requireNonNull(parsed).commandSpec().findOption("--out").getValue();
    Optional<String> place =
        flags
            .predictions()
            .or(
                () ->
                    many
                        ? Optional.of(
                            out.toAbsolutePath().resolve("predictions.parquet").toString())
                        : Optional.empty());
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
