package dev.biwolfe.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.cli.distill.DistillCommand;
import dev.biwolfe.cli.failure.Failures;
import dev.biwolfe.cli.help.FlagsByTopic;
import dev.biwolfe.cli.layers.DemoCommand;
import dev.biwolfe.cli.layers.LayersCommand;
import java.io.Console;
import java.io.File;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ScopeType;

/** The entry point, and the list of commands. */
@Command(
    name = "biwolfe",
    description = "Frank-Wolfe methods for constrained bilevel optimization.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe demo")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          LayersCommand.class,
          DistillCommand.class,
          GenerateCommand.class,
          ReproduceCommand.class,
          BackendsCommand.class,
          CompletionCommand.class);

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    System.exit(launch(() -> commandLine(args), args));
  }

  /**
   * Prepares the process, runs one of some commands on the standard streams, and returns its exit
   * code.
   */
  public static int launch(Supplier<CommandLine> commands, String... args) {
    Locale.setDefault(Locale.ROOT);
    VectorModule.load();
    return run(commands, writer(System.out), writer(System.err), args);
  }

  /** Runs a command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(() -> commandLine(args), out, err, args);
  }

  /** Runs one of some commands and returns its exit code. */
  public static int run(
      Supplier<CommandLine> commands, PrintWriter out, PrintWriter err, String... args) {
    try {
      int code =
          commands
              .get()
              .setOut(out)
              .setErr(err)
              .setParameterExceptionHandler((failure, given) -> Failures.report(failure, err))
              .setExecutionExceptionHandler(
                  (failure, command, parsed) -> Failures.report(failure, err))
              .execute(args);
      if (code == CommandLine.ExitCode.OK && out.checkError()) {
        err.println("biwolfe: cannot write to standard output, which is closed or on a full disk");
        return CommandLine.ExitCode.SOFTWARE;
      }
      return code;
    } catch (VirtualMachineError | LinkageError failure) {
      return Failures.report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Declaring every flag takes a fifth of a second, so a solving command declares only its own. */
  static CommandLine commandLine(String... args) {
    CommandLine root = new CommandLine(new Main());
    List<Class<?>> needed =
        switch (args.length == 0 ? "" : args[0]) {
          case "layers" -> List.of(LayersCommand.class);
          case "distill" -> List.of(DistillCommand.class);
          case "sample-runs" -> List.of(SampleRuns.class);
          default -> COMMANDS;
        };
    needed.forEach(root::addSubcommand);
    return configure(root);
  }

  /** Gives a command and those below it biwolfe's help and rules of parsing. */
  public static CommandLine configure(CommandLine root) {
    Map<String, IHelpSectionRenderer> sections = new LinkedHashMap<>(root.getHelpSectionMap());
    sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new FlagsByTopic());
    return root.setHelpSectionMap(sections)
        // A file may be named @graph.csv, and a later flag overrides an earlier one.
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setExecutionStrategy(Main::execute);
  }

  /** Runs the last command named. One that only groups others shows its help, as bad usage. */
  private static int execute(CommandLine.ParseResult parsed) {
    List<CommandLine> named = parsed.asCommandLineList();
    CommandLine last = named.get(named.size() - 1);
    Object command = last.getCommand();
    boolean helpAsked =
        named.stream().anyMatch(c -> c.isUsageHelpRequested() || c.isVersionHelpRequested());
    if (helpAsked || command instanceof Runnable || command instanceof Callable) {
      return new CommandLine.RunLast().execute(parsed);
    }
    last.usage(last.getErr());
    return CommandLine.ExitCode.USAGE;
  }

  /** Writes UTF-8 in any locale, except to a Windows console, which has a code page of its own. */
  @SuppressWarnings("SystemConsoleNull") // Any console knows the code page.
  private static PrintWriter writer(OutputStream stream) {
    Console console = File.separatorChar == '\\' ? System.console() : null;
    Charset charset = console == null ? UTF_8 : console.charset();
    return new PrintWriter(stream, true, charset);
  }
}
