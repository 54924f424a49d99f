package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.json.JsonValue;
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
  private enum Purpose {
    LINEAR,
    ANY
  }

  @ListedUnder(Topic.ESSENTIAL)
  @Option(
      names = "--for",
      paramLabel = "MODEL",
      description =
          "What will learn from the rows: linear (the default), or any, for forests, kernel machines"
              + " and nearest neighbors too.")
  private Purpose purpose = Purpose.LINEAR;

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
          "Judge subsets by the validation rows alone, however few. Use it if they differ from the"
              + " training rows on purpose.")
  private boolean noPooling;

  /** Returns whether this run searches for rows as the one that wrote a result did. */
  boolean continues(JsonValue result, RunOptions options) {
    JsonValue settings = result.has("settings") ? result.get("settings") : result;
    boolean wasForAny = settings.has("for") && settings.get("for").isText("any");
    boolean swaps = selection == null ? !options.paper() : selection == Selection.SWAPS;
    return purpose == Purpose.ANY ? wasForAny : swaps && !wasForAny;
  }

  /** Returns the preset with these flags on top, and records the settings that result. */
  Distiller distiller(int budget, RunOptions options, CommandRun run) {
    Distiller preset = options.paper() ? Distiller.paper(budget) : Distiller.of(budget);
    Distiller distiller =
        preset
            .withRegularization(Objects.requireNonNullElse(regularization, preset.regularization()))
            .withInnerStart(Objects.requireNonNullElse(innerStart, preset.innerStart()))
            .withSelection(Objects.requireNonNullElse(selection, preset.selection()))
            .withEffort(effort)
            .withAnyModel(purpose == Purpose.ANY)
            .withPooling(!noPooling)
            .withSolver(options.settings()::applyTo)
            .withHypergradient(options.settings().hypergradient())
            .withSeed(options.settings().seed());
    run.findings()
        .setting("budget", budget)
        .setting("for", purpose.name().toLowerCase(Locale.ROOT))
        .setting("regularization", distiller.regularization())
        .setting("inner_init", distiller.innerStart().name().toLowerCase(Locale.ROOT))
        .setting("selection", distiller.selection().name().toLowerCase(Locale.ROOT));
    if (purpose == Purpose.ANY) {
      run.findings()
          .setting("no_pooling", noPooling)
          .solverNote(
              "The rows are for any model; --for linear gives better ones for a linear model.")
          .atIterationLimit(
              "These weights do not choose the rows: Frank-Wolfe on cells of similar rows does.");
      Stream.of("--effort", "--selection")
          .filter(options::given)
          .forEach(flag -> run.warn(flag + " has no effect with --for any"));
    } else if (distiller.selection() == Selection.SWAPS) {
      run.findings()
          .setting("effort", effort)
          .setting("no_pooling", noPooling)
          .solverNote("The rows are for a linear model; for any other, use --for any.");
      if (!options.given("--max-iterations")) {
        run.findings()
            .atIterationLimit(
                "These weights only offer starts to the selection, so a few steps are enough; for better rows, raise"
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
