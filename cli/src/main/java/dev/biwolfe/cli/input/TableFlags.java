package dev.biwolfe.cli.input;

import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of tables. */
@ListedUnder(Topic.READING)
public final class TableFlags extends TextFlags {
  @ListedUnder(Topic.ESSENTIAL)
  @Option(
      names = "--label-column",
      paramLabel = "COLUMN",
      description =
          "The label's column, by name or position from 1 (default: 'label', or else the last).")
  private @Nullable String labelColumn;

  @Option(
      names = "--index-base",
      paramLabel = "0|1",
      description = "The number from which LIBSVM files count their features.")
  private @Nullable Integer indexBase;

  /** Returns what the flags say. */
  public ReadOptions options() {
    ReadOptions options =
        set(textOptions(), "--label-column", labelColumn, ReadOptions::withLabelColumn);
    return set(options, "--index-base", indexBase, ReadOptions::withIndexBase);
  }
}
