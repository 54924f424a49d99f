package dev.biwolfe.formats.internal.options;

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
    int skipLines,
    List<String> columns,
    List<String> textColumns,
    List<String> ignoreColumns,
    int threads,
    int rangeBytes) {
  /** Returns the options for label, nodes and layers files, which have a layout of their own. */
  public OptionValues forLabels() {
    return beside(labelsHeader, labelColumn);
  }

  /**
   * Returns the options for a table of node features, which has a layout of its own and no label.
   */
  public OptionValues forFeatures() {
    return beside(featuresHeader, null);
  }

  private OptionValues beside(@Nullable Boolean ownHeader, @Nullable String ownLabelColumn) {
    return new OptionValues(
        encoding,
        delimiter,
        decimal,
        comment,
        ownHeader,
        labelsHeader,
        featuresHeader,
        indexBase,
        nodeColumn,
        ownLabelColumn,
        /* skipLines= */ 0,
        columns,
        textColumns,
        ignoreColumns,
        threads,
        rangeBytes);
  }
}
