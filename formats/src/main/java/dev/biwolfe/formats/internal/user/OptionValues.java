package dev.biwolfe.formats.internal.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has set in {@code ReadOptions}, whose methods describe each value. One that is null
 * or an empty list is left to be found from the files.
 *
 * @param rangeBytes how much of a delimited file a thread parses at a time; with 0, no row is
 *     parsed ahead
 */
public record OptionValues(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable String comment,
    @Nullable Boolean header,
    @Nullable Boolean labelsHeader,
    @Nullable Boolean featuresHeader,
    @Nullable Integer indexBase,
    @Nullable String nodeColumn,
    @Nullable String labelColumn,
    @Nullable String layerColumn,
    @Nullable String weightColumn,
    int skipLines,
    List<String> columns,
    List<String> textColumns,
    List<String> numberColumns,
    List<String> ignoreColumns,
    List<String> unknown,
    int threads,
    int rangeBytes) {

  /** Returns the options for label, nodes and layers files, which have a layout of their own. */
  public OptionValues forLabels() {
    return copy(/* standardCsv= */ false, labelsHeader, 0, /* labelled= */ true);
  }

  /**
   * Returns the options for a table of node features, which has a layout of its own and no label.
   */
  public OptionValues forFeatures() {
    return copy(/* standardCsv= */ false, featuresHeader, 0, /* labelled= */ false);
  }

  /** Returns the options for text that was made from a binary file, whatever others are like. */
  public OptionValues forStandardCsv(@Nullable Boolean ownHeader, int ownSkipLines) {
    return copy(/* standardCsv= */ true, ownHeader, ownSkipLines, /* labelled= */ true);
  }

  private OptionValues copy(
      boolean standardCsv, @Nullable Boolean ownHeader, int ownSkipLines, boolean labelled) {
    return new OptionValues(
        standardCsv ? UTF_8 : encoding,
        standardCsv ? Character.valueOf(',') : delimiter,
        standardCsv ? Character.valueOf('.') : decimal,
        standardCsv ? "" : comment,
        ownHeader,
        labelsHeader,
        featuresHeader,
        indexBase,
        nodeColumn,
        labelled ? labelColumn : null,
        layerColumn,
        weightColumn,
        ownSkipLines,
        columns,
        textColumns,
        numberColumns,
        ignoreColumns,
        labelled ? unknown : List.of(),
        threads,
        rangeBytes);
  }
}
