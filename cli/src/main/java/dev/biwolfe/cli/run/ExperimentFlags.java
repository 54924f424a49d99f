package dev.biwolfe.cli.run;

import dev.biwolfe.cli.options.BackendChoice;
import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.options.SolverFlags.Estimator;
import dev.biwolfe.cli.options.SolverFlags.MethodName;
import dev.biwolfe.cli.options.SolverFlags.StepName;
import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.kernel.Backend;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags and the output that the {@code reproduce} commands share, as a mixin. */
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
public final class ExperimentFlags {
  /** The methods that the paper compares. */
  public static final List<MethodName> METHODS =
      List.of(MethodName.FW, MethodName.AWAY, MethodName.PAIRWISE);

  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--step",
      paramLabel = "RULE",
      description = "The step rule: short, armijo or adaptive" + DEFAULT)
  private StepName step = StepName.SHORT;

  @Option(
      names = "--hypergradient",
      paramLabel = "NAME",
      description = "The estimator: itd, aid or cg" + DEFAULT)
  private Estimator estimator = Estimator.AID;

  @Mixin private final BackendChoice backendChoice = new BackendChoice();

  @Option(names = "--out", paramLabel = "DIR", description = "The output folder" + DEFAULT)
  private Path out = Path.of("biwolfe-out");

  @Option(names = "--quiet", description = "Print no progress and no summary.")
  private boolean quiet;

  /** Gives the settings the chosen step rule and estimator, and returns them. */
  public SolverFlags applyTo(SolverFlags settings) {
    return settings.step(step).estimator(estimator);
  }

  /** Opens the output folder, which will not replace these inputs. */
  public OutputFolder openFolder(List<Path> inputs) {
    return OutputFolder.open(out, inputs);
  }

  /** Opens the progress line. */
  public ProgressLine openProgress() {
    return new ProgressLine(spec.commandLine().getErr(), quiet);
  }

  /** Opens the chosen backend for a problem with this many stored entries. */
  public Backend openBackend(long workload, ProgressLine progress) {
    return backendChoice.open(workload, 3L * Double.BYTES * workload, progress::warn);
  }

  /** Commits the files, ends the progress line, and prints the findings. */
  public void finish(OutputFolder folder, ProgressLine progress, Section findings) {
    String files = String.join(", ", folder.commit());
    progress.close();
    if (!quiet) {
      PrintWriter summary = spec.commandLine().getOut();
      summary.print(PlainText.render(List.of(findings)));
      summary.print("\n" + PlainText.oneLine("Wrote to " + out + ": " + files) + "\n");
    }
  }
}
