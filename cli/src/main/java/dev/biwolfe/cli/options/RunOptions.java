package dev.biwolfe.cli.options;

import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.output.OutputFolder;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Every flag that {@code layers} and {@code distill} share, as one mixin. */
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
@ListedUnder(Topic.OUTPUT)
public final class RunOptions {
  private enum Preset {
    DEFAULT,
    PAPER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @ListedUnder(Topic.MODEL)
  @Option(
      names = "--preset",
      paramLabel = "PRESET",
      description =
          "default, or paper for the paper's settings. Any other flag overrides its part.")
  private Preset preset = Preset.DEFAULT;

  @Mixin private final SolverFlags settings;

  @ListedUnder(Topic.RUN)
  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Start once, from a result.json, a checkpoint.json or a bare point.")
  private @Nullable Path start;

  @Mixin private final BackendChoice backend = new BackendChoice();

  @ListedUnder(Topic.ESSENTIAL)
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder, which may exist (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("biwolfe-out");

  @Option(names = "--json", description = "Print result.json in place of the summary.")
  private boolean json;

  @Option(names = "--quiet", description = "Print no progress and no summary.")
  private boolean quiet;

  private @Nullable Consumer<SolverFlags> pendingPreset;
  private OutputFolder.@Nullable Mirror mirror;

  /**
   * Creates the mixin.
   *
   * @param defaults the command's default preset
   * @param paper changes those into the paper's settings
   */
  public RunOptions(SolverFlags defaults, Consumer<SolverFlags> paper) {
    this.settings = defaults;
    this.pendingPreset = paper;
  }

  /** Returns whether the paper's preset was chosen. */
  public boolean paper() {
    return preset == Preset.PAPER;
  }

  /** Returns the preset with the user's flags on top. */
  public SolverFlags settings() {
    Consumer<SolverFlags> change = pendingPreset;
    pendingPreset = null;
    if (change != null && paper()) {
      unlessGiven(change);
    }
    return start == null ? settings : settings.starts(1);
  }

  /** Changes defaults, such as those that depend on the data. The user's flags still win. */
  public void unlessGiven(Consumer<SolverFlags> change) {
    SolverFlags current = settings();
    Map<OptionSpec, Object> given = new HashMap<>();
    for (OptionSpec option : settingFlags()) {
      if (given(option.longestName())) {
        given.put(option, option.getValue());
      }
    }
    change.accept(current);
    given.forEach(OptionSpec::setValue);
  }

  /** Returns whether the user gave a flag, such as {@code --method}. */
  public boolean given(String flag) {
    return command.commandLine().getParseResult().hasMatchedOption(flag);
  }

  /** Returns the file of {@code --start}. */
  public Optional<Path> start() {
    return Optional.ofNullable(start);
  }

  /** Returns the flags that choose the backend. */
  public BackendChoice backend() {
    return backend;
  }

  /** Returns whether to print result.json. */
  public boolean json() {
    return json;
  }

  /** Returns whether to leave out the progress and the summary. */
  public boolean quiet() {
    return quiet;
  }

  /** Returns the command that these flags belong to. */
  public CommandLine commandLine() {
    return command.commandLine();
  }

  public Path out() {
    return out;
  }

  /** Sends the output to another place, by way of a folder on this machine. */
  public void redirect(Path staging, OutputFolder.Mirror place) {
    out = staging;
    mirror = place;
  }

  /** Opens the output folder. Every other path on the command line but the start is an input. */
  public OutputFolder openFolder() {
    List<Path> inputs =
        command.args().stream()
            .filter(arg -> !isFlag(arg, "--out") && !isFlag(arg, "--start"))
            .flatMap(arg -> paths(arg.getValue()))
            .toList();
    return OutputFolder.open(out, inputs).mirroredTo(mirror);
  }

  /** Returns a warning for each flag that was given and has no effect. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    settings()
        .idleFlags()
        .forEach(
            (flag, need) -> {
              if (given(flag)) {
                warnings.add(flag + " has no effect without " + need);
              }
            });
    if (start != null && given("--starts")) {
      warnings.add("--starts has no effect, since --start means one start");
    }
    return warnings;
  }

  /** Returns the settings that are in force, each named like its flag: {@code max_swaps}. */
  public Map<String, Object> inForce() {
    Map<String, String> idle = settings().idleFlags();
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("preset", preset);
    for (OptionSpec option : settingFlags()) {
      Object value = option.getValue();
      if (value != null && !idle.containsKey(option.longestName())) {
        values.put(option.longestName().substring(2).replace('-', '_'), value);
      }
    }
    start().ifPresent(file -> values.put("start", file.toString()));
    values.put("threads", backend.options().threads());
    return values;
  }

  private List<OptionSpec> settingFlags() {
    return command.options().stream()
        .filter(
            option ->
                option.userObject() instanceof Field field
                    && field.getDeclaringClass() == SolverFlags.class)
        .toList();
  }

  private static boolean isFlag(ArgSpec arg, String name) {
    return arg instanceof OptionSpec option && option.longestName().equals(name);
  }

  private static Stream<Path> paths(@Nullable Object value) {
    if (value instanceof Path path) {
      return Stream.of(path);
    }
    return value instanceof Collection<?> items
        ? items.stream().flatMap(RunOptions::paths)
        : Stream.empty();
  }
}
