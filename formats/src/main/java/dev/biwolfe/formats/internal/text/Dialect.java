package dev.biwolfe.formats.internal.text;

/**
 * How a text format splits into cells.
 *
 * @param delimiter the character between cells; a space stands for any run of spaces and tabs
 * @param comments the characters that begin a comment line
 * @param quoting how a cell may be quoted
 */
public record Dialect(char delimiter, String comments, Quoting quoting) {
  public static final String COMMENTS = "#%";

  /** Whole lines, each one cell. */
  public static final Dialect LINES = new Dialect('\n', "", Quoting.NONE);

  public enum Quoting {
    NONE,
    /** Double quotes; one is written inside them as two. */
    DOUBLED,
    /** Single or double quotes, with backslash escapes inside them. */
    BACKSLASH
  }

  public static Dialect delimited(char delimiter, String comments) {
    return new Dialect(delimiter, comments, Quoting.DOUBLED);
  }

  public static Dialect words(String comments) {
    return new Dialect(' ', comments, Quoting.NONE);
  }
}
