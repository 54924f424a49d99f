package dev.biwolfe.formats.internal.text;

/** Where a {@link Tokenizer} gets its text: whole lines, in {@code bytes()[0..limit())}. */
public interface LineSource {
  /**
   * Drops the bytes before {@code from} and adds at least one line, or returns false at the end.
   *
   * @param line the number of the line at {@code from}, for messages
   */
  boolean fill(int from, long line);

  byte[] bytes();

  int limit();
}
