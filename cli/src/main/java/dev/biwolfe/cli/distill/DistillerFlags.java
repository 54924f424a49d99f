package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.options.Ranges;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.run.CommandRun;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Distiller.InnerStart;
import dev.biwolfe.distill.Distiller.Selection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the distillation model and of its rounding. */
@ListedUnder(Topic.MODEL)
final class DistillerFlags {
  @Option(
      names = "--regularization",
      paramLabel = "S",
      converter = Ranges.Positive.class,
      description = "The model's ridge penalty (default: 0.01; the paper's is 2000).")
  private @Nullable Double regularization;

  @Option(
      names = "--inner-init",
      paramLabel = "INIT",
      description = "Where the model starts: zero (the default) or normal (the paper's).")
  private @Nullable InnerStart innerStart;

  @Option(
      names = "--selection",
      paramLabel = "HOW",
      description = "From weights to rows: swaps (the default) or largest (the paper's).")
  private @Nullable Selection selection;

  @Option(
      names = "--effort",
      paramLabel = "X",
      converter = Ranges.NonNegative.class,
      description = "Spend X times the usual work on swaps (default: 1).")
  private double effort = 1;

  @Option(
      names = "--no-pooling",
      description =
          "Judge swaps by the validation rows alone, however few. Use it if they differ from the"
              + " training rows on purpose.")
  private boolean noPooling;

  /** Returns the preset with these flags on top, and records the settings that result. */
  Distiller distiller(int budget, RunOptions options, CommandRun run) {
    Distiller preset = options.paper() ? Distiller.paper(budget) : Distiller.of(budget);
    Distiller distiller =
        preset
            .withRegularization(Objects.requireNonNullElse(regularization, preset.regularization()))
            .withInnerStart(Objects.requireNonNullElse(innerStart, preset.innerStart()))
            .withSelection(Objects.requireNonNullElse(selection, preset.selection()))
            .withEffort(effort)
            .withPooling(!noPooling)
            .withSolver(options.settings()::applyTo)
            .withHypergradient(options.settings().hypergradient())
            .withSeed(options.settings().seed());
    run.findings()
        .setting("budget", budget)
        .setting("regularization", distiller.regularization())
        .setting("inner_init", distiller.innerStart().name().toLowerCase(Locale.ROOT))
        .setting("selection", distiller.selection().name().toLowerCase(Locale.ROOT));
    if (distiller.selection() == Selection.SWAPS) {
      run.findings().setting("effort", effort).setting("no_pooling", noPooling);
      if (!options.given("--max-iterations")) {
        run.findings()
            .atIterationLimit(
                "The weights only start the swaps, so a few steps are enough; for better rows, raise"
                    + " --effort.");
      }
    } else {
      Stream.of("--effort", "--no-pooling")
          .filter(options::given)
          .forEach(flag -> run.warn(flag + " has no effect without --selection swaps"));
    }
    return distiller;
  }
}
