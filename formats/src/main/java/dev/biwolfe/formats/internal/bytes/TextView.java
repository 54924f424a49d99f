package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.internal.user.OptionValues;
import java.io.InputStream;

/** A table in a binary file, presented as CSV so that the readers of delimited text serve it. */
public interface TextView {
  /** Opens the text: UTF-8, with commas, decimal points and no comments. */
  InputStream text();

  /** Returns the length of the text, or a low guess at it. */
  long length();

  /** Returns the options that fit the text. */
  OptionValues adapt(OptionValues options);
}
