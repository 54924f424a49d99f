package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.user.MessageText;

/** A file that is missing, malformed or ambiguous. The message is one line with the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final long line;

  /**
   * Describes a fault.
   *
   * @param file the file's name as the user gave it
   * @param line the line, from 1, or 0 where the fault has none
   * @param problem what is wrong
   * @param remedy what the user can do about it
   */
  public InputException(String file, long line, String problem, String remedy) {
    super(
        MessageText.oneLine(
            file + (line > 0 ? ", line " + line : "") + ": " + problem + "; " + remedy));
    this.file = file;
    this.line = line;
  }

  /** Returns the name of the file at fault. */
  public String file() {
    return file;
  }

  /** Returns the line at fault, from 1, or 0 where the fault has none. */
  public long line() {
    return line;
  }
}
